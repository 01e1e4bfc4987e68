package dev.laggard.internal.engine.lane;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * A clock that jumps from timer to timer, for one thread. Before each timer it hands over, at once, every reply with a
 * slot that is due. Those carry their arrival times, so nothing needs sorting.
 */
public final class VirtualClock implements Clock {
    private record Timer(long time, long order, Runnable action) {}

    private final PriorityQueue<Timer> timers =
            new PriorityQueue<>(Comparator.comparingLong(Timer::time).thenComparingLong(Timer::order));
    private final Recipient recipient;
    private List<Replies> posted = new ArrayList<>();
    private boolean handedOver;
    private long timersSet;
    private long now;

    public VirtualClock(Recipient recipient) {
        this.recipient = recipient;
    }

    @Override
    public boolean isReal() {
        return false;
    }

    @Override
    public boolean advance(Lane lane) {
        return lane.runNext() || advance();
    }

    /** Moves to the next event. False if there is none. */
    public boolean advance() {
        Timer next = timers.peek();
        if (next == null) {
            return false;
        }
        now = next.time();
        if (handedOver || posted.isEmpty()) {
            handedOver = false;
            timers.remove().action().run();
            return true;
        }
        List<Replies> arrivals = posted;
        posted = new ArrayList<>();
        for (Replies reply : arrivals) {
            if (reply.lastArrival() > now) {
                posted.add(reply);
            }
        }
        handedOver = true;
        recipient.arrive(arrivals, now);
        return true;
    }

    @Override
    public long now() {
        return now;
    }

    @Override
    public long restart() {
        timers.clear();
        posted.clear();
        handedOver = false;
        now = 0;
        return now;
    }

    @Override
    public void at(long time, Runnable action) {
        timers.add(new Timer(Math.max(time, now), timersSet++, action));
    }

    @Override
    public void post(Replies reply) {
        reply.stamp(now);
        posted.add(reply);
        handedOver = false;
    }
}
