package dev.laggard.internal.engine.lane;

import akka.actor.typed.ActorSystem;
import java.time.Duration;

/** Real time, on Akka's timers, for any thread. */
public final class WallClock extends Clock {

    /** Akka counts a timer's ticks in an int, which at a tick of 1 ms is a little under 25 days. */
    public static final Duration LONGEST_WAIT = Duration.ofDays(24);

    private final long origin = System.nanoTime();
    private final ActorSystem<?> system;

    public WallClock(ActorSystem<?> system) {
        this.system = system;
    }

    @Override
    public long now() {
        return System.nanoTime() - origin;
    }

    @Override
    public boolean advance(Lane lane) {
        lane.idle();
        return true;
    }

    /** Posting only sends a message, so it is done on the timer's own thread, and never waits behind a busy server. */
    @Override
    void add(Alarm alarm) {
        long delay = alarm.time - now();
        if (delay <= 0) {
            alarm.mailbox.accept(alarm);
        } else {
            long wait = Math.min(delay, LONGEST_WAIT.toNanos());
            Runnable then = wait < delay ? () -> add(alarm) : () -> alarm.mailbox.accept(alarm);
            alarm.timer = system.classicSystem()
                    .scheduler()
                    .scheduleOnce(Duration.ofNanos(wait), then, scala.concurrent.ExecutionContext.parasitic$.MODULE$);
        }
    }

    @Override
    void remove(Alarm alarm) {
        if (alarm.timer != null) {
            alarm.timer.cancel();
        }
    }
}
