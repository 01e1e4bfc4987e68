package dev.laggard.internal.engine.rows;

import dev.laggard.internal.model.tasks.BlockScheme;
import dev.laggard.internal.model.tasks.ReplySet;
import dev.laggard.internal.model.tasks.Roster;
import dev.laggard.internal.model.tasks.Sheet;
import dev.laggard.internal.scenario.plan.Point;
import org.jspecify.annotations.Nullable;

/**
 * How a round went in each slot of a block, whatever a scheme makes of it.
 *
 * @param replySets by task
 * @param attempts how many were sent. It is null where each task was sent once
 */
public record ClosedRound(
        Point point,
        BlockScheme.RoundKey key,
        Truth truth,
        Roster roster,
        ReplySet[] replySets,
        int @Nullable [] attempts,
        Times times) {
    /**
     * What the schemes are to find.
     *
     * @param outputs a row for each, which is the sum over {@code sum-of} inputs
     * @param classes each slot's true class for each input, if the inputs have those
     */
    public record Truth(Sheet outputs, int @Nullable [][] classes) {}

    /** Nanoseconds: from the trial's start to the round's, from that to its close, and of servers' work, which stops at the largest long. */
    public record Times(long[] starts, long[] latencies, long[] busy) {}

    public int slots() {
        return replySets.length;
    }
}
