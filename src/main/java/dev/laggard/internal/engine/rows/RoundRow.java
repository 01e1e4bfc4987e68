package dev.laggard.internal.engine.rows;

import dev.laggard.results.RoundResult;
import java.util.Map;

/** A row of {@code trials.csv}. */
public record RoundRow(int point, Map<String, String> swept, String scheme, int trial, int round, Figures figures)
        implements RoundResult {
    @Override
    public double figure(String column) {
        return figures.get(column);
    }
}
