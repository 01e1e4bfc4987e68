package dev.laggard.internal.engine.events;

import dev.laggard.internal.engine.lane.TaskObserver;
import dev.laggard.policy.Attempt;
import dev.laggard.policy.OpenTask;

/** One task sent to one server. */
final class EventAttempt extends Job implements Attempt {

    final EventTask task;

    /** Whether it is the one that answered its task. */
    boolean answered;

    EventAttempt(EventTask task, RoundJobs.Share share, long id, long nanos) {
        super(task.round(), share, id, nanos);
        this.task = task;
    }

    @Override
    public OpenTask task() {
        return task;
    }

    @Override
    public long sent() {
        return sent;
    }

    @Override
    public boolean isOutstanding() {
        return isAtServer() || state == State.LOST;
    }

    @Override
    public void cancel() {
        if (state != State.BEGUN || !round.isPast()) {
            round.fleet.cancel(this);
        }
    }

    @Override
    TaskObserver.Fate fate() {
        return answered ? TaskObserver.Fate.ANSWERED : super.fate();
    }

    @Override
    TaskObserver.Served served() {
        return served(task.number(), task.attempts.indexOf(this));
    }
}
