package dev.laggard.internal.present.figure.draw;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.present.figure.Chart;
import dev.laggard.internal.present.figure.Charts;
import dev.laggard.internal.present.figure.Estimate;
import dev.laggard.internal.present.figure.Output;
import dev.laggard.internal.present.figure.Selection;
import java.awt.AWTError;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Writes a figure, in the format that its file's ending names. */
public final class Picture {
    private static final List<String> ENDINGS = List.of(".pdf", ".svg", ".png", ".tex");

    /** SVG and TeX are set in the reader's font, and DejaVu Sans and Computer Modern are about this much wider than ours. */
    private static final double WIDER = 1.15;

    private Picture() {}

    public static void write(Selection selection, Look look, Path file, Consumer<String> warnings) {
        String ending = Output.ending(file, ENDINGS);
        Chart chart = new Charts(selection, "--y", warnings).chart(look.bounds);
        check(chart, warnings);
        try (Typeface typeface = new Typeface()) {
            Output.write(file, render(chart, look, ending, typeface, warnings));
            typeface.warn(warnings);
        } catch (IOException e) {
            throw Failure.of("Drawing " + file, e);
        } catch (AWTError e) {
            throw new Failure(
                    "Java could not reach the display to draw " + file + ", and needs none. Start it with"
                            + " -Djava.awt.headless=true.",
                    e);
        }
    }

    private static void check(Chart chart, Consumer<String> warnings) {
        int count = chart.series().size();
        if (count > Styles.MOST) {
            throw Place.of("plot")
                    .error("would have " + Numbers.grouped(count) + " series, and can tell " + Styles.MOST
                            + " apart. Keep fewer with --where or --scheme.");
        }
        if (chart.series().stream()
                .allMatch(series -> series.figures().values().stream().allMatch(Estimate::isEmpty))) {
            throw Place.of("--y").error("is empty in every row, so there is nothing to draw. Give another column.");
        }
        if (count > Styles.DISTINCT) {
            warnings.accept("The figure has " + count + " series, and past " + Styles.DISTINCT
                    + " they share colours, dashes and markers. Keep fewer with --where or --scheme.");
        }
    }

    private static byte[] render(Chart chart, Look look, String ending, Typeface typeface, Consumer<String> warnings)
            throws IOException {
        Ruler ruler = ending.equals(".svg") || ending.equals(".tex")
                ? new Ruler(UnaryOperator.identity(), text -> WIDER * typeface.width(text))
                : new Ruler(typeface::drawable, typeface::width);
        PageLayout layout = PageLayout.of(chart, look, ruler);
        List<Polyline> curves = Polyline.all(chart, layout, look.grey);
        if (ending.equals(".tex")) {
            return PgfPicture.of(layout, ruler, curves, warnings).getBytes(UTF_8);
        }
        Canvas canvas = switch (ending) {
            case ".svg" -> new SvgCanvas(layout.width, layout.height);
            case ".png" -> new PngCanvas(layout.width, layout.height, typeface, ruler);
            default -> new PdfCanvas(layout.width, layout.height, typeface, ruler);
        };
        return new Painter(layout, ruler, canvas).paint(curves);
    }
}
