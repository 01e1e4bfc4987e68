package dev.laggard.internal.engine.blocks;

import dev.laggard.internal.engine.lane.Rounds;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;

/**
 * The virtual clock of one round of a block, which carries its replies too. Before each timer it hands over, at once, every reply with a
 * slot that is due. Those carry their arrival times, so nothing needs sorting.
 */
public final class BlockClock {

    /** Every reply up to a time that has not been handed over before. A deadline is this with none. */
    public record Arrivals(List<Replies> replies, long now) implements Rounds.Command {}

    private record Timer(long time, Rounds.Command message) {}

    /** In the order of their times. */
    private final Queue<Timer> timers = new ArrayDeque<>();

    private final Consumer<Rounds.Command> coordinator;
    private List<Replies> posted = new ArrayList<>();
    private boolean handedOver;
    private long now;

    public BlockClock(Consumer<Rounds.Command> coordinator) {
        this.coordinator = coordinator;
    }

    /** Moves to the next event. False if there is none. */
    boolean advance() {
        Timer next = timers.peek();
        if (next == null) {
            return false;
        }
        now = next.time();
        if (handedOver || posted.isEmpty()) {
            handedOver = false;
            coordinator.accept(timers.remove().message());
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
        coordinator.accept(new Arrivals(arrivals, now));
        return true;
    }

    /** From the round's start. */
    long now() {
        return now;
    }

    /** Forgets every timer and reply. */
    void restart() {
        timers.clear();
        posted.clear();
        handedOver = false;
        now = 0;
    }

    /** Sets a timer, for no sooner than the last. */
    void at(long time, Rounds.Command message) {
        timers.add(new Timer(time, message));
    }

    /** Sends replies, each slot of which arrives after its own delay. */
    void post(Replies reply) {
        reply.stamp(now);
        posted.add(reply);
        handedOver = false;
    }
}
