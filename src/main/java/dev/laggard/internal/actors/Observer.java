package dev.laggard.internal.actors;

/** Sees each task and each close of a block of one trial. Times are from the start of the trial. */
public interface Observer {
    Observer NONE = new Observer() {};

    /**
     * A server has taken a task.
     *
     * @param schemes the numbers of the schemes that share it
     * @param finish {@code Clock.NEVER} if it does not end, and negative if the task is lost
     */
    default void task(int[] schemes, int round, int server, long sent, long start, long finish) {}

    default void closed(int[] schemes, int round, long start, long close) {}
}
