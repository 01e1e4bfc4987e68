package dev.laggard.internal.results;

import dev.laggard.internal.theory.LongestRun;
import dev.laggard.results.Summary;
import java.util.Optional;

/**
 * One scheme's figures at one point.
 *
 * @param runShares for each length from 0 to the longest seen, the share of rounds with that longest run
 */
public record Figures(Summary summary, double[] runShares, Optional<LongestRun> law) {
    /** The probability of a longest run if stragglers were independent, or NaN for a scheme that has no such law. */
    public double independent(int length) {
        return law.map(exact -> exact.probability(length)).orElse(Double.NaN);
    }
}
