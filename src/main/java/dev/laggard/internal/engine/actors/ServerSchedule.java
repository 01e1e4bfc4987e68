package dev.laggard.internal.engine.actors;

import dev.laggard.internal.engine.lane.BusyTime;
import dev.laggard.internal.engine.lane.Clock;
import dev.laggard.internal.engine.lane.Replies;
import dev.laggard.internal.engine.lane.ServiceTimes;
import dev.laggard.internal.engine.lane.TaskObserver;
import dev.laggard.internal.scenario.plan.Point;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * When one server's tasks end. It has a {@link TaskQueue} in each trial of a block, for each group of schemes, in which a
 * round's set-up and tasks are one entry.
 */
final class ServerSchedule {
    /** A later round's tasks that a cancelling has brought forward, with their new replies by turn. */
    record MovedUp(Tasks tasks, Replies[] replies) {}

    /** Tasks, and the clock's time when they came. */
    private record Taken(Tasks tasks, long at) {}

    /** One group's queues by slot, and the tasks whose round has not closed, if the close will cancel them. */
    private record GroupQueues(long block, List<TaskQueue<Tasks>> bySlot, List<Taken> unclosed) {}

    private final int server;
    private final ServerContext context;

    /** By group. There are none where no task can meet another round's. */
    private @Nullable List<GroupQueues> groups;

    ServerSchedule(int server, ServerContext context) {
        this.server = server;
        this.context = context;
    }

    int server() {
        return server;
    }

    ServerContext context() {
        return context;
    }

    /** Draws the tasks' service times and queues them. The replies, by turn, have a filled slot for each that will be in time. */
    Replies[] admit(Tasks tasks) {
        Replies[] replies = new Replies[tasks.orders().count(server)];
        if (replies.length == 0) {
            return replies;
        }
        ServiceTimes.ServerWork serverWork = tasks.times().begin(server, tasks.slots());
        long setup = serverWork.elapsed()[0];
        work(tasks, serverWork, replies);
        if (tasks.point().timing().queues() || tasks.times().slots() == 1) {
            queue(tasks, setup, serverWork.elapsed(), replies);
        } else {
            context.account(tasks).spent(serverWork.elapsed());
            for (Replies each : replies) {
                long expected = each.slots();
                each.keepWithin(tasks.timeLeft());
                noteDropped(tasks, expected & ~each.slots());
            }
        }
        return replies;
    }

    /** With no deadline, a reply is dropped only if it would come after the clock's end. */
    private void noteDropped(Tasks tasks, long slots) {
        if (slots != 0 && !tasks.point().timing().hasDeadline()) {
            context.account(tasks).outlastsClock(slots);
        }
    }

    /** Gives each reply the delay that it would have if the server were idle. */
    private void work(Tasks tasks, ServiceTimes.ServerWork serverWork, Replies[] replies) {
        for (int turn = 0; turn < replies.length; turn++) {
            Replies each = context.empty(tasks, server, turn);
            each.expect(serverWork.next(tasks.times(), turn, tasks.orders().work(server, turn), each.delays()));
            replies[turn] = each;
        }
    }

    /** Adds to each reply's delay the wait for the work of earlier rounds. */
    private void queue(Tasks tasks, long firstSetup, long[] services, Replies[] replies) {
        long now = context.clock().now();
        BusyTime account = context.account(tasks);
        Point.Timing timing = tasks.point().timing();
        GroupQueues queues = timing.queues() ? queues(tasks) : null;
        if (queues != null && timing.cancelLate()) {
            queues.unclosed().add(new Taken(tasks, now));
        }
        for (long left = tasks.slots(); left != 0; left &= left - 1) {
            int slot = Long.numberOfTrailingZeros(left);
            long sent = tasks.origins()[slot] + now;
            long start = queues == null ? sent : join(queues.bySlot().get(slot), tasks, sent, services[slot]);
            if (!timing.cancelLate()) {
                account.spent(server, slot, services[slot]);
            }
            if (tasks.times().slots() == 1) {
                describe(account, sent, start, firstSetup, replies);
            }
            postpone(tasks, replies, slot, start - sent, 0);
        }
    }

    private static long join(TaskQueue<Tasks> queue, Tasks tasks, long sent, long service) {
        return tasks.point().timing().cancelLate() ? queue.add(tasks, sent, service) : queue.add(sent, service);
    }

    /** Makes one slot's replies wait, and drops those that are then late. Some of their time may have passed already. */
    private void postpone(Tasks tasks, Replies[] replies, int slot, long wait, long passed) {
        for (Replies each : replies) {
            long delay = Clock.plus(wait, each.delays()[slot]);
            if ((each.slots() >>> slot & 1) == 1 && delay <= tasks.timeLeft()) {
                each.fill(slot, Math.max(0, delay - passed));
            } else {
                noteDropped(tasks, each.slots() & 1L << slot);
                each.drop(slot);
            }
        }
    }

    private void describe(BusyTime account, long sent, long start, long setup, Replies[] replies) {
        long begun = Clock.plus(start, setup);
        if (setup > 0) {
            account.queued(server, TaskObserver.SETUP, sent, start, begun);
        }
        for (Replies each : replies) {
            long finish = Clock.plus(start, each.delays()[0]);
            account.queued(server, each.task(), sent, begun, each.slots() == 0 ? -1 : finish);
            begun = finish;
        }
    }

    /**
     * Takes a closed round's tasks out of the queues. Later rounds' tasks are there only on the wall clock, where rounds really
     * overlap and a block has one slot.
     */
    List<MovedUp> cancel(Server.Cancel cancel) {
        GroupQueues queues = groups == null || cancel.round().group() >= groups.size()
                ? null
                : groups.get(cancel.round().group());
        Taken taken = queues == null ? null : remove(queues.unclosed(), cancel.round());
        if (queues == null || taken == null) {
            return List.of();
        }
        Tasks tasks = taken.tasks();
        long roundStart = taken.at() + tasks.timeLeft() - tasks.point().timing().deadline();
        BusyTime account = context.account(tasks);
        List<MovedUp> movedUp = new ArrayList<>(0);
        TaskQueue.Listener<Tasks> behind = (later, arrival, start) -> movedUp.add(moveUp(later, arrival, start));
        for (long left = tasks.slots(); left != 0; left &= left - 1) {
            int slot = Long.numberOfTrailingZeros(left);
            long close = tasks.origins()[slot] + roundStart + cancel.latencies()[slot];
            account.spent(server, slot, queues.bySlot().get(slot).cancel(tasks, close, behind));
        }
        return movedUp;
    }

    private MovedUp moveUp(Tasks tasks, long arrival, long start) {
        Replies[] replies = new Replies[tasks.orders().count(server)];
        work(tasks, tasks.times().begin(server, tasks.slots()), replies);
        postpone(
                tasks,
                replies,
                0,
                start - arrival,
                tasks.origins()[0] + context.clock().now() - arrival);
        return new MovedUp(tasks, replies);
    }

    private static @Nullable Taken remove(List<Taken> unclosed, Tasks.RoundId round) {
        for (int i = 0; i < unclosed.size(); i++) {
            if (unclosed.get(i).tasks().round().serial() == round.serial()) {
                return unclosed.remove(i);
            }
        }
        return null;
    }

    /** A new block finds the server idle. */
    private GroupQueues queues(Tasks tasks) {
        int group = tasks.round().group();
        groups = groups == null ? new ArrayList<>(1) : groups;
        while (groups.size() <= group) {
            groups.add(new GroupQueues(-1, List.of(), List.of()));
        }
        if (groups.get(group).block() != tasks.round().block()) {
            List<TaskQueue<Tasks>> bySlot = new ArrayList<>(tasks.times().slots());
            while (bySlot.size() < tasks.times().slots()) {
                bySlot.add(new TaskQueue<>());
            }
            groups.set(group, new GroupQueues(tasks.round().block(), bySlot, new ArrayList<>(0)));
        }
        return groups.get(group);
    }
}
