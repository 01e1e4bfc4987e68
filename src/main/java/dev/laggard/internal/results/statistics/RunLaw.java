package dev.laggard.internal.results.statistics;

/** The distribution of a run's length, if servers straggled independently. */
public interface RunLaw {
    /** P(the run is at most this long). */
    double atMost(int length);

    /** P(the run is this long). */
    default double probability(int length) {
        return Math.max(0, atMost(length) - atMost(length - 1));
    }
}
