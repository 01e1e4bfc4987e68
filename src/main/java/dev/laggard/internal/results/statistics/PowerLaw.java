package dev.laggard.internal.results.statistics;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The least-squares line of log error on log N. Commons Math has one too, but is optional for programs that use the API.
 *
 * @param margin how far the slope's 95% interval reaches to each side
 */
public record PowerLaw(double slope, double margin, double intercept) {
    /** Fits three or more points, whose N are not all the same. */
    public static PowerLaw fit(double[] servers, double[] errors) {
        double[] x = Arrays.stream(servers).map(Math::log).toArray();
        double[] y = Arrays.stream(errors).map(Math::log).toArray();
        double meanX = Arrays.stream(x).average().orElseThrow();
        double meanY = Arrays.stream(y).average().orElseThrow();
        double spread = sum(x.length, i -> (x[i] - meanX) * (x[i] - meanX));
        double slope = sum(x.length, i -> (x[i] - meanX) * (y[i] - meanY)) / spread;
        double residual = sum(x.length, i -> Math.pow(y[i] - meanY - slope * (x[i] - meanX), 2));
        return new PowerLaw(
                slope,
                Intervals.student(x.length - 2L) * Math.sqrt(residual / (x.length - 2) / spread),
                meanY - slope * meanX);
    }

    private static double sum(int count, IntToDoubleFunction term) {
        return IntStream.range(0, count).mapToDouble(term).sum();
    }
}
