package dev.laggard.internal.engine.blocks;

import static java.util.Objects.requireNonNull;

import dev.laggard.internal.engine.lane.Clock;
import dev.laggard.internal.model.tasks.ReplySet;
import dev.laggard.internal.model.tasks.WaitFor;
import dev.laggard.internal.scenario.plan.Point;
import java.util.BitSet;
import java.util.OptionalLong;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Says when one round of one trial closes: at the deadline, when every task is answered, or when {@code wait-for} is met, whichever is
 * first. With no deadline, it also closes once no more replies will come. Every reply at the instant of the close counts.
 *
 * <p>It is told of replies in any order, with their times from the round's start, and then {@link #closeIfDue} looks back over them.
 * So the close that it finds may lie in the past, and replies that came after it are then left out again.
 */
final class ClosingRule {
    private final WaitFor waitFor;
    private final int size;
    private final long deadline;
    private final BitSet sent = new BitSet();

    /** Each reply's time. It is null under {@code wait-for = all}, where no reply can come after the close. */
    private final long @Nullable [] times;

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
        times = waitFor.equals(WaitFor.Standing.ALL) ? null : new long[size];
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
        if (times != null) {
            times[task] = time;
        }
    }

    /**
     * Takes all the replies that were in time at once, under {@code wait-for = all}.
     *
     * @param last finds the time of the last one, which is needed only if every task is answered, and the round so closes early
     */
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
        OptionalLong met = times == null ? OptionalLong.empty() : waitFor.metAt(answered, times);
        if (met.isPresent()) {
            closedAt = met.getAsLong();
            answered = WaitFor.answeredBy(closedAt, answered, requireNonNull(times));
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
