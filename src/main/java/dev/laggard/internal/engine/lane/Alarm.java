package dev.laggard.internal.engine.lane;

import akka.actor.Cancellable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Something that an actor is to do later. It never runs while that actor is handling a message, so it may use the actor's state. */
public final class Alarm implements Rounds.Command, Servers.Command {

    final long time;
    final long order;
    final Consumer<Alarm> mailbox;

    /** Where the virtual clock keeps it, or -1. */
    int place = -1;

    /** The wall clock's timer for it. */
    @Nullable
    Cancellable timer;

    private final Clock clock;
    private @Nullable Runnable action;

    Alarm(Clock clock, long time, long order, Consumer<Alarm> mailbox, Runnable action) {
        this.clock = clock;
        this.time = time;
        this.order = order;
        this.mailbox = mailbox;
        this.action = action;
    }

    /** Does nothing if it was cancelled, as it may have been on its way to the actor. */
    public void run() {
        Runnable due = action;
        action = null;
        if (due != null) {
            due.run();
        }
    }

    public void cancel() {
        if (action != null) {
            action = null;
            clock.remove(this);
        }
    }
}
