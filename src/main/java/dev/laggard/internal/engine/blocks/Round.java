package dev.laggard.internal.engine.blocks;

import dev.laggard.internal.engine.lane.SchemeGroup;
import dev.laggard.internal.engine.lane.Servers;
import dev.laggard.internal.engine.rows.ClosedRound;
import dev.laggard.internal.model.tasks.BlockScheme;
import dev.laggard.internal.model.tasks.Roster;
import dev.laggard.internal.model.tasks.Sheet;

/** One round of a block, for one group of schemes, from its start to its close. */
final class Round {

    private final ClosedRound.Truth truth;
    private final Tasks tasks;
    private final Roster roster;
    private final ReplyCollector collector;

    Round(SchemeGroup group, ClosedRound.Truth truth, Tasks tasks) {
        this.truth = truth;
        this.tasks = tasks;
        roster = tasks.orders().roster();
        collector = new ReplyCollector(tasks, roster, encoding(0).closing(group.waitFor()));
    }

    /** Sends each spare its task, in the trials that still await the one that it backs up. */
    void sendToSpares(long now, Servers servers) {
        for (int spare = roster.firstServers(); spare < roster.servers(); spare++) {
            long slots = collector.sendWhereAwaited(roster.backedUpBy(spare), roster.task(spare, 0), now);
            if (slots != 0) {
                servers.send(spare, tasks.later(slots, tasks.timeLeft() - now));
            }
        }
    }

    /** Takes what has arrived, and tells whether the round has now closed in every trial. */
    boolean collect(BlockClock.Arrivals arrivals) {
        return collector.closeIfDue(arrivals.replies(), arrivals.now());
    }

    ClosedRound closed(BlockScheme.RoundKey key, long[] busy) {
        return new ClosedRound(
                tasks.point(),
                key,
                truth,
                roster,
                collector.replySets(),
                null,
                new ClosedRound.Times(tasks.starts(), collector.latencies(), busy));
    }

    /** Of the group's nth scheme. */
    BlockScheme.Encoding encoding(int nth) {
        return tasks.orders().encodings()[nth];
    }

    Sheet results(int nth) {
        return collector.results(nth, truth.outputs().width());
    }
}
