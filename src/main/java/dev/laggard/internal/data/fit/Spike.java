package dev.laggard.internal.data.fit;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Measurements that pile up at the top of a sample, as a timeout leaves them.
 *
 * @param time where they begin, in milliseconds
 */
public record Spike(double time, double count) {
    /** How far apart, as a share of the time, a timeout's own measurements may be. */
    private static final double[] WIDTHS = {0, 0.002, 0.02};

    /** How many distinct times may lie past a spike, as the few requests that a timeout was slow to stop. */
    private static final int MOST_PAST = 200;

    private static final int NEIGHBOURS = 20;

    /** The spike, if the top of the sample is far denser than what lies just below it. */
    public static Optional<Spike> find(Observed sample) {
        double[] times = sample.times();
        if (sample.isHistogram()) {
            return Optional.empty();
        }
        Spike best = null;
        double bestScore = 0;
        for (int end = times.length; end > Math.max(Fit.FEWEST_TIMES, times.length - MOST_PAST); end--) {
            for (double width : WIDTHS) {
                int found = Arrays.binarySearch(times, times[end - 1] * (1 - width));
                int start = found >= 0 ? found : -found - 1;
                double count = sample.below(end) - sample.below(start);
                boolean tied = end - start == 1;
                if (start < Fit.FEWEST_TIMES
                        || count < (tied ? 3 : 8)
                        || sample.size() - sample.below(end) > count / 10) {
                    continue;
                }
                double ratio = densityRatio(sample, start, end);
                if (ratio >= (tied ? 10 : 20) && count * Math.log(ratio) > bestScore) {
                    bestScore = count * Math.log(ratio);
                    best = new Spike(times[start], sample.size() - sample.below(start));
                }
            }
        }
        return Optional.ofNullable(best);
    }

    /** The density of a stretch of the times, over that of as many measurements just below it. */
    private static double densityRatio(Observed sample, int start, int end) {
        double[] times = sample.times();
        // Rounded times are tied anyway, so a stretch is at least as wide as the finest step near it.
        double step = IntStream.rangeClosed(Math.max(1, start - NEIGHBOURS), start)
                .mapToDouble(i -> times[i] - times[i - 1])
                .min()
                .orElseThrow();
        double count = sample.below(end) - sample.below(start);
        int from = Math.min(start - 1, sample.indexOf(sample.below(start) - count + 0.5));
        double neighbours = sample.below(start) - sample.below(from);
        return count / (times[end - 1] - times[start] + step) / (neighbours / (times[start] - times[from]));
    }
}
