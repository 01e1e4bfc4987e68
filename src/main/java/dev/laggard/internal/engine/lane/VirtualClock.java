package dev.laggard.internal.engine.lane;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A clock for one trial on one thread, which jumps from alarm to alarm once the actors are idle. As they are idle, and on its thread,
 * it runs each alarm in place, and spares it a message. Its heap is its own, since the JDK's
 * needs a scan to take out an alarm that is cancelled.
 */
public final class VirtualClock extends Clock {

    /** An alarm that comes before all those in the heap. Most that are set for this very instant never go further. */
    private @Nullable Alarm first;

    private Alarm[] heap = new Alarm[16];
    private int size;
    private long now;

    @Override
    public long now() {
        return now;
    }

    @Override
    public boolean hasMoreNow() {
        Alarm next = peek();
        return next != null && next.time <= now;
    }

    @Override
    public boolean advance(Lane lane) {
        return lane.runNext() || advance();
    }

    /** Runs the next alarm. False if there is none. */
    public boolean advance() {
        Alarm next = peek();
        if (next != null) {
            remove(next);
            now = Math.max(now, next.time);
            next.run();
        }
        return next != null;
    }

    private @Nullable Alarm peek() {
        return first != null || size == 0 ? first : heap[0];
    }

    @Override
    void add(Alarm alarm) {
        Alarm next = peek();
        Alarm later = alarm;
        if (next == null || isBefore(alarm, next)) {
            later = first;
            first = alarm;
        }
        if (later != null) {
            heap = size < heap.length ? heap : Arrays.copyOf(heap, 2 * size);
            rise(later, size++);
        }
    }

    @Override
    void remove(Alarm alarm) {
        int hole = alarm.place;
        if (hole < 0) {
            first = alarm.equals(first) ? null : first;
            return;
        }
        alarm.place = -1;
        Alarm last = heap[--size];
        if (hole < size) {
            for (int child = 2 * hole + 1; child < size; child = 2 * hole + 1) {
                child += child + 1 < size && isBefore(heap[child + 1], heap[child]) ? 1 : 0;
                if (!isBefore(heap[child], last)) {
                    break;
                }
                put(heap[child], hole);
                hole = child;
            }
            rise(last, hole);
        }
    }

    private void rise(Alarm alarm, int from) {
        int hole = from;
        while (hole > 0 && isBefore(alarm, heap[(hole - 1) / 2])) {
            put(heap[(hole - 1) / 2], hole);
            hole = (hole - 1) / 2;
        }
        put(alarm, hole);
    }

    private void put(Alarm alarm, int place) {
        heap[place] = alarm;
        alarm.place = place;
    }

    private static boolean isBefore(Alarm one, Alarm other) {
        return one.time < other.time || (one.time == other.time && one.order < other.order);
    }
}
