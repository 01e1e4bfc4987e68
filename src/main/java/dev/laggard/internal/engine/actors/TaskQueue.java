package dev.laggard.internal.engine.actors;

import dev.laggard.internal.engine.lane.Clock;
import java.util.ArrayList;
import java.util.List;

/**
 * A server's queue, which it works first in, first out. It keeps only the tasks that may yet be cancelled, so its size
 * does not grow with the backlog.
 *
 * @param <T> what tells those tasks apart
 */
final class TaskQueue<T> {
    /** Told of a task that will now start sooner. */
    interface Listener<T> {
        void movedUp(T task, long arrival, long start);
    }

    private static final class Entry<T> {
        final T task;
        final long arrival;
        long service;
        long finish;
        boolean cancelled;

        Entry(T task, long arrival, long service, long finish) {
            this.task = task;
            this.arrival = arrival;
            this.service = service;
            this.finish = finish;
        }
    }

    private final List<Entry<T>> cancellable = new ArrayList<>(0);

    /** When the work ahead of those ends. */
    private long fixedUntil;

    private long freeAt;

    /** Takes a task that will be finished whatever happens, and gives the time at which its service starts. */
    long add(long now, long service) {
        long start = Math.max(now, freeAt);
        freeAt = Clock.plus(start, service);
        return start;
    }

    /** The same for a task that will be {@linkplain #cancel cancelled}. A queue has tasks of one kind only. */
    long add(T task, long now, long service) {
        long start = add(now, service);
        cancellable.add(new Entry<>(task, now, service, freeAt));
        return start;
    }

    /** Takes what is left of a task out of the queue or out of service, and gives the time that was spent on it. */
    @SuppressWarnings("ReferenceEquality") // A task is known by the message that brought it.
    long cancel(T task, long now, Listener<T> behind) {
        long spent = 0;
        freeAt = fixedUntil;
        for (Entry<T> entry : cancellable) {
            long start = Math.max(entry.arrival, freeAt);
            if (entry.task == task) {
                spent = Math.min(entry.service, Math.max(0, now - start));
                entry.service = spent;
                entry.cancelled = true;
            }
            freeAt = Clock.plus(start, entry.service);
            if (!entry.cancelled && freeAt < entry.finish) {
                behind.movedUp(entry.task, entry.arrival, start);
            }
            entry.finish = freeAt;
        }
        while (!cancellable.isEmpty() && cancellable.get(0).cancelled) {
            fixedUntil = cancellable.remove(0).finish;
        }
        return spent;
    }
}
