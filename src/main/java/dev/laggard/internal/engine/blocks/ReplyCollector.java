package dev.laggard.internal.engine.blocks;

import dev.laggard.internal.model.tasks.ReplySet;
import dev.laggard.internal.model.tasks.Roster;
import dev.laggard.internal.model.tasks.Sheet;
import dev.laggard.internal.model.tasks.SlotMasks;
import dev.laggard.internal.model.tasks.WaitFor;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sorts an open round's replies into each trial's {@link ClosingRule}. */
final class ReplyCollector {

    /** Whether all replies come in one delivery, at the deadline, so that they can be sorted 64 by 64. */
    private final boolean allAtOnce;

    private final ClosingRule[] rules;
    private final @Nullable Replies[] byTask;

    ReplyCollector(Tasks tasks, Roster roster, WaitFor waitFor) {
        rules = new ClosingRule[tasks.times().slots()];
        allAtOnce = rules.length > 1
                && waitFor.equals(WaitFor.Standing.ALL)
                && roster.sparesAfter().isEmpty()
                && tasks.point().timing().hasDeadline();
        byTask = new Replies[roster.tasks()];
        for (int slot = 0; slot < rules.length; slot++) {
            rules[slot] = new ClosingRule(waitFor, roster.tasks(), tasks.timeLeft());
            rules[slot].send(0, roster.firstTasks(), 0);
        }
    }

    /** Takes what is due from some replies, and tells whether every trial's round has now closed. */
    boolean closeIfDue(List<Replies> arrivals, long now) {
        if (allAtOnce) {
            takeAll(arrivals, now);
        } else {
            for (Replies replies : arrivals) {
                take(replies, now);
            }
        }
        boolean closed = true;
        for (ClosingRule rule : rules) {
            rule.closeIfDue(now);
            closed &= rule.isClosed();
        }
        return closed;
    }

    private void take(Replies replies, long now) {
        byTask[replies.task()] = replies;
        for (long due = replies.takeDue(now); due != 0; due &= due - 1) {
            int slot = Long.numberOfTrailingZeros(due);
            rules[slot].reply(replies.task(), replies.arrival(slot));
        }
    }

    private void takeAll(List<Replies> arrivals, long now) {
        long[] answeredSlots = new long[SlotMasks.roundedUp(byTask.length)];
        for (Replies replies : arrivals) {
            byTask[replies.task()] = replies;
            answeredSlots[replies.task()] = replies.takeDue(now);
        }
        BitSet[] answered = SlotMasks.bySlot(answeredSlots, rules.length);
        for (int slot = 0; slot < rules.length; slot++) {
            int own = slot;
            rules[slot].replyAll(answered[slot], () -> lastArrival(arrivals, own));
        }
    }

    private static long lastArrival(List<Replies> arrivals, int slot) {
        long last = 0;
        for (Replies replies : arrivals) {
            last = Math.max(last, replies.arrival(slot));
        }
        return last;
    }

    /** Notes a task as sent in each trial that still awaits another, and tells which those are, as bits. */
    long sendWhereAwaited(int awaited, int task, long now) {
        long slots = 0;
        for (int slot = 0; slot < rules.length; slot++) {
            if (rules[slot].awaits(awaited)) {
                rules[slot].send(task, task + 1, now);
                slots |= 1L << slot;
            }
        }
        return slots;
    }

    /** The results of one of the group's schemes, by task. */
    Sheet results(int scheme, int width) {
        double[] silence = {};
        double[][] rows = new double[byTask.length][];
        for (int task = 0; task < rows.length; task++) {
            Replies replies = byTask[task];
            silence = replies == null && silence.length == 0 ? new double[rules.length * width] : silence;
            rows[task] = replies == null ? silence : replies.results()[scheme];
        }
        return new Sheet(rows, rules.length, width);
    }

    ReplySet[] replySets() {
        ReplySet[] replySets = new ReplySet[rules.length];
        Arrays.setAll(replySets, slot -> rules[slot].replySet());
        return replySets;
    }

    /** For each slot, the nanoseconds from the round's start to its close. */
    long[] latencies() {
        long[] latencies = new long[rules.length];
        Arrays.setAll(latencies, slot -> rules[slot].closedAt());
        return latencies;
    }
}
