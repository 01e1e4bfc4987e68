package dev.laggard.internal.engine.rows;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What a lane or a node hands back for a span.
 *
 * @param loads for each scheme, what its servers went through
 * @param text the rows as {@code trials.csv} has them, if they are to be written and the lane has spared the writer that work
 */
public record SpanResult(
        Scores rows, ServerLoads[] loads, @Nullable RowText text) {
    /** Rows with nothing known of their servers: those that are read back, or are yet to be run. */
    public static SpanResult of(Scores rows) {
        ServerLoads[] loads = new ServerLoads[rows.schemes()];
        Arrays.setAll(loads, scheme -> new ServerLoads());
        return new SpanResult(rows, loads, null);
    }

    public SpanResult withText() {
        return text != null ? this : new SpanResult(rows, loads, RowText.of(rows));
    }
}
