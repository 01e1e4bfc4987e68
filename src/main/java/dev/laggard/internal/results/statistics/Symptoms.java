package dev.laggard.internal.results.statistics;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What one scheme's rounds showed that may make its figures mislead.
 *
 * @param overload the load on the busiest server, if its queue keeps growing
 * @param pastClock how many rounds had a task that would end after the clock does, where that changed a figure
 * @param worstExact the round with the largest error, of those that the scheme claims to be exact
 */
public record Symptoms(OptionalDouble overload, long pastClock, Optional<Worst> worstExact) {
    public record Worst(int trial, int round, double mse) {}
}
