package dev.laggard.internal.results.statistics;

import java.util.function.DoubleConsumer;

/** Averages each trial's rounds. They are not independent, so every interval is over the trials' means. */
public final class TrialMeans {
    private final int rounds;
    private final DoubleConsumer means;
    private double sum;
    private int seen;

    public TrialMeans(int rounds, DoubleConsumer means) {
        this.rounds = rounds;
        this.means = means;
    }

    public void add(double value) {
        sum += value;
        if (++seen == rounds) {
            means.accept(sum / rounds);
            sum = 0;
            seen = 0;
        }
    }
}
