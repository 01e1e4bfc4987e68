package dev.laggard.internal.engine.lane;

import akka.actor.Cancellable;
import akka.actor.typed.ActorSystem;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Real time, on Akka's timers. A reply has one slot, is delivered alone, and is stamped when it arrives. */
public final class WallClock implements Clock {
    /** Akka counts a timer's ticks in an int, which at a tick of 1 ms is a little under 25 days. */
    public static final Duration LONGEST_WAIT = Duration.ofDays(24);

    private final long origin = System.nanoTime();
    private final Queue<Cancellable> timers = new ConcurrentLinkedQueue<>();
    private final ActorSystem<?> system;
    private final Recipient recipient;

    public WallClock(ActorSystem<?> system, Recipient recipient) {
        this.system = system;
        this.recipient = recipient;
    }

    @Override
    public long now() {
        return System.nanoTime() - origin;
    }

    @Override
    public boolean isReal() {
        return true;
    }

    @Override
    public boolean advance(Lane lane) {
        lane.idle();
        return true;
    }

    @Override
    public long restart() {
        for (Cancellable timer = timers.poll(); timer != null; timer = timers.poll()) {
            timer.cancel();
        }
        return now();
    }

    @Override
    public void at(long time, Runnable action) {
        long delay = time - now();
        long longest = LONGEST_WAIT.toNanos();
        timers.add(delay > longest ? after(longest, () -> at(time, action)) : after(delay, action));
    }

    @Override
    public void post(Replies reply) {
        after(reply.longestDelay(), () -> {
            long now = now();
            reply.stamp(now - reply.longestDelay());
            recipient.arrive(List.of(reply), now);
        });
    }

    /** The action only sends a message, so it runs on the timer's own thread and never waits behind a busy server. */
    private Cancellable after(long delay, Runnable action) {
        if (delay <= 0) {
            action.run();
            return Cancellable.alreadyCancelled();
        }
        return system.classicSystem()
                .scheduler()
                .scheduleOnce(Duration.ofNanos(delay), action, scala.concurrent.ExecutionContext.parasitic$.MODULE$);
    }
}
