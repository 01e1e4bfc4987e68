package dev.laggard.internal.engine.lane;

import java.util.List;

/** All that the actors know of time. It also carries the servers' replies, which take time to arrive. */
public interface Clock {
    /** The time of what does not happen. Sums stop here instead of overflowing. */
    long NEVER = Long.MAX_VALUE;

    /** Whoever the replies are for. */
    interface Recipient {
        /** Takes replies, of which the slots that are due by {@code now} have arrived. */
        void arrive(List<Replies> replies, long now);
    }

    /** The sum of two times that are not negative. */
    static long plus(long time, long duration) {
        long sum = time + duration;
        return sum < 0 ? NEVER : sum;
    }

    long now();

    /**
     * Whether time passes by itself, so that rounds really overlap and computing takes time. Otherwise each round is finished
     * before the next is begun.
     */
    boolean isReal();

    /** Gives the lane's actors a turn or, if all are idle, lets time move on. False if nothing is left to happen. */
    boolean advance(Lane lane);

    /** Forgets every timer and reply, as far as it can, and gives the time at which what follows begins. */
    long restart();

    /** Sets a timer. Timers for the same time run in the order that they were set. */
    void at(long time, Runnable action);

    /** Sends replies, each slot of which arrives after its own delay. */
    void post(Replies replies);
}
