package dev.laggard.internal.engine.lane;

import dev.laggard.internal.engine.rows.RowScorer;
import dev.laggard.internal.engine.rows.Scorer;
import dev.laggard.internal.engine.rows.ServerLoads;
import dev.laggard.internal.engine.rows.Span;
import dev.laggard.internal.engine.rows.SpanResult;
import dev.laggard.internal.model.tasks.BlockScheme;
import dev.laggard.internal.scenario.plan.Point;
import java.util.ArrayList;
import java.util.List;

/**
 * Neighbouring trials of one point, which run side by side on the same actors, each in its own slot of every message.
 *
 * @param scorer takes its rounds as they close
 * @param loads takes what each scheme's servers go through
 */
public record TrialBlock(Point point, Span span, Scorer scorer, ServerLoads[] loads) {
    /** A set of slots is the bits of a long. */
    public static final int MAX_SLOTS = Long.SIZE;

    /** A block whose rounds fill some of a span's rows. */
    public TrialBlock(Point point, Span span, SpanResult result) {
        this(point, span, new RowScorer(result.rows()), result.loads());
    }

    public int slots() {
        return span.trials();
    }

    public int trial(int slot) {
        return span.firstTrial() + slot;
    }

    public BlockScheme.RoundKey key(int round) {
        return new BlockScheme.RoundKey(point.seed(), trial(0), round);
    }

    /** The block as a group of schemes runs it: whole, or one trial after another. */
    public List<TrialBlock> partsFor(SchemeGroup group) {
        List<TrialBlock> parts = new ArrayList<>();
        span.cut(group.path() == SchemeGroup.Path.BLOCKS ? slots() : 1, span.rounds())
                .forEach(part -> parts.add(new TrialBlock(point, part, scorer, loads)));
        return parts;
    }
}
