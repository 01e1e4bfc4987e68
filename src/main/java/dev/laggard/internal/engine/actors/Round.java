package dev.laggard.internal.engine.actors;

import static java.util.Objects.requireNonNull;

import dev.laggard.internal.engine.lane.BusyTime;
import dev.laggard.internal.engine.lane.Clock;
import dev.laggard.internal.engine.lane.Orders;
import dev.laggard.internal.engine.lane.Replies;
import dev.laggard.internal.engine.lane.SchemeGroup;
import dev.laggard.internal.engine.lane.TaskObserver;
import dev.laggard.internal.engine.lane.TrialBlock;
import dev.laggard.internal.engine.rows.ClosedRound;
import dev.laggard.internal.model.tasks.Roster;
import dev.laggard.internal.model.tasks.Sheet;
import dev.laggard.internal.model.training.Descent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** One round of a block, for one group of schemes, from its start to its close. */
final class Round {
    /** A round's outputs as they should be, and the tasks that its schemes made of its inputs. */
    record Work(ClosedRound.Truth truth, Orders.Encoded orders) {}

    private final TrialBlock block;
    private final SchemeGroup group;
    private final Work work;
    private final Tasks tasks;
    private final BusyTime busy;
    private final ReplyCollector collector;

    /** For each slot, the nanoseconds from the start to the close, once it has closed. */
    private long @Nullable [] latencies;

    Round(TrialBlock block, SchemeGroup group, Work work, Tasks tasks, BusyTime busy, long start) {
        this.block = block;
        this.group = group;
        this.work = work;
        this.tasks = tasks;
        this.busy = busy;
        collector =
                new ReplyCollector(tasks, roster(), work.orders().encodings()[0].closing(group.waitFor()), start);
    }

    long serial() {
        return tasks.round().serial();
    }

    Tasks tasks() {
        return tasks;
    }

    Roster roster() {
        return work.orders().roster();
    }

    long deadline() {
        return collector.start() + tasks.timeLeft();
    }

    /** When the spares are sent their tasks, if that is before the deadline. */
    OptionalLong sparesTime() {
        long after = roster().sparesAfter().orElse(Clock.NEVER);
        return after < tasks.timeLeft() ? OptionalLong.of(collector.start() + after) : OptionalLong.empty();
    }

    /** Sends each spare its task, in the trials that still await the one that it backs up. */
    void sendToSpares(long now, Fleet servers) {
        for (int spare = roster().firstServers(); spare < roster().servers(); spare++) {
            long slots = collector.sendWhereAwaited(roster().backedUpBy(spare), roster().task(spare, 0), now);
            if (slots != 0) {
                servers.send(spare, tasks.later(slots, Math.max(0, deadline() - now)));
            }
        }
    }

    /** Takes what has arrived, and tells whether the round has now closed in every trial. */
    boolean collect(List<Replies> replies, long now) {
        boolean closed = collector.closeIfDue(replies, now);
        latencies = closed ? collector.latencies() : latencies;
        return closed;
    }

    long[] latencies() {
        return requireNonNull(latencies);
    }

    /** What the servers are told at the close, if late tasks are cancelled. */
    Optional<Server.Cancel> cancellation() {
        return block.point().timing().cancelLate()
                ? Optional.of(new Server.Cancel(tasks.round(), latencies()))
                : Optional.empty();
    }

    /** Each scheme's share of the closed round. A lane delivers in order, so a decoder comes after any cancelling. */
    List<Decoder.Decode> toDecode(Descent @Nullable [] descents, TaskObserver observer) {
        long[] starts = new long[block.slots()];
        Arrays.setAll(starts, slot -> tasks.origins()[slot] + collector.start());
        ClosedRound.Times times = new ClosedRound.Times(starts, latencies(), busy.bySlot());
        ClosedRound closed = new ClosedRound(
                block.point(), block.key(tasks.round().number()), work.truth(), roster(), collector.replySets(), times);
        List<Decoder.Decode> decodes = new ArrayList<>();
        for (int i = 0; i < group.schemes().length; i++) {
            Sheet results = collector.results(i, work.truth().outputs().width());
            decodes.add(new Decoder.Decode(
                    serial(),
                    block.scorer(),
                    group.schemes()[i],
                    work.orders().encodings()[i],
                    results,
                    closed,
                    descents,
                    observer));
        }
        return decodes;
    }
}
