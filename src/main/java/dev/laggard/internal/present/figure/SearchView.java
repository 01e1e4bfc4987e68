package dev.laggard.internal.present.figure;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.present.figure.Estimate.Standing;
import dev.laggard.results.Row;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A search with no sweep: {@code search.csv}, the figure at each value that was tried. */
record SearchView(FindFolder find) implements FolderView {
    private static final String TRIALS = "trials";

    @Override
    public List<String> axes() {
        return Stream.of(find.setting(), "value").distinct().toList();
    }

    @Override
    public Optional<String> ownAxis() {
        return Optional.of(find.setting());
    }

    @Override
    public List<String> columns() {
        return Stream.of("figure", find.of(), "figure_low", "figure_high", TRIALS)
                .distinct()
                .toList();
    }

    @Override
    public String defaultColumn() {
        return find.of();
    }

    @Override
    public Quantity quantity(String column) {
        return column.equals(TRIALS)
                ? new Quantity(column, Double.NaN)
                : new Quantity(isFigure(column) ? Titles.column(find.of()) : column, find.target());
    }

    private boolean isFigure(String column) {
        return column.equals("figure") || column.equals(find.of());
    }

    @Override
    public List<Row> rows(String x, String column) {
        Map<String, Double> edges = edges();
        return find.lines(find.search()).stream()
                .map(line -> {
                    String scheme = line.text("scheme");
                    Swept value = Swept.scalar(line.text("value") + (find.isTime() ? "ms" : ""));
                    Standing standing =
                            edges.getOrDefault(scheme, Double.NaN) == value.number() ? Standing.EDGE : Standing.SOUND;
                    Estimate estimate = isFigure(column)
                            ? new Estimate(
                                    line.number("figure"),
                                    line.number("figure_low"),
                                    line.number("figure_high"),
                                    standing)
                            : new Estimate(line.number(column), Double.NaN, Double.NaN, standing);
                    return new Row(Map.of(axes().contains(x) ? x : find.setting(), value), scheme, "", estimate);
                })
                .toList();
    }

    /** The answers that are an end of the range, by scheme. A search that has no answer has no point to mark. */
    private Map<String, Double> edges() {
        Map<String, Double> edges = new HashMap<>();
        for (StoredCsv.Line line : find.found().lines()) {
            if (FoundView.standing(line) == Standing.EDGE) {
                edges.put(line.text("scheme"), line.number("value"));
            } else if (FoundView.standing(line) == Standing.NONE) {
                find.warnings()
                        .accept(find.path() + ": the search found none for " + Causes.quote(line.text("scheme"))
                                + ". Its series shows the values that were tried.");
            }
        }
        return edges;
    }
}
