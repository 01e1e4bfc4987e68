package dev.laggard.policy;

/**
 * A policy at work in one trial. It is used from one thread, in the order of simulated time, so it may keep state. It must take its
 * randomness from {@link Fleet#random}.
 */
@FunctionalInterface
public interface Dispatcher {

    /**
     * Makes one more attempt at a task, now or later. It is called once for each task, in order, as its round begins. A backup calls its
     * base again for each further attempt.
     *
     * @param task the task
     */
    void place(OpenTask task);

    /**
     * Hears that a task has been answered. Later replies to it, and those after the close, are not told.
     *
     * @param attempt the attempt that answered
     */
    default void onReply(Attempt attempt) {}

    /**
     * Hears of an attempt, from within the {@link OpenTask#sendTo} that makes it.
     *
     * @param attempt the attempt
     */
    default void onSend(Attempt attempt) {}

    /**
     * Hears that a server has begun an attempt, even one of a closed round. An idle server begins within {@link OpenTask#sendTo}, and a
     * lost attempt never does.
     *
     * @param attempt the attempt
     */
    default void onBegin(Attempt attempt) {}

    /**
     * Hears that a server's load has fallen to 0, after that instant's replies and closes. It is not told that all are idle at the start.
     *
     * @param server its number
     */
    default void onFree(int server) {}

    /**
     * Hears that a round has closed, after {@code late-tasks} has had its effect.
     *
     * @param round the round
     */
    default void onClose(OpenRound round) {}
}
