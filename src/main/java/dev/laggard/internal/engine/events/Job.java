package dev.laggard.internal.engine.events;

import dev.laggard.internal.engine.lane.Clock;
import dev.laggard.internal.engine.lane.TaskObserver;

/** The coordinator's record of one piece of a server's work: a set-up, or an {@link EventAttempt}. */
class Job {

    enum State {
        SENT,
        LOST,
        BEGUN,
        FINISHED,
        CANCELLED
    }

    final EventRound round;
    final RoundJobs.Share share;
    final long id;
    final long sent;
    final long nanos;
    /** Its neighbours among its server's {@link Outstanding} work. */
    Job previous = this;

    Job next = this;
    State state = State.SENT;
    boolean lost;
    long begun = Clock.NEVER;
    long ended = Clock.NEVER;

    /** It takes {@code nanos} once it has begun. */
    Job(EventRound round, RoundJobs.Share share, long id, long nanos) {
        this.round = round;
        this.share = share;
        this.id = id;
        sent = round.fleet.now();
        this.nanos = nanos;
    }

    public final int server() {
        return share.server;
    }

    /** Whether its server has it, and will finish it unless it is cancelled. */
    final boolean isAtServer() {
        return state == State.SENT || state == State.BEGUN;
    }

    /** The server time that it has taken, or will take if it is left alone. */
    final long spent() {
        return lost ? 0 : state == State.CANCELLED ? Math.min(nanos, Math.max(0, ended - begun)) : nanos;
    }

    /** Its end, as far as its round's figures look. */
    TaskObserver.Fate fate() {
        if (lost || state == State.CANCELLED) {
            return lost ? TaskObserver.Fate.LOST : TaskObserver.Fate.CANCELLED;
        }
        return ended <= round.start() + round.latency() ? TaskObserver.Fate.DONE : TaskObserver.Fate.LATE;
    }

    TaskObserver.Served served() {
        return served(TaskObserver.SETUP, 0);
    }

    final TaskObserver.Served served(int task, int attempt) {
        long end = state == State.CANCELLED ? ended : Clock.plus(begun, nanos);
        return new TaskObserver.Served(round.number(), server(), task, attempt, sent, begun, end, fate());
    }
}
