package dev.laggard.internal.engine.events;

import dev.laggard.internal.engine.lane.Alarm;
import dev.laggard.internal.engine.lane.Clock;
import dev.laggard.internal.engine.lane.Phase;
import java.util.function.Consumer;

/** The coordinator's time in one trial, and its alarms. That time stands still while it handles an event, on the wall clock too. */
final class Agenda {

    private final Clock clock;
    private final Consumer<Alarm> mailbox;
    private final long origin;
    private long now;
    private long timers;

    /** The trial starts now. */
    Agenda(Clock clock, Consumer<Alarm> mailbox) {
        this.clock = clock;
        this.mailbox = mailbox;
        origin = clock.now();
    }

    /** From the trial's start. */
    long now() {
        return now;
    }

    /** Moves on to an event at this time on the clock. */
    void reach(long clockTime) {
        now = Math.max(now, clockTime - origin);
    }

    boolean hasMoreNow() {
        return clock.hasMoreNow();
    }

    Alarm at(long time, Phase phase, long number, Runnable action) {
        long due = Clock.plus(origin, time);
        return clock.at(due, phase.order(number), mailbox, () -> {
            reach(due);
            action.run();
        });
    }

    /** Timers for one instant run in the order that they were set. */
    Alarm after(long nanos, Runnable action) {
        return at(Clock.plus(now, nanos), Phase.TIMER, timers++, action);
    }
}
