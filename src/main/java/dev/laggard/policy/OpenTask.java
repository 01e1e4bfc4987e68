package dev.laggard.policy;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One of a round's tasks, as its policy sees it. Laggard implements this interface, and may add to it. */
public interface OpenTask {

    /** {@return its round} */
    OpenRound round();

    /** {@return its number in the round, from 0} */
    int number();

    /** {@return its own server: the one that the scheme names} */
    int server();

    /** {@return when the policy was first asked to place it} */
    long placed();

    /** {@return whether a reply to it has come} */
    boolean isAnswered();

    /** {@return whether it is still wanted: it is unanswered, and its round has not closed} */
    boolean isOpen();

    /** {@return its attempts so far, in the order of sending} */
    List<Attempt> attempts();

    /**
     * Tells whether a server has had it.
     *
     * @param server its number
     * @return whether one of the attempts went there
     */
    boolean wasSentTo(int server);

    /**
     * Makes an attempt, unless the task is no longer open, or that server has had it.
     *
     * @param server its number
     * @return the attempt, or null if nothing was sent
     */
    @Nullable
    Attempt sendTo(int server);

    /**
     * Says that one more attempt will be sent once a server is free. With no deadline, that keeps its round from closing for lack of
     * anything to wait for. A task that has never been sent is taken to be waiting without this.
     */
    void postpone();

    /**
     * Sets a timer, which ends when the task is answered or its round closes.
     *
     * @param nanos how long from now
     * @param action what to do then
     * @return the timer
     */
    Timer after(long nanos, Runnable action);

    /**
     * {@return how near its point on the curve is to an output: 1 for the nearest on either side of one, 2 for the next, and so on} It is
     * {@link Integer#MAX_VALUE} for a scheme with no curve.
     */
    int nearness();
}
