package dev.laggard.internal.engine.lane;

import dev.laggard.internal.engine.rows.ClosedRound;
import dev.laggard.internal.engine.rows.Scorer;
import dev.laggard.internal.model.tasks.BlockScheme;
import dev.laggard.internal.model.tasks.Roster;
import dev.laggard.internal.model.tasks.Sheet;
import dev.laggard.internal.model.training.Descent;
import org.jspecify.annotations.Nullable;

/**
 * One scheme's share of a closed round, for its decoder.
 *
 * @param repliers whose reply each task has, and in which of that server's turns
 * @param descents where each slot's training stood before it, if it trains
 */
public record Decode(
        Scorer scorer,
        int scheme,
        BlockScheme.Encoding encoding,
        Sheet results,
        Roster repliers,
        ClosedRound round,
        Descent @Nullable [] descents,
        TaskObserver observer) {}
