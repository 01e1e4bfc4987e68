package dev.laggard.internal.engine.rows;

import dev.laggard.internal.model.tasks.ReplySet;
import dev.laggard.internal.model.tasks.Roster;
import dev.laggard.internal.model.tasks.Sheet;

/**
 * How a round went in each slot of a block, whatever a scheme makes of it.
 *
 * @param truth a row for each output, which is the sum over {@code sumOf} inputs
 * @param classes each slot's true class for each input, or no slots
 * @param replySets by task
 * @param starts the nanoseconds from the trial's start to the round's
 * @param latencies those from the round's start to its close
 * @param busy those that servers spent on its tasks, which stop at the largest long
 * @param pastClock the slots, as bits, in which a task with no deadline would have ended after the clock does
 */
public record ClosedRound(
        int firstTrial,
        int number,
        Sheet truth,
        int[][] classes,
        int sumOf,
        int servers,
        Roster roster,
        ReplySet[] replySets,
        long[] starts,
        long[] latencies,
        long[] busy,
        long pastClock) {}
