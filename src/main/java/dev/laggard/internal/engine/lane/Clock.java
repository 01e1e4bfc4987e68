package dev.laggard.internal.engine.lane;

import java.util.function.Consumer;

/** All that the actors know of time, in whole nanoseconds. It is virtual, or the wall's. */
public abstract class Clock {

    /** The time of what does not happen. Sums stop here instead of overflowing. */
    public static final long NEVER = Long.MAX_VALUE;

    /** The sum of two times that are not negative. */
    public static long plus(long time, long duration) {
        long sum = time + duration;
        return sum < 0 ? NEVER : sum;
    }

    public abstract long now();

    /** Whether another alarm is set for this very instant. On the wall clock no two things are at once. */
    public boolean hasMoreNow() {
        return false;
    }

    /** Gives the lane's actors a turn or, if all are idle, lets time move on. False if nothing is left to happen. */
    public abstract boolean advance(Lane lane);

    /**
     * Sets an alarm.
     *
     * @param order from {@link Phase#order}
     * @param mailbox posts it to the actor that set it, where that may be busy or on another thread
     */
    public final Alarm at(long time, long order, Consumer<Alarm> mailbox, Runnable action) {
        Alarm alarm = new Alarm(this, time, order, mailbox, action);
        add(alarm);
        return alarm;
    }

    abstract void add(Alarm alarm);

    abstract void remove(Alarm alarm);
}
