package dev.laggard.internal.engine.rows;

import static java.util.Objects.requireNonNull;

import dev.laggard.internal.model.tasks.Decoding;
import dev.laggard.internal.model.tasks.ReplySet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Fills a span's rows from its rounds as they closed. */
public record RowScorer(Scores rows) implements Scorer {
    @Override
    public Decoded score(ClosedRound round, int scheme, Function<ReplySet[], Decoded> decoder) {
        Decoded decoded = decoder.apply(round.replySets());
        Outcome outcome = new Outcome(round, decoded);
        int first = rows.row(round.key().firstTrial(), round.key().round(), scheme);
        for (TrialColumn column : TrialColumn.ALL) {
            if (rows.columns().has(column)) {
                fill(first * rows.columns().count() + rows.columns().place(column), round.slots(), column.of(outcome));
            }
        }
        if (rows.vectors() != null
                || rows.samples(round.key().firstTrial(), round.key().round())) {
            keepDetails(round, scheme, decoded.decoding());
        }
        return decoded;
    }

    private void fill(int first, int slots, double @Nullable [] figures) {
        int step = rows.span().rounds() * rows.schemes() * rows.columns().count();
        double[] values = rows.values();
        for (int slot = 0; slot < slots; slot++) {
            values[first + slot * step] = figures == null ? Double.NaN : figures[slot];
        }
    }

    private void keepDetails(ClosedRound round, int scheme, Decoding decoding) {
        Scores.Vectors vectors = rows.vectors();
        for (int slot = 0; slot < round.slots(); slot++) {
            int trial = round.key().firstTrial() + slot;
            int row = rows.row(trial, round.key().round(), scheme);
            if (vectors != null) {
                vectors.estimates()[row] = decoding.estimates().column(slot);
                vectors.truths()[row] = round.truth().outputs().column(slot);
            }
            if (rows.samples(trial, round.key().round())) {
                requireNonNull(rows.whoStraggled())[row] = round.roster()
                        .byServer(round.replySets()[slot], round.point().servers())
                        .letters();
            }
        }
    }
}
