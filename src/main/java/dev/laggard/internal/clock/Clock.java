package dev.laggard.internal.clock;

import java.util.List;

/**
 * All that the actors know of time.
 *
 * @param <L> the letters that it carries to the coordinator
 */
public interface Clock<L extends Letter> {
    /** The time of what does not happen. Sums stop here instead of overflowing. */
    long NEVER = Long.MAX_VALUE;

    /** Whoever the letters are for. */
    interface Recipient<L> {
        /** Takes letters, of which the slots that are due by {@code now} have arrived. */
        void arrive(List<L> letters, long now);
    }

    /** The sum of two times that are not negative. */
    static long plus(long time, long duration) {
        long sum = time + duration;
        return sum < 0 ? NEVER : sum;
    }

    long now();

    /** Forgets every timer and letter, and gives the time from which a new trial is measured. */
    long restart();

    /** Sets a timer. Timers for the same time run in the order that they were set. */
    void at(long time, Runnable action);

    /** Sends a letter, each slot of which arrives after its own delay. */
    void post(L letter);

    /** Drops the timers and letters that are outstanding, as far as it can. */
    void cancel();
}
