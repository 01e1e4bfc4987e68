package dev.laggard.policy;

import java.util.List;

/** A round, as its policy sees it. Laggard implements this interface, and may add to it. */
public interface OpenRound {

    /** {@return its number in the trial, from 0} */
    int number();

    /** {@return when it started} */
    long start();

    /** {@return its tasks, by number} */
    List<OpenTask> tasks();

    /** {@return how many of them are answered} */
    int replies();

    /**
     * Sets a timer, which ends at the close.
     *
     * @param nanos how long from now
     * @param action what to do then
     * @return the timer
     */
    Timer after(long nanos, Runnable action);

    /** Closes it at this instant, whose replies still count. */
    void close();
}
