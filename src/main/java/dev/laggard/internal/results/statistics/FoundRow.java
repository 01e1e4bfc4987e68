package dev.laggard.internal.results.statistics;

import dev.laggard.results.Found;
import dev.laggard.results.Tried;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NoSuchElementException;

/** A row of {@code found.csv}, with its rows of {@code search.csv}. */
public record FoundRow(
        Map<String, String> swept,
        String scheme,
        String setting,
        double value,
        double low,
        double high,
        Status status,
        double figure,
        List<Tried> tried)
        implements Found {
    @Override
    public double figure(String column) {
        return switch (column.toLowerCase(Locale.ROOT)) {
            case "value" -> value;
            case "low" -> low;
            case "high" -> high;
            case "figure" -> figure;
            default ->
                throw new NoSuchElementException(
                        "There is no column \"" + column + "\". There are value, low, high, figure.");
        };
    }
}
