package dev.laggard.internal.study;

/** Follows a run, on the thread that called it. */
public interface Watcher {
    void warn(String message);

    /**
     * The run has moved on, or a moment has passed.
     *
     * @param trials those done, over all points
     * @param share of the whole work, in which a trial counts by its servers and rounds
     * @param fresh whether the latest trials were simulated, and not read back
     */
    default void progress(long trials, double share, boolean fresh) {}

    /** Whether the user has asked the run to stop. */
    default boolean isStopped() {
        return false;
    }
}
