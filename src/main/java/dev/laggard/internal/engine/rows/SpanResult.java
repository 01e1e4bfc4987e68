package dev.laggard.internal.engine.rows;

import java.util.Arrays;

/**
 * What the actors make of a span.
 *
 * @param loads for each scheme, what its servers went through
 *
 */
public record SpanResult(Scores rows, ServerLoads[] loads) {
    /** Rows with nothing known of their servers: those that are read back, or are yet to be run. */
    public static SpanResult of(Scores rows) {
        ServerLoads[] loads = new ServerLoads[rows.schemes()];
        Arrays.setAll(loads, scheme -> new ServerLoads());
        return new SpanResult(rows, loads);
    }
}
