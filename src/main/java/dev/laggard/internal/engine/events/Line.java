package dev.laggard.internal.engine.events;

import static java.util.Objects.requireNonNull;

import dev.laggard.internal.engine.lane.Alarm;
import dev.laggard.internal.engine.lane.Clock;
import dev.laggard.internal.engine.lane.Phase;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Serves one thing at a time, first in, first out. Each begins when the last was due to end, so that the wall clock's late timers do not
 * add up.
 *
 * @param <T> what it serves
 */
final class Line<T> {

    /** Whoever's line it is. */
    interface Owner<T> {
        /** A thing has begun, and none finished just before it. */
        void begun(T thing);

        void finished(T thing, @Nullable T nextBegun);
    }

    private record Entry<T>(long id, T thing, long arrival, long nanos) {}

    private final Clock clock;
    private final Consumer<Alarm> mailbox;
    private final Owner<T> owner;
    private final Runnable finish = this::finish;
    private final Map<Long, Entry<T>> waiting = new LinkedHashMap<>();
    private @Nullable Entry<T> current;

    /** The end of the current one or, just after a cancelling, the taking up of the next. It is null if the line is empty. */
    private @Nullable Alarm alarm;

    private long freeAt;

    /** Its alarms go to the mailbox of the actor that owns it. */
    Line(Clock clock, Consumer<Alarm> mailbox, Owner<T> owner) {
        this.clock = clock;
        this.mailbox = mailbox;
        this.owner = owner;
    }

    /** Of things that end at one instant, in this line and in others, the one with the lower id goes first. */
    void add(long id, T thing, long nanos) {
        Entry<T> entry = new Entry<>(id, thing, clock.now(), nanos);
        if (alarm == null) {
            owner.begun(begin(entry));
        } else {
            waiting.put(id, entry);
        }
    }

    /** Takes a thing out, whether it waits or is being served. */
    void cancel(long id) {
        waiting.remove(id);
        if (current == null || current.id() == id) {
            abandon();
            freeAt = clock.now();
            if (!waiting.isEmpty()) {
                // One that takes no time is among this instant's replies.
                Entry<T> next = waiting.values().iterator().next();
                alarm = clock.at(
                        freeAt,
                        (next.nanos() == 0 ? Phase.REPLY : Phase.RESUME).order(next.id()),
                        mailbox,
                        () -> owner.begun(requireNonNull(next())));
            }
        }
    }

    /** Stops serving. */
    void abandon() {
        if (alarm != null) {
            alarm.cancel();
        }
        alarm = null;
        current = null;
    }

    private T begin(Entry<T> entry) {
        current = entry;
        freeAt = Clock.plus(Math.max(freeAt, entry.arrival()), entry.nanos());
        alarm = clock.at(freeAt, Phase.REPLY.order(entry.id()), mailbox, finish);
        return entry.thing();
    }

    private void finish() {
        owner.finished(requireNonNull(current).thing(), next());
    }

    private @Nullable T next() {
        abandon();
        if (waiting.isEmpty()) {
            return null;
        }
        Iterator<Entry<T>> entries = waiting.values().iterator();
        Entry<T> first = entries.next();
        entries.remove();
        return begin(first);
    }
}
