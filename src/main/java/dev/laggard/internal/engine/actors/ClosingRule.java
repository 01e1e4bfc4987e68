package dev.laggard.internal.engine.actors;

import dev.laggard.internal.engine.lane.Clock;
import dev.laggard.internal.model.tasks.ReplySet;
import dev.laggard.internal.model.tasks.WaitFor;
import dev.laggard.internal.scenario.plan.Point;
import java.util.BitSet;
import java.util.OptionalLong;
import java.util.function.LongSupplier;

/**
 * The closing rule for one round of one trial: the deadline, every task answered, or {@code wait-for} met, whichever is
 * first. With no deadline, it also closes once no more replies will come. Every reply at that instant counts. Replies may be
 * reported in any order between calls of {@link #closeIfDue}. Times are from the round's start.
 */
final class ClosingRule {
    private final WaitFor waitFor;
    private final int size;
    private final long deadline;
    private final BitSet sent = new BitSet();

    /** Each reply's time, kept only under a rule that can close with replies still to come. */
    private final long[] times;

    private BitSet answered;
    private int tasks;
    private int replies;

    /** When the latest task was sent or the latest reply came. */
    private long lastEvent;

    private long closedAt = Clock.NEVER;

    /** For a round whose tasks are numbered below {@code size}. */
    ClosingRule(WaitFor waitFor, int size, long deadline) {
        this.waitFor = waitFor;
        this.deadline = deadline;
        this.size = size;
        answered = new BitSet(size);
        times = new long[waitFor.equals(WaitFor.Standing.ALL) ? 0 : size];
    }

    /** Notes that the tasks in a range have been sent. */
    void send(int from, int to, long time) {
        sent.set(from, to);
        tasks += to - from;
        lastEvent = Math.max(lastEvent, time);
    }

    void reply(int task, long time) {
        if (time > deadline || isClosed() || answered.get(task)) {
            return;
        }
        answered.set(task);
        replies++;
        lastEvent = Math.max(lastEvent, time);
        if (times.length > 0) {
            times[task] = time;
        }
    }

    /** Takes at once all the timely replies of a round that waits for every task. Only if none is lacking does the last one's time matter. */
    void replyAll(BitSet timely, LongSupplier last) {
        answered = timely;
        replies = timely.cardinality();
        lastEvent = replies == tasks ? last.getAsLong() : 0;
    }

    /** Closes the round if the rule has been met, given that every reply up to now has been reported. */
    void closeIfDue(long now) {
        if (isClosed()) {
            return;
        }
        OptionalLong met = waitFor.metAt(answered, times);
        if (met.isPresent()) {
            closedAt = met.getAsLong();
            answered = WaitFor.answeredBy(closedAt, answered, times);
        } else if (replies == tasks || now >= Point.Timing.NO_DEADLINE) {
            closedAt = lastEvent;
        } else if (now >= deadline) {
            closedAt = deadline;
        }
    }

    boolean isClosed() {
        return closedAt != Clock.NEVER;
    }

    long closedAt() {
        return closedAt;
    }

    boolean awaits(int task) {
        return !isClosed() && !answered.get(task);
    }

    ReplySet replySet() {
        BitSet stragglers = (BitSet) sent.clone();
        stragglers.andNot(answered);
        return new ReplySet(size, answered, stragglers);
    }
}
