package dev.laggard.internal.results.statistics;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.statistics.descriptive.IntVariance;

/** How often a run had each length. */
public final class RunLengths {
    private final IntVariance variance = IntVariance.create();
    private long[] counts = new long[1];
    private long rounds;
    private long total;

    /** Takes a round's run, unless it is NaN. */
    void add(double run) {
        if (!Double.isNaN(run)) {
            int length = (int) run;
            counts = length < counts.length ? counts : Arrays.copyOf(counts, length + 1);
            counts[length]++;
            variance.accept(length);
            total += length;
            rounds++;
        }
    }

    double mean() {
        return (double) total / rounds;
    }

    double variance() {
        return rounds > 1 ? variance.getAsDouble() : Double.NaN;
    }

    /** For each length from 0 to the longest seen, its share of the rounds. Empty if no round had such a run. */
    Histogram beside(Optional<? extends RunLaw> law) {
        return new Histogram(
                Arrays.stream(counts, 0, rounds == 0 ? 0 : counts.length)
                        .mapToDouble(count -> (double) count / rounds)
                        .toArray(),
                law);
    }

    /** The observed shares, and the law that they would follow if stragglers were independent. */
    public record Histogram(double[] shares, Optional<? extends RunLaw> law) {
        /** A length's probability, or NaN for a scheme that has no such law. */
        public double independent(int length) {
            return law.map(exact -> exact.probability(length)).orElse(Double.NaN);
        }
    }
}
