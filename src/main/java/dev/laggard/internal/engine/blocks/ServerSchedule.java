package dev.laggard.internal.engine.blocks;

import dev.laggard.internal.engine.lane.Clock;
import dev.laggard.internal.engine.lane.Computation;
import dev.laggard.internal.engine.lane.TaskObserver;
import dev.laggard.internal.model.tasks.Roster;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * When one server's tasks end, worked out as it is sent them. A round is over before the next is sent, so in each trial its queue is just
 * the time at which it falls free.
 */
public final class ServerSchedule {

    /** One group's queues, by slot. */
    private static final class Queues {
        final long serial;
        final long[] freeAt;

        /** When the latest round's work begins, if its close will cancel what is left. */
        final long[] begins;

        @Nullable
        Tasks unclosed;

        Queues(Tasks first) {
            serial = first.series().serial();
            freeAt = new long[first.times().slots()];
            begins = first.point().timing().cancelLate() ? new long[freeAt.length] : freeAt;
        }
    }

    private static final Queues[] NONE = {};

    private final int server;
    private final BlockContext context;

    /** By group. There are none where no task can meet another round's. */
    private @Nullable Queues[] groups = NONE;

    public ServerSchedule(int server, BlockContext context) {
        this.server = server;
        this.context = context;
    }

    /** Draws the tasks' service times, queues them, and computes and posts the replies that will be in time. */
    public void take(Tasks tasks) {
        Replies[] byTurn = new Replies[tasks.orders().roster().count(server)];
        if (byTurn.length == 0) {
            return;
        }
        ServiceTimes.ServerWork work = tasks.times().begin(server, tasks.slots());
        long setup = work.elapsed()[0];
        work(tasks, work, byTurn);
        if (tasks.point().timing().queues() || context.account().isObserved()) {
            queue(tasks, setup, work.elapsed(), byTurn);
        } else {
            context.account().spent(work.elapsed());
            for (Replies each : byTurn) {
                long expected = each.slots();
                each.keepWithin(tasks.timeLeft());
                noteDropped(tasks, expected & ~each.slots());
            }
        }
        for (Replies each : byTurn) {
            if (each.slots() != 0) {
                Computation.compute(
                        tasks.point().workload(),
                        tasks.orders(),
                        each.task(),
                        tasks.times().slots(),
                        each.slots(),
                        each.results());
                context.clock.post(each);
            }
        }
    }

    /** Gives each reply the delay that it would have if the server were idle. */
    private void work(Tasks tasks, ServiceTimes.ServerWork work, Replies[] byTurn) {
        Roster roster = tasks.orders().roster();
        for (int turn = 0; turn < byTurn.length; turn++) {
            int task = roster.task(server, turn);
            Replies each = context.buffers.empty(
                    task,
                    tasks.orders().schemes(),
                    tasks.times().slots(),
                    tasks.point().workload().outputLength());
            each.expect(work.next(tasks.times(), turn, roster.work(task), each.delays()));
            byTurn[turn] = each;
        }
    }

    /** With no deadline, a reply is dropped only if it would come after the clock's end. */
    private void noteDropped(Tasks tasks, long slots) {
        if (slots != 0 && !tasks.point().timing().hasDeadline()) {
            context.account().outlastsClock(slots);
        }
    }

    /** Adds to each reply's delay the wait for the work of earlier rounds. */
    private void queue(Tasks tasks, long firstSetup, long[] services, Replies[] byTurn) {
        Queues queues = queues(tasks);
        BusyTime account = context.account();
        boolean cancels = tasks.point().timing().cancelLate();
        queues.unclosed = cancels ? tasks : null;
        for (long left = tasks.slots(); left != 0; left &= left - 1) {
            int slot = Long.numberOfTrailingZeros(left);
            long sent = tasks.starts()[slot] + context.clock.now();
            long begins = Math.max(sent, queues.freeAt[slot]);
            queues.begins[slot] = begins;
            queues.freeAt[slot] = Clock.plus(begins, services[slot]);
            if (!cancels) {
                account.spent(server, slot, services[slot]);
            }
            if (account.isObserved()) {
                describe(sent, begins, firstSetup, byTurn);
            }
            postpone(tasks, byTurn, slot, begins - sent);
        }
    }

    /** Makes one slot's replies wait, and drops those that are then late. */
    private void postpone(Tasks tasks, Replies[] byTurn, int slot, long wait) {
        for (Replies each : byTurn) {
            long delay = Clock.plus(wait, each.delays()[slot]);
            if ((each.slots() >>> slot & 1) == 1 && delay <= tasks.timeLeft()) {
                each.fill(slot, delay);
            } else {
                noteDropped(tasks, each.slots() & 1L << slot);
                each.drop(slot);
            }
        }
    }

    private void describe(long sent, long start, long setup, Replies[] byTurn) {
        long begun = Clock.plus(start, setup);
        if (setup > 0) {
            context.account().queued(server, TaskObserver.SETUP, sent, start, begun);
        }
        for (Replies each : byTurn) {
            long finish = Clock.plus(start, each.delays()[0]);
            context.account().queued(server, each.task(), sent, begun, each.slots() == 0 ? -1 : finish);
            begun = finish;
        }
    }

    /** Takes what is left of the closed round's work out of the queues. */
    public void cancel(Tasks.Cancel cancel) {
        Queues queues = cancel.group() < groups.length ? groups[cancel.group()] : null;
        if (queues == null || queues.unclosed == null) {
            return;
        }
        Tasks tasks = queues.unclosed;
        queues.unclosed = null;
        for (long left = tasks.slots(); left != 0; left &= left - 1) {
            int slot = Long.numberOfTrailingZeros(left);
            long close = tasks.starts()[slot] + cancel.latencies()[slot];
            queues.freeAt[slot] = Math.max(queues.begins[slot], Math.min(queues.freeAt[slot], close));
            context.account().spent(server, slot, queues.freeAt[slot] - queues.begins[slot]);
        }
    }

    /** A new series finds the server idle. */
    private Queues queues(Tasks tasks) {
        int group = tasks.series().group();
        groups = group < groups.length ? groups : Arrays.copyOf(groups, group + 1);
        Queues queues = groups[group];
        if (queues == null || queues.serial != tasks.series().serial()) {
            queues = new Queues(tasks);
            groups[group] = queues;
        }
        return queues;
    }
}
