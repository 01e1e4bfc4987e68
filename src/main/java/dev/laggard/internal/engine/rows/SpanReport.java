package dev.laggard.internal.engine.rows;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * What a lane or a node hands back for a span: only what was {@linkplain Span.Wanted wanted}.
 *
 * @param tally its bytes
 * @param rows those that are kept have these too where they say who straggled
 * @param text the kept rows as {@code trials.csv} has them
 */
public record SpanReport(
        Span span,
        byte @Nullable [] tally,
        @Nullable Scores rows,
        @Nullable RowText text) {

    public byte[] requireTally() {
        return requireNonNull(tally);
    }

    public Scores requireRows() {
        return requireNonNull(rows);
    }
}
