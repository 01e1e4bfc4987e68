package dev.laggard.internal.present.figure.draw;

import static java.util.Objects.requireNonNullElse;

import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.present.figure.Chart;
import dev.laggard.internal.present.figure.Estimate;
import dev.laggard.internal.present.figure.draw.Ticks.Tick;
import dev.laggard.settings.BadInputException;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Where the frame, the axes' text and the legend go. Text keeps its size, and the frame gets what is left. */
final class PageLayout {
    /** The blank border. */
    static final double EDGE = 1.5;

    /** From the frame to a tick's label. */
    static final double TICK_GAP = 3;

    private static final double GAP = 3;
    private static final double LEAST_FRAME = 36;

    /** The frame's height over the figure's width, unless the user gives a height. */
    private static final double SHAPE = 0.58;

    private static final double LONGEST_UPRIGHT = 90;

    /** A frame's distances from the left, right and top edges, and the depth of its ticks' labels and its title. */
    private record Margins(double left, double right, double top, double names, double label) {
        Margins atLeast(Margins other) {
            return new Margins(
                    Math.max(left, other.left),
                    Math.max(right, other.right),
                    Math.max(top, other.top),
                    Math.max(names, other.names),
                    Math.max(label, other.label));
        }
    }

    final double width;
    final double height;
    final double left;
    final double right;
    final double top;
    final double bottom;
    final AxisScale x;
    final AxisScale y;
    final Legend legend;
    final List<String> title;
    final List<String> xLabel;
    final List<String> yLabel;

    /** The lines of each value's name, if the values are no numbers. */
    final List<List<String>> categories;

    /** Whether those names are turned on end. */
    final boolean upright;

    private final Margins margins;
    private final Margins needed;

    /** Margins and text depend on each other, so the margins grow until the text asks for no more. */
    static PageLayout of(Chart chart, Look look, Ruler ruler) {
        if (look.width < 2 * LEAST_FRAME) {
            throw tooSmall("--width", 3 * LEAST_FRAME, "the axes");
        }
        Legend legend = new Legend(entries(chart, look), look.width - 2 * EDGE, ruler);
        Extent across = across(chart, look);
        Extent up = up(chart, look);
        Margins margins = new Margins(20, 3, 4, TICK_GAP + Ruler.LINE, 0);
        while (true) {
            PageLayout layout = new PageLayout(chart, look, ruler, legend, across, up, margins);
            if (margins.atLeast(layout.needed).equals(margins)) {
                return layout;
            }
            margins = margins.atLeast(layout.needed);
        }
    }

    private PageLayout(
            Chart chart, Look look, Ruler ruler, Legend legend, @Nullable Extent across, Extent up, Margins margins) {
        this.legend = legend;
        this.margins = margins;
        width = look.width;
        left = margins.left;
        right = width - margins.right;
        top = margins.top;
        double under = margins.names + margins.label + (legend.height() > 0 ? GAP + legend.height() : 0) + EDGE;
        height =
                look.height == null ? Math.ceil(top + Math.max(80, SHAPE * Math.min(width, 360)) + under) : look.height;
        bottom = height - under;
        if (right - left < LEAST_FRAME) {
            throw tooSmall("--width", left + margins.right + 2 * LEAST_FRAME, "the axes");
        }
        double leastHeight =
                LEAST_FRAME + (up.none() || up.has(Double.POSITIVE_INFINITY) || (up.log() && up.has(0)) ? 30 : 0);
        if (bottom - top < leastHeight) {
            throw tooSmall("--height", top + under + leastHeight + 2 * Ruler.LINE, "the axes and the legend");
        }

        List<String> names =
                chart.x().places().stream().map(Chart.Position::name).toList();
        double slot = (right - left) / names.size();
        x = across == null
                ? AxisScale.categories(names.size())
                : AxisScale.of(across, right - left, true, label -> ruler.width(label) + 6);
        y = AxisScale.of(up, bottom - top, false, label -> 15);
        upright = across == null && names.stream().anyMatch(name -> ruler.widestWord(name) > slot - GAP);
        categories = across == null ? categories(names, slot, ruler) : List.of();

        double centred = 2 * (width - EDGE - centre());
        title = ruler.wrap(chart.title(), width - 2 * EDGE);
        xLabel = ruler.wrap(chart.x().title(), Math.min(centred, 2 * (centre() - EDGE)));
        yLabel = ruler.wrap(requireNonNullElse(look.yLabel, chart.yTitle()), bottom - top + 2 * (4 - EDGE));
        needed = needed(ruler);
    }

    private List<List<String>> categories(List<String> names, double slot, Ruler ruler) {
        if (!upright) {
            return names.stream().map(name -> ruler.wrap(name, slot - GAP)).toList();
        }
        List<List<String>> lines = new ArrayList<>();
        for (String name : names) {
            List<String> wrapped = ruler.wrap(name, Math.max(LONGEST_UPRIGHT, ruler.widestWord(name)));
            lines.add(wrapped.size() * Ruler.LINE <= slot ? wrapped : ruler.wrap(name, Double.POSITIVE_INFINITY));
        }
        double room = lines.stream().mapToInt(List::size).max().orElse(1) * Ruler.LINE - 1;
        if (slot < room) {
            throw tooSmall(
                    "--width",
                    left + margins.right + room * names.size() + Ruler.LINE,
                    names.size() + " values' names");
        }
        return lines;
    }

    private Margins needed(Ruler ruler) {
        double yTicks = y.ticks().stream()
                .mapToDouble(tick -> ruler.width(tick.label()))
                .max()
                .orElse(0);
        double needLeft = EDGE + yLabel.size() * Ruler.LINE + 2 + yTicks + TICK_GAP;
        double needRight = 0;
        for (Tick tick : x.ticks()) {
            double half = ruler.width(tick.label()) / 2 + EDGE;
            needLeft = Math.max(needLeft, half - (across(tick.at()) - left));
            needRight = Math.max(needRight, half - (right - across(tick.at())));
        }
        double names = categories.stream()
                .mapToDouble(lines -> upright ? ruler.width(lines) + 1 : lines.size() * Ruler.LINE)
                .max()
                .orElse(0);
        double needTop = EDGE + title.size() * Ruler.LINE + (title.isEmpty() ? 0 : GAP);
        for (Tick tick : y.ticks()) {
            double rise = tick.label().exponent().isEmpty() ? 4 : 6;
            needTop = Math.max(needTop, EDGE + title.size() * Ruler.LINE + rise - (up(tick.at()) - top));
        }
        return new Margins(
                Math.ceil(needLeft),
                Math.ceil(needRight),
                Math.ceil(needTop),
                Math.ceil(TICK_GAP + names),
                xLabel.size() * Ruler.LINE);
    }

    private static BadInputException tooSmall(String flag, double points, String what) {
        return Place.of(flag)
                .error(String.format(
                        Locale.ROOT,
                        "leaves no room for %s, since text is 8 pt at any size. Try %.1fin or more, or show less with"
                                + " --where, --scheme or --label.",
                        what,
                        Math.ceil(points / 7.2) / 10));
    }

    /** Nothing for words and parts, or for one value, at which the series stand side by side. */
    private static @Nullable Extent across(Chart chart, Look look) {
        List<Chart.Position> places = chart.x().places();
        if (!chart.x().isNumeric() && look.log.getOrDefault("x", false)) {
            throw Place.of("--log").error("the values on x are not all numbers. Leave x out, or give another --x.");
        }
        return isCategorical(chart)
                ? null
                : Extent.of(
                        "x",
                        places.stream().mapToDouble(Chart.Position::number),
                        DoubleStream.empty(),
                        false,
                        look.log.get("x"));
    }

    static boolean isCategorical(Chart chart) {
        return !chart.x().isNumeric() || chart.x().places().size() == 1;
    }

    /** The interval of a mean that has not settled says too little to stretch the axis for. */
    private static Extent up(Chart chart, Look look) {
        List<Estimate> figures = chart.series().stream()
                .flatMap(series -> series.figures().values().stream())
                .toList();
        DoubleStream ends = figures.stream()
                .filter(figure -> figure.standing() != Estimate.Standing.UNSETTLED)
                .flatMapToDouble(figure -> DoubleStream.of(figure.low(), figure.high()));
        return Extent.of(
                "y",
                figures.stream().mapToDouble(Estimate::value),
                DoubleStream.concat(ends, chart.guides().stream().flatMapToDouble(guide -> Arrays.stream(guide.y()))),
                figures.stream().anyMatch(figure -> figure.standing() == Estimate.Standing.NONE),
                look.log.get("y"));
    }

    private static List<Legend.Entry> entries(Chart chart, Look look) {
        List<Legend.Entry> entries = new ArrayList<>();
        for (int i = 0; i < chart.series().size(); i++) {
            entries.add(new Legend.Entry(
                    chart.series().get(i).name(),
                    Styles.pen(i, look.grey),
                    !isCategorical(chart),
                    Styles.marker(i),
                    false));
        }
        for (int i = 0; i < chart.guides().size(); i++) {
            entries.add(new Legend.Entry(chart.guides().get(i).name(), Styles.guide(i), true, null, false));
        }
        entries.add(new Legend.Entry(chart.hollow(), Pen.FRAME, false, Marker.CIRCLE, true));
        return entries;
    }

    /** The distance from the left edge of a place on the horizontal axis. */
    double across(double place) {
        return left + x.share(place) * (right - left);
    }

    /** The distance from the top edge of a place on the vertical axis. */
    double up(double place) {
        return bottom - y.share(place) * (bottom - top);
    }

    /** Two slashes across an axis at each of its breaks. */
    List<Line2D> breaks() {
        List<Line2D> slashes = new ArrayList<>();
        for (double apart : new double[] {-0.9, 0.9}) {
            for (double place : x.breaks()) {
                double at = across(place) + apart;
                slashes.add(new Line2D.Double(at - 1, bottom + 2, at + 1, bottom - 2));
            }
            for (double place : y.breaks()) {
                double at = up(place) + apart;
                slashes.add(new Line2D.Double(left - 2, at + 1, left + 2, at - 1));
                slashes.add(new Line2D.Double(right - 2, at + 1, right + 2, at - 1));
            }
        }
        return slashes;
    }

    double centre() {
        return (left + right) / 2;
    }

    /** The centre of something wide: under the frame's, or as near to that as the edges allow. */
    double centre(double wide) {
        return Math.max(EDGE + wide / 2, Math.min(centre(), width - EDGE - wide / 2));
    }

    double xLabelTop() {
        return bottom + margins.names;
    }

    double legendTop() {
        return xLabelTop() + margins.label + GAP;
    }
}
