package dev.laggard.internal.present.figure.draw;

import static dev.laggard.internal.present.figure.draw.Lengths.text;
import static java.util.stream.Collectors.joining;

import dev.laggard.internal.present.figure.Decimals;
import dev.laggard.internal.present.figure.Tex;
import dev.laggard.internal.present.figure.draw.Ticks.Tick;
import java.awt.geom.Line2D;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A pgfplots picture with its data, in the same layout as the other formats and in the document's font. */
final class PgfPicture {
    private final PageLayout layout;
    private final Tex tex = new Tex();
    private final StringBuilder out = new StringBuilder();

    private PgfPicture(PageLayout layout) {
        this.layout = layout;
    }

    static String of(PageLayout layout, Ruler ruler, List<Polyline> curves, Consumer<String> warnings) {
        PgfPicture picture = new PgfPicture(layout);
        picture.open(curves);
        picture.axis(ruler);
        curves.forEach(picture::intervals);
        curves.forEach(picture::plot);
        picture.close();
        picture.tex.warn(warnings);
        return picture.out.toString();
    }

    private void open(List<Polyline> curves) {
        line("%% Load pgfplots in the preamble, and \\input this file.");
        line("\\begin{tikzpicture}[font=\\fontsize{8}{10}\\selectfont, line join=round]");
        line("\\pgfplotsset{compat=1.12}");
        Stream.concat(
                        Stream.of(Pen.GRID, Pen.FRAME),
                        curves.stream()
                                .flatMap(curve ->
                                        Stream.of(curve.pen(), curve.pen().pale())))
                .map(Pen::colour)
                .distinct()
                .forEach(rgb -> line(
                        (rgb & 255) * 0x010101 == rgb
                                ? "\\definecolor{%s}{gray}{" + text((rgb & 255) / 255.0) + "}"
                                : "\\definecolor{%s}{HTML}{%06X}",
                        colour(rgb),
                        rgb));
        curves.stream()
                .map(Polyline::marker)
                .filter(Objects::nonNull)
                .filter(marker -> marker != Marker.CIRCLE)
                .distinct()
                .forEach(this::declare);
    }

    private void declare(Marker marker) {
        String corners = marker.corners().stream()
                .map(corner -> "{\\pgfqpoint{" + text(corner.getX()) + "pt}{" + text(-corner.getY()) + "pt}}")
                .collect(joining("\\pgfpathlineto"));
        line("\\pgfdeclareplotmark{%s}{\\pgfpathmoveto%s\\pgfpathclose\\pgfusepathqfillstroke}", name(marker), corners);
    }

    private void axis(Ruler ruler) {
        line("\\begin{axis}[");
        line(
                "  at={%s}, scale only axis, width=%spt, height=%spt, clip=false, unbounded coords=jump,",
                point(layout.left, layout.bottom), text(layout.right - layout.left), text(layout.bottom - layout.top));
        line(
                "  axis line style={line width=0.5pt}, tick style={black, line width=0.5pt}, tick pos=left, scaled ticks=false,");
        line("  major tick length=%spt, minor tick length=%spt,", text(Painter.TICK), text(Painter.MINOR_TICK));
        line(
                "  grid style={%s}, ymajorgrids, %s,",
                pen(Pen.GRID), layout.categories.isEmpty() ? "xmajorgrids" : "xminorgrids, xtick style={draw=none}");
        scale("x", layout.x, layout.categories);
        scale("y", layout.y, List.of());
        line(
                "  xticklabel style={inner sep=0pt, yshift=-%spt, %s},",
                text(PageLayout.TICK_GAP),
                layout.upright
                        ? "rotate=90, anchor=east, align=right"
                        : "align=center" + (layout.categories.isEmpty() ? ", text height=7.7pt" : ""));
        line("  yticklabel style={inner sep=0pt, xshift=-%spt},", text(PageLayout.TICK_GAP));
        label("title", "title", layout.title, layout.centre(ruler.width(layout.title)), PageLayout.EDGE, "");
        label("xlabel", "x label", layout.xLabel, layout.centre(), layout.xLabelTop(), "");
        label("ylabel", "y label", layout.yLabel, PageLayout.EDGE, (layout.top + layout.bottom) / 2, ", rotate=90");
        line("  legend columns=%d, legend cell align=left,", layout.legend.columns());
        line(
                "  legend style={at={%s}, anchor=north, draw=none, fill=none, inner sep=0pt, row sep=0pt,",
                share(layout.centre(layout.legend.width()), layout.legendTop()));
        line(
                "    nodes={inner sep=0pt, text depth=, align=left}, /tikz/every odd column/.append style={column sep=%spt},",
                text(Legend.GAP));
        line("    /tikz/every even column/.append style={column sep=%spt}},", text(Legend.GUTTER));
        line("]");
    }

    private void scale(String axis, AxisScale scale, List<List<String>> categories) {
        line(
                "  %1$smode=%2$s, %1$smin=%3$s, %1$smax=%4$s,",
                axis, scale.log() ? "log" : "normal", value(scale, scale.min()), value(scale, scale.max()));
        for (Tick tick : scale.ticks()) {
            if (tick.at() < scale.floor() || tick.at() > scale.ceiling()) {
                line(
                        "  %% %s = %s stands for %s",
                        axis, value(scale, tick.at()), tick.label().text().replace("∞", "infinity"));
            }
        }
        List<Double> minor = categories.isEmpty()
                ? scale.minor()
                : IntStream.range(1, categories.size()).mapToObj(i -> i - 0.5).toList();
        line(
                "  %1$stick=%2$s, minor %1$stick={%3$s},",
                axis,
                scale.ticks().isEmpty()
                        ? "\\empty"
                        : scale.ticks().stream()
                                .map(tick -> value(scale, tick.at()))
                                .collect(joining(", ", "{", "}")),
                minor.stream().map(place -> value(scale, place)).collect(joining(", ")));
        Stream<String> labels = categories.isEmpty()
                ? scale.ticks().stream().map(tick -> tick(tick.label()))
                : categories.stream().map(this::lines);
        line(
                "  %sticklabels={%s},",
                axis, labels.map(label -> "{" + label + "}").collect(joining(",", "", ",")));
    }

    private String tick(Label label) {
        return label.exponent().isEmpty()
                ? tex.escape(label.text())
                : "$" + label.text().replace("×", "{\\times}").replace('−', '-') + "^{"
                        + label.exponent().replace('−', '-') + "}$";
    }

    private void label(String key, String style, List<String> lines, double x, double y, String turn) {
        if (!lines.isEmpty()) {
            line("  %s={%s},", key, lines(lines));
            line(
                    "  every axis %s/.style={at={%s}%s, anchor=north, inner sep=0pt, align=center},",
                    style, share(x, y), turn);
        }
    }

    /** A strut gives each line its full height, whatever its letters. */
    private String lines(List<String> lines) {
        return lines.stream().map(line -> tex.escape(line) + "\\strut").collect(joining("\\\\"));
    }

    private void intervals(Polyline curve) {
        if (!curve.bars().isEmpty()) {
            line("%% The error bars of %s", tex.escape(curve.name()));
        }
        for (Polyline.Bar bar : curve.bars()) {
            String x = value(layout.x, bar.x());
            String low = "(axis cs:" + x + "," + value(layout.y, bar.low()) + ")";
            String high = "(axis cs:" + x + "," + value(layout.y, bar.high()) + ")";
            line(
                    "\\draw[%s] %s -- %s%s%s;",
                    pen(bar.pale() ? curve.pen().pale() : curve.pen().thin()),
                    low,
                    high,
                    bar.lowCap() ? cap(low) : "",
                    bar.highCap() ? cap(high) : "");
        }
    }

    private static String cap(String at) {
        String half = text(Painter.CAP) + "pt]" + at.substring(1);
        return " ([xshift=-" + half + " -- ([xshift=" + half;
    }

    private void plot(Polyline curve) {
        line("%% %s", tex.escape(curve.name()));
        List<Polyline.Dot> dots = curve.dots();
        Marker marker = curve.marker();
        boolean apart = dots.stream().anyMatch(dot -> dot.hollow() || !dot.marked());
        if (!dots.isEmpty()) {
            coordinates(
                    pen(curve.pen()) + ", " + (marker == null || apart ? "no marks" : mark(marker, curve.pen(), false)),
                    dots,
                    true);
        }
        for (boolean kind : apart ? List.of(false, true) : List.<Boolean>of()) {
            List<Polyline.Dot> some = dots.stream()
                    .filter(dot -> dot.marked() && dot.hollow() == kind)
                    .toList();
            if (marker != null && !some.isEmpty()) {
                coordinates("only marks, " + mark(marker, curve.pen(), kind), some, false);
            }
        }
    }

    /** An empty line breaks a curve. */
    private void coordinates(String style, List<Polyline.Dot> dots, boolean breaks) {
        line("\\addplot[%s, forget plot] coordinates {", style);
        for (int i = 0; i < dots.size(); i++) {
            Polyline.Dot dot = dots.get(i);
            out.append(breaks && i > 0 && !dot.joined() ? "\n" : "");
            line("  (%s, %s)", exact(layout.x, dot.x(), dot.across()), exact(layout.y, dot.y(), dot.value()));
        }
        line("};");
    }

    private void close() {
        for (Legend.Cell cell : layout.legend.cells()) {
            Legend.Entry entry = cell.entry();
            List<String> image = new ArrayList<>();
            image.add("\\path" + (entry.line() ? "[draw, " + pen(entry.pen()) + "]" : "[draw=none]") + " (0pt,0pt) -- ("
                    + text(Legend.SAMPLE) + "pt,0pt);");
            if (entry.marker() != null) {
                image.add("\\path[" + mark(entry.marker(), entry.pen(), entry.hollow()) + "] plot coordinates {("
                        + text(Legend.SAMPLE / 2) + "pt,0pt)};");
            }
            line("\\addlegendimage{legend image code/.code={%s}}", String.join(" ", image));
            line("\\addlegendentry{%s}", lines(cell.lines()));
        }
        line("\\end{axis}");
        for (Line2D slash : layout.breaks()) {
            line(
                    "\\draw[%s] %s -- %s;",
                    pen(Pen.FRAME), point(slash.getX1(), slash.getY1()), point(slash.getX2(), slash.getY2()));
        }
        line("\\pgfresetboundingbox");
        line("\\path (0pt,0pt) rectangle %s;", point(layout.width, 0));
        line("\\end{tikzpicture}%%");
    }

    private static String pen(Pen pen) {
        List<Double> dash = pen.dash();
        String pattern = IntStream.range(0, dash.size())
                .mapToObj(i -> (i % 2 == 0 ? "on " : "off ") + text(dash.get(i)) + "pt")
                .collect(joining(" ", "dash pattern=", ""));
        return "color=" + colour(pen.colour()) + ", line width=" + text(pen.width()) + "pt, "
                + (dash.isEmpty() ? "solid" : pattern);
    }

    private static String mark(Marker marker, Pen pen, boolean hollow) {
        return "mark=" + name(marker) + ", mark options={" + pen(pen.thin()) + ", fill="
                + (hollow ? "white" : colour(pen.colour())) + "}";
    }

    private static String name(Marker marker) {
        return marker == Marker.CIRCLE ? "*" : "laggard-" + marker.name().toLowerCase(Locale.ROOT);
    }

    private static String colour(int rgb) {
        return String.format(Locale.ROOT, "laggard%06X", rgb);
    }

    /** The folder's own number, if that is where the dot is. */
    private static String exact(AxisScale scale, double place, double value) {
        return Double.isFinite(value) && place >= scale.floor() && place <= scale.ceiling()
                ? Decimals.exact(value)
                : value(scale, place);
    }

    /** The value at a place, which may be beyond what a double can hold. */
    private static String value(AxisScale scale, double place) {
        int power = scale.log() ? (int) Math.floor(place) : 0;
        BigDecimal value = BigDecimal.valueOf(scale.log() ? StrictMath.pow(10, place - power) : place);
        return Decimals.exact(value.round(new MathContext(10)).scaleByPowerOfTen(power));
    }

    /** A point of the page, which TikZ measures from the bottom. */
    private String point(double x, double y) {
        return "(" + text(x) + "pt," + text(layout.height - y) + "pt)";
    }

    /** A point of the page, in shares of the frame. */
    private String share(double x, double y) {
        return String.format(
                Locale.ROOT,
                "(axis description cs:%.4f,%.4f)",
                (x - layout.left) / (layout.right - layout.left),
                (layout.bottom - y) / (layout.bottom - layout.top));
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is Error Prone's own, and is not on the class path.
    private void line(String format, Object... values) {
        out.append(String.format(Locale.ROOT, format, values)).append('\n');
    }
}
