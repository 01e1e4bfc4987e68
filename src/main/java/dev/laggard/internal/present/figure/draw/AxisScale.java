package dev.laggard.internal.present.figure.draw;

import dev.laggard.internal.present.figure.draw.Ticks.Tick;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * An axis. A place on it is a value or, if it is logarithmic, a value's logarithm. Beyond a break at either end, there
 * are places of their own for what has no other: 0 on a logarithmic axis, infinity, and a search that found none.
 *
 * @param min the place of one end of the axis, as {@code max} is of the other
 * @param floor the lowest ordinary place, as {@code ceiling} is the highest
 * @param zero the place of 0 beyond a break, or NaN. So are {@code infinity} and {@code none}
 */
record AxisScale(
        boolean log,
        double min,
        double max,
        double floor,
        double ceiling,
        double zero,
        double infinity,
        double none,
        List<Tick> ticks,
        List<Double> minor) {
    /** The points between the outermost value and the frame, which leave room for a marker. */
    private static final double PADDING = 7;

    /** The points that a place of its own takes. */
    private static final double OWN = 15;

    /** Places 0, 1, 2 and so on, for values that are no numbers. */
    static AxisScale categories(int count) {
        List<Tick> ticks = IntStream.range(0, count)
                .mapToObj(i -> new Tick(i, Label.of("")))
                .toList();
        return new AxisScale(
                false, -0.5, count - 0.5, -0.5, count - 0.5, Double.NaN, Double.NaN, Double.NaN, ticks, List.of());
    }

    /**
     * A numeric axis of some length in points.
     *
     * @param swept whether its values were chosen by the user, and so make good ticks
     * @param room how much of the axis a label takes up
     */
    static AxisScale of(Extent extent, double length, boolean swept, ToDoubleFunction<Label> room) {
        boolean log = extent.log();
        double[] values = extent.ordinary(extent.values());
        DoubleSummaryStatistics range = range(extent);
        boolean bare = range.getCount() == 0;
        double low = bare ? 0 : range.getMin();
        double high = bare ? 1 : range.getMax();
        if (high - low <= (log ? 1e-7 : Math.max(1e-7 * Math.abs(high), 1e-300))) {
            double reach = log ? 0.5 : Math.abs(high) < 1e-290 ? 1 : Math.abs(high) / 10;
            low -= low == 0 && !log ? 0 : reach;
            high += reach;
        }
        boolean zero = log && extent.has(0);
        boolean infinite = extent.has(Double.POSITIVE_INFINITY);
        double below = zero ? OWN : 0;
        double above = (infinite ? OWN : 0) + (extent.none() ? OWN : 0);
        double point = (high - low) / Math.max(1, length - 2 * PADDING - below - above);
        double floor = low - PADDING * point;
        double ceiling = high + PADDING * point;
        double max = ceiling + above * point;

        boolean whole = values.length > 1 && Arrays.stream(values).allMatch(value -> value == Math.rint(value));
        // A label stays clear of a break, and a quantity that is never negative gets no negative tick.
        double from = zero ? low - 2 * point : !log && low >= 0 ? Math.max(0, floor) : floor;
        Ticks.Chosen chosen = bare
                ? new Ticks.Chosen(List.of(), List.of())
                : new Ticks(from, above > 0 ? high + 2 * point : ceiling, 1 / point, log, room)
                        .choose(swept ? values : new double[0], whole);
        List<Tick> ticks = new ArrayList<>(chosen.major());
        return new AxisScale(
                log,
                floor - below * point,
                max,
                floor,
                ceiling,
                own(zero, floor - 9 * point, "0", ticks),
                own(infinite, ceiling + 9 * point, "∞", ticks),
                own(extent.none(), max - 6 * point, "none", ticks),
                ticks,
                chosen.minor());
    }

    /** An interval may stretch the axis only so far, lest one wide one flatten every curve. */
    private static DoubleSummaryStatistics range(Extent extent) {
        DoubleSummaryStatistics range = places(extent, extent.values()).summaryStatistics();
        double width = range.getMax() - range.getMin();
        double reach = extent.log() ? Math.max(1, width / 4) : Double.POSITIVE_INFINITY;
        double lowest = range.getCount() == 0 ? Double.NEGATIVE_INFINITY : range.getMin() - reach;
        places(extent, extent.also()).map(place -> Math.max(place, lowest)).forEach(range);
        return range;
    }

    private static DoubleStream places(Extent extent, double[] values) {
        return Arrays.stream(extent.ordinary(values)).map(value -> extent.log() ? StrictMath.log10(value) : value);
    }

    private static double own(boolean needed, double place, String label, List<Tick> ticks) {
        if (!needed) {
            return Double.NaN;
        }
        ticks.add(
                place < (ticks.isEmpty() ? place : ticks.get(0).at()) ? 0 : ticks.size(),
                new Tick(place, Label.of(label)));
        return place;
    }

    /** Where a value belongs, which may be off the axis. */
    double place(double value) {
        if (value == Double.POSITIVE_INFINITY && !Double.isNaN(infinity)) {
            return infinity;
        }
        return !log ? value : value == 0 && !Double.isNaN(zero) ? zero : StrictMath.log10(Math.max(0, value));
    }

    /** Where a value belongs, or else the end of the ordinary places. */
    double clipped(double value) {
        double place = place(value);
        return place == zero || place == infinity ? place : Math.max(floor, Math.min(ceiling, place));
    }

    /** How far along the axis a place is, from 0 to 1. */
    double share(double place) {
        return (place - min) / (max - min);
    }

    List<Double> breaks() {
        return DoubleStream.of(floor, ceiling)
                .filter(place -> place > min && place < max)
                .boxed()
                .toList();
    }
}
