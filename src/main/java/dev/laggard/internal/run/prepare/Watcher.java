package dev.laggard.internal.run.prepare;

import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.engine.rows.Scores;

/** Follows a run, on the thread that called it. */
public interface Watcher {
    void warn(String message);

    /** Says why nothing seems to happen. */
    default void note(String message) {
        warn(message);
    }

    /**
     * The run has moved on, or a moment has passed.
     *
     * @param trials those done, over all points
     * @param share of the whole work, in which a trial counts by its servers and rounds
     * @param fresh whether the latest trials were simulated, and not read back
     */
    default void progress(long trials, double share, boolean fresh) {}

    /**
     * The extra trials have moved on, or a moment has passed.
     *
     * @param done how many of the run's means need no more
     * @param name the mean that is being worked on
     * @param trials its extra trials so far, of the {@code expected}
     */
    default void means(int done, String name, int trials, int expected) {}

    /**
     * A search has moved on, or a moment has passed.
     *
     * @param done how many searches are over, of {@code all}
     * @param value the scheme and the value that is being tried, in words
     * @param trials that value's trials so far
     */
    default void searches(int done, int all, String value, int trials) {}

    /** Whether it must be given every ordinary row. */
    default boolean wantsRows() {
        return false;
    }

    /** Takes the next ordinary rows, if it wants them. */
    default void rows(Scores scores) {}

    default void throwIfStopped() {
        if (isStopped()) {
            throw new Failure("The run was interrupted.");
        }
    }

    /** Whether the user has asked the run to stop. */
    default boolean isStopped() {
        return false;
    }
}
