package dev.laggard.internal.present.figure;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.present.answer.Titles;
import dev.laggard.internal.present.figure.Estimate.Standing;
import dev.laggard.internal.results.statistics.Aim;
import dev.laggard.internal.results.statistics.FoundRow;
import dev.laggard.results.Found;
import dev.laggard.results.Row;
import dev.laggard.results.Tried;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A search with no sweep: {@code search.csv}, the figure at each value that was tried. */
record SearchView(Aim aim, List<FoundRow> found, Consumer<String> warnings) implements FolderView {
    private static final String TRIALS = "trials";

    @Override
    public List<String> axes() {
        return Stream.of(aim.setting(), "value").distinct().toList();
    }

    @Override
    public Optional<String> ownAxis() {
        return Optional.of(aim.setting());
    }

    @Override
    public List<String> columns() {
        return Stream.of("figure", aim.of(), "figure_low", "figure_high", TRIALS)
                .distinct()
                .toList();
    }

    @Override
    public String defaultColumn() {
        return aim.of();
    }

    @Override
    public Quantity quantity(String column) {
        return column.equals(TRIALS)
                ? new Quantity(column, Double.NaN)
                : new Quantity(isFigure(column) ? Titles.column(aim.of()) : column, aim.level());
    }

    private boolean isFigure(String column) {
        return column.equals("figure") || column.equals(aim.of());
    }

    @Override
    public List<Row> rows(String x, String column) {
        List<Row> rows = new ArrayList<>();
        for (FoundRow search : found) {
            if (search.status() == Found.Status.NONE) {
                warnings.accept("the search found none for " + Causes.quote(search.scheme())
                        + ". Its series shows the values that were tried.");
            }
            for (Tried tried : search.tried()) {
                Swept value = Swept.scalar(Numbers.text(tried.value()) + aim.unit());
                boolean edge = search.status() == Found.Status.EDGE && search.value() == tried.value();
                rows.add(new Row(
                        Map.of(axes().contains(x) ? x : aim.setting(), value),
                        search.scheme(),
                        "",
                        estimate(tried, column, edge ? Standing.EDGE : Standing.SOUND)));
            }
        }
        return rows;
    }

    private static Estimate estimate(Tried tried, String column, Standing standing) {
        return switch (column) {
            case TRIALS -> new Estimate(tried.trials(), standing);
            case "figure_low" -> new Estimate(tried.figureLow(), standing);
            case "figure_high" -> new Estimate(tried.figureHigh(), standing);
            default -> new Estimate(tried.figure(), tried.figureLow(), tried.figureHigh(), standing);
        };
    }
}
