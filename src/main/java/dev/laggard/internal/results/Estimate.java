package dev.laggard.internal.results;

import dev.laggard.internal.theory.Intervals;
import org.apache.commons.statistics.descriptive.Mean;
import org.apache.commons.statistics.descriptive.Variance;

/** The mean of a figure over trials. A trial's rounds are not independent, so its interval is over the trials' means. */
final class Estimate {
    private final Mean mean = Mean.create();
    private final Variance variance = Variance.create();
    private final int rounds;
    private double trialSum;
    private int inTrial;
    private int trials;

    Estimate(int rounds) {
        this.rounds = rounds;
    }

    void add(double value) {
        trialSum += value;
        if (++inTrial == rounds) {
            mean.accept(trialSum / rounds);
            variance.accept(trialSum / rounds);
            trials++;
            trialSum = 0;
            inTrial = 0;
        }
    }

    int trials() {
        return trials;
    }

    double mean() {
        return mean.getAsDouble();
    }

    /** How far the 95% Student interval reaches to each side. NaN for one trial, or an infinite mean. */
    double margin() {
        return Intervals.student(trials - 1L) * Math.sqrt(variance.getAsDouble() / trials);
    }
}
