package dev.laggard.internal.clock;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * A clock that jumps from timer to timer, for one thread. Before each timer it hands over, at once, every letter with a
 * slot that is due. Those carry their arrival times, so nothing needs sorting.
 */
public final class VirtualClock<L extends Letter> implements Clock<L> {
    private record Timer(long time, long order, Runnable action) {}

    private final PriorityQueue<Timer> timers =
            new PriorityQueue<>(Comparator.comparingLong(Timer::time).thenComparingLong(Timer::order));
    private final Recipient<L> recipient;
    private List<L> letters = new ArrayList<>();
    private boolean handedOver;
    private long timersSet;
    private long now;

    public VirtualClock(Recipient<L> recipient) {
        this.recipient = recipient;
    }

    /** Moves to the next event, once every actor is idle. False if there is none. */
    public boolean advance() {
        Timer next = timers.peek();
        if (next == null) {
            return false;
        }
        now = next.time();
        if (handedOver || letters.isEmpty()) {
            handedOver = false;
            timers.remove().action().run();
            return true;
        }
        List<L> arrivals = letters;
        letters = new ArrayList<>();
        for (L letter : arrivals) {
            if (letter.lastArrival() > now) {
                letters.add(letter);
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
        cancel();
        now = 0;
        return now;
    }

    @Override
    public void at(long time, Runnable action) {
        timers.add(new Timer(Math.max(time, now), timersSet++, action));
    }

    @Override
    public void post(L letter) {
        letter.stamp(now);
        letters.add(letter);
        handedOver = false;
    }

    @Override
    public void cancel() {
        timers.clear();
        letters.clear();
        handedOver = false;
    }
}
