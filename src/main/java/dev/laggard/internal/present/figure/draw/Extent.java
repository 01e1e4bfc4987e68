package dev.laggard.internal.present.figure.draw;

import dev.laggard.internal.base.failure.Place;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * What a numeric axis has to hold.
 *
 * @param values the figures, ascending and distinct, of which the last may be infinite
 * @param also what else should be in view, such as the ends of intervals
 * @param none whether it needs a place for searches that found nothing
 */
record Extent(double[] values, double[] also, boolean none, boolean log) {
    /** Unless the user has said, it is logarithmic where its positive values span a factor of 10. */
    static Extent of(String axis, DoubleStream figures, DoubleStream also, boolean none, @Nullable Boolean asked) {
        double[] values = figures.filter(value -> !Double.isNaN(value))
                .sorted()
                .distinct()
                .toArray();
        double[] positive = Arrays.stream(values)
                .filter(value -> value > 0 && Double.isFinite(value))
                .toArray();
        boolean negative = values.length > 0 && values[0] < 0;
        if (negative && asked != null && asked) {
            throw Place.of("--log")
                    .error(axis + " has the value " + values[0] + ", which has no logarithm. Use --linear " + axis
                            + ".");
        }
        boolean log = asked != null
                ? asked
                : !negative && positive.length > 1 && positive[positive.length - 1] / positive[0] >= 10 - 1e-9;
        return new Extent(values, also.filter(Double::isFinite).toArray(), none, log);
    }

    boolean has(double value) {
        return Arrays.stream(values).anyMatch(each -> each == value);
    }

    /** Those that have an ordinary place on this axis. */
    double[] ordinary(double[] numbers) {
        return Arrays.stream(numbers)
                .filter(value -> Double.isFinite(value) && (value > 0 || !log))
                .toArray();
    }
}
