package dev.laggard.internal.engine.events;

import static java.util.stream.Collectors.toUnmodifiableList;

import dev.laggard.policy.Attempt;
import dev.laggard.policy.OpenTask;
import dev.laggard.policy.Timer;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One of a round's tasks, with its attempts. */
final class EventTask implements OpenTask {

    private final EventRound round;
    private final int number;
    private final int server;
    /** It is replaced and never changed, so a policy may send while it goes through them. */
    List<EventAttempt> attempts = List.of();

    long placed;
    private @Nullable Timers timers;

    /** Its attempts that are at a server, and those that its policy has promised to send. */
    private int atServers;

    private int postponed;

    EventTask(EventRound round, int number, int server) {
        this.round = round;
        this.number = number;
        this.server = server;
    }

    @Override
    public EventRound round() {
        return round;
    }

    @Override
    public int number() {
        return number;
    }

    @Override
    public int server() {
        return server;
    }

    @Override
    public long placed() {
        return placed;
    }

    @Override
    public boolean isAnswered() {
        return round.isAnswered(number);
    }

    @Override
    public boolean isOpen() {
        return !round.isClosed() && !isAnswered();
    }

    @Override
    public List<Attempt> attempts() {
        return List.copyOf(attempts);
    }

    @Override
    public boolean wasSentTo(int other) {
        for (int i = 0; i < attempts.size(); i++) {
            if (attempts.get(i).server() == other) {
                return true;
            }
        }
        return false;
    }

    @Override
    public @Nullable Attempt sendTo(int other) {
        return round.fleet.send(this, other);
    }

    @Override
    public void postpone() {
        postponed++;
    }

    @Override
    public Timer after(long nanos, Runnable action) {
        if (timers == null) {
            timers = new Timers(round.fleet, round);
        }
        return isOpen() ? timers.set(nanos, action) : () -> {};
    }

    @Override
    public int nearness() {
        return round.encoding().nearness(number);
    }

    void add(EventAttempt attempt) {
        attempts = attempts.isEmpty()
                ? List.of(attempt)
                : Stream.concat(attempts.stream(), Stream.of(attempt)).collect(toUnmodifiableList());
        postponed = Math.max(0, postponed - 1);
    }

    /** Whether its policy is keeping it back. */
    boolean isWaiting() {
        return isOpen() && (attempts.isEmpty() || postponed > 0);
    }

    /** Counts an attempt that has reached a server, or has left one. Only an open task's can bring the round a reply. */
    void countAtServers(int change) {
        atServers += change;
        if (isOpen()) {
            round.expect(change);
        }
    }

    /** It has been answered, or its round has closed. */
    void end() {
        round.expect(-atServers);
        if (timers != null) {
            timers.cancelAll();
        }
    }
}
