package dev.laggard.internal.present.figure.draw;

import dev.laggard.internal.present.figure.Chart;
import dev.laggard.internal.present.figure.Estimate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A series or a guide, at its places on the two axes. */
record Polyline(String name, Pen pen, @Nullable Marker marker, List<Dot> dots, List<Bar> bars) {
    /** The most points between series that stand side by side. */
    private static final double APART = 16;

    /** A series with more figures than this is a line, on which only a few have a marker and an interval. */
    private static final int MOST_MARKED = 40;

    private static final int FEW_MARKED = 8;

    /**
     * A figure.
     *
     * @param joined whether a line leads to it from the one before
     * @param across its x as the folder has it, as {@code value} is its y. Either is NaN if its place is a stand-in
     */
    record Dot(double x, double y, boolean joined, boolean marked, boolean hollow, double across, double value) {}

    /** An interval. An end has no cap if it is cut off, or not known. */
    record Bar(double x, double low, double high, boolean lowCap, boolean highCap, boolean pale) {}

    /** The series, and then the guides. */
    static List<Polyline> all(Chart chart, PageLayout layout, boolean grey) {
        List<Polyline> curves = new ArrayList<>();
        for (int i = 0; i < chart.series().size(); i++) {
            curves.add(series(chart, i, layout, grey));
        }
        for (int i = 0; i < chart.guides().size(); i++) {
            curves.add(guide(chart.guides().get(i), Styles.guide(i), layout));
        }
        return curves;
    }

    /** A line breaks at an empty figure, and passes over a value that the series' folder does not sweep. */
    private static Polyline series(Chart chart, int index, PageLayout layout, boolean grey) {
        boolean categorical = PageLayout.isCategorical(chart);
        int count = chart.series().size();
        double slot = (layout.right - layout.left) / chart.x().places().size();
        double shift = (index - (count - 1) / 2.0) * Math.min(APART / slot, 0.7 / count);
        AxisScale y = layout.y;
        List<Dot> dots = new ArrayList<>();
        List<Bar> bars = new ArrayList<>();
        boolean joined = false;
        boolean dense = !categorical && chart.series().get(index).figures().size() > MOST_MARKED;
        double gap = (layout.x.max() - layout.x.min()) / FEW_MARKED;
        double nextMark = layout.x.min() + gap * (index + 0.5) / count;
        for (var entry : chart.series().get(index).figures().entrySet()) {
            Estimate figure = entry.getValue();
            double number = categorical
                    ? Double.NaN
                    : chart.x().places().get(entry.getKey()).number();
            double x = categorical ? entry.getKey() + shift : layout.x.place(number);
            boolean known = !Double.isNaN(figure.value());
            boolean marked = !dense || x >= nextMark || figure.isHollow() || !joined;
            while (dense && x >= nextMark) {
                nextMark += gap;
            }
            if (!figure.isEmpty()) {
                dots.add(new Dot(
                        x,
                        known ? y.place(figure.value()) : y.none(),
                        joined && known,
                        marked,
                        figure.isHollow(),
                        number,
                        figure.value()));
            }
            joined = known && !categorical;
            if (marked && Double.isFinite(figure.value())) {
                bar(x, figure, y, bars);
            }
        }
        return new Polyline(
                chart.series().get(index).name(), Styles.pen(index, grey), Styles.marker(index), dots, bars);
    }

    private static void bar(double x, Estimate figure, AxisScale y, List<Bar> bars) {
        boolean pale = figure.standing() == Estimate.Standing.UNSETTLED;
        double low = y.clipped(Double.isNaN(figure.low()) ? figure.value() : figure.low());
        double high = y.clipped(Double.isNaN(figure.high()) ? figure.value() : figure.high());
        if (low < high) {
            bars.add(new Bar(
                    x,
                    low,
                    high,
                    !pale && low == y.place(figure.low()),
                    !pale && high == y.place(figure.high()),
                    pale));
        }
    }

    /** A guide stops where the axis does. */
    private static Polyline guide(Chart.Guide guide, Pen pen, PageLayout layout) {
        List<Dot> dots = new ArrayList<>();
        for (int i = 0; i < (guide.x().length == 0 ? 2 : guide.x().length); i++) {
            boolean level = guide.x().length == 0;
            double x = level ? (i == 0 ? layout.x.min() : layout.x.max()) : layout.x.place(guide.x()[i]);
            double value = guide.y()[level ? 0 : i];
            if (layout.y.clipped(value) == layout.y.place(value)) {
                dots.add(new Dot(
                        x,
                        layout.y.place(value),
                        !dots.isEmpty(),
                        false,
                        false,
                        Double.NaN,
                        level ? value : Double.NaN));
            }
        }
        return new Polyline(guide.name(), pen, null, dots, List.of());
    }
}
