package dev.laggard.internal.results.statistics;

import dev.laggard.internal.engine.rows.Column;
import java.util.List;

/**
 * One scheme's error at three or more ascending N.
 *
 * @param means the same errors with their intervals, or none if the errors are medians
 */
public record ErrorCurve(double[] servers, double[] errors, List<SampleMean> means) {
    public PowerLaw line() {
        return PowerLaw.fit(servers, errors);
    }

    double settled() {
        return means.isEmpty() ? Double.NaN : Column.flag(means.stream().allMatch(SampleMean::isSettled));
    }

    /** Each two intervals allow a range of slopes, and a line passes through all if those ranges share one. */
    double bends() {
        if (settled() != 1) {
            return Double.NaN;
        }
        List<SampleMean.ConfidenceInterval> wide = means.stream()
                .map(mean -> mean.interval(Intervals.student(mean.count() - 1L, 0.05 / means.size())))
                .toList();
        double least = Double.NEGATIVE_INFINITY;
        double most = Double.POSITIVE_INFINITY;
        for (int j = 1; j < servers.length && least <= most; j++) {
            for (int i = 0; i < j; i++) {
                least = Math.max(least, Math.log(wide.get(j).low() / wide.get(i).high()) / logRatio(servers, i, j));
                most = Math.min(most, Math.log(wide.get(j).high() / wide.get(i).low()) / logRatio(servers, i, j));
            }
        }
        return Column.flag(least > most);
    }

    double lastSlope() {
        int last = servers.length - 1;
        return means.isEmpty() ? Double.NaN : logRatio(errors, last - 1, last) / logRatio(servers, last - 1, last);
    }

    /** A mean's relative error is its logarithm's error, and the two add in squares. */
    double lastMargin() {
        int last = servers.length - 1;
        return means.isEmpty()
                ? Double.NaN
                : Math.hypot(
                                means.get(last - 1).relativeMargin(),
                                means.get(last).relativeMargin())
                        / logRatio(servers, last - 1, last);
    }

    private static double logRatio(double[] values, int from, int to) {
        return Math.log(values[to] / values[from]);
    }
}
