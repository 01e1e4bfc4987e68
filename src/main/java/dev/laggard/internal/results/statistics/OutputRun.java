package dev.laggard.internal.results.statistics;

import dev.laggard.internal.model.tasks.CodePoints;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The law of the longest run that covers an output, at a scheme's own points, where each server straggles independently
 * with probability p.
 *
 * <p>The run is longer than r just if r + 1 neighbours all straggle in a window that covers an output. So the chance of
 * that is a sum over those windows, of each being the first, and no server far from an output is looked at. It is exact to
 * rounding. Only where so many straggle that thousands of lengths matter are some left out, and read off a parabola
 * through their neighbours, which moves the mean by less than one part in 10,000.
 */
public final class OutputRun implements RunLaw {
    /** Lengths are left out only to save this many steps, and never so many that fewer than the least remain. */
    private static final double MOST_STEPS = 2e7;

    private static final int LEAST_LENGTHS = 256;

    private final CodePoints points;
    private final double p;
    /** No run is longer than this, but for a chance below rounding. */
    private final int longest;

    private final int stride;
    private final Map<Integer, Double> known = new HashMap<>();

    public OutputRun(CodePoints points, double p) {
        this.points = points;
        this.p = p;
        int servers = points.beta().length;
        double outputs = points.above().length;
        int length = 0;
        for (double power = 1; length < servers && outputs * (length + 2) * power > 1e-17; power *= p) {
            length++;
        }
        longest = length;
        double affordable = MOST_STEPS / Math.min(servers, outputs * (longest + 2));
        stride = (int) Math.ceil(longest / Math.max(LEAST_LENGTHS, affordable));
    }

    @Override
    public double atMost(int length) {
        return 1 - longerThan(length);
    }

    @Override
    public double probability(int length) {
        return Math.max(0, longerThan(length - 1) - longerThan(length));
    }

    double p() {
        return p;
    }

    public double mean() {
        return IntStream.range(0, longest).mapToDouble(this::longerThan).sum();
    }

    private double longerThan(int length) {
        if (length < 0 || length >= longest) {
            return length < 0 ? 1 : 0;
        }
        int first = length - length % (2 * stride);
        int step = Math.min(stride, (longest - 1 - first) / 2);
        if (step < 2 || length > first + 2 * step) {
            return exactly(length);
        }
        double x = (double) (length - first) / step;
        return exactly(first) * (x - 1) * (x - 2) / 2
                - exactly(first + step) * x * (x - 2)
                + exactly(first + 2 * step) * x * (x - 1) / 2;
    }

    private double exactly(int length) {
        return known.computeIfAbsent(length, key -> someWindowIsLost(key + 1));
    }

    private double someWindowIsLost(int width) {
        double lost = Math.pow(p, width);
        // The chance that the first lost window ends just before each of the servers to come, in a ring.
        double[] ending = new double[Integer.highestOneBit(width) << 1];
        int ring = ending.length - 1;
        double total = 0;
        double noneYet = 1;
        int last = -1;
        for (int k = 0; k < points.above().length; k++) {
            int above = points.above()[k];
            int from = Math.max(last + 1, above - width + (points.onBeta().get(k) ? 1 : 0));
            for (int start = from; start <= Math.min(above, points.beta().length - width); start++) {
                // To be the first, a window needs a reply since the last one began, with none lost before that reply.
                double first = last < 0 ? 1 : 0;
                int server = last < 0 ? start : last;
                for (; server < start && server <= last + width; server++) {
                    noneYet -= ending[server & ring];
                    ending[server & ring] = 0;
                    first = p * first + (1 - p) * noneYet;
                }
                first = server < start ? noneYet + (first - noneYet) * Math.pow(p, start - server) : first;
                ending[(start + width) & ring] = lost * first;
                total += lost * first;
                last = start;
            }
        }
        return Math.min(1, total);
    }
}
