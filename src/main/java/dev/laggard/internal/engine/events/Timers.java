package dev.laggard.internal.engine.events;

import static java.util.Objects.requireNonNull;

import dev.laggard.internal.engine.lane.Alarm;
import dev.laggard.policy.Timer;
import org.jspecify.annotations.Nullable;

/** A policy's timers that end together: a task's, a round's, or the trial's own. */
final class Timers {

    /** They are a linked list, so that any can leave at no cost. */
    private final class Set implements Timer {
        @Nullable
        Set older;

        @Nullable
        Set newer;

        @Nullable
        Alarm alarm;

        @Override
        public void cancel() {
            if (alarm == null) {
                return;
            }
            alarm.cancel();
            alarm = null;
            if (older != null) {
                older.newer = newer;
            }
            if (newer != null) {
                newer.older = older;
            } else {
                newest = older;
            }
            count(-1);
        }
    }

    private final EventFleet fleet;
    private final @Nullable EventRound round;
    private @Nullable Set newest;

    Timers(EventFleet fleet, @Nullable EventRound round) {
        this.fleet = fleet;
        this.round = round;
    }

    Timer set(long nanos, Runnable action) {
        if (nanos < 0) {
            throw new IllegalArgumentException("it set a timer " + -nanos + " ns in the past");
        }
        requireNonNull(action, "it set a timer with no action");
        fleet.limitTimers(round);
        Set timer = new Set();
        timer.alarm = fleet.agenda.after(nanos, () -> {
            fleet.guard(action);
            timer.cancel();
        });
        timer.older = newest;
        if (newest != null) {
            newest.newer = timer;
        }
        newest = timer;
        count(1);
        return timer;
    }

    void cancelAll() {
        while (newest != null) {
            newest.cancel();
        }
    }

    private void count(int change) {
        fleet.countPending(change);
        if (round != null) {
            round.expect(change);
        }
    }
}
