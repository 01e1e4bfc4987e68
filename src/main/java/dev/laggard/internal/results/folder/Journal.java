package dev.laggard.internal.results.folder;

import dev.laggard.internal.engine.rows.Column;
import dev.laggard.internal.engine.rows.Scores;
import dev.laggard.internal.results.statistics.Grid;
import dev.laggard.internal.results.statistics.GridPoint;
import java.util.List;
import java.util.stream.Stream;

/** The files that grow trial by trial. All the others can be made again from these. */
enum Journal {
    TRIALS("trials.csv"),
    ESTIMATES("estimates.csv"),
    STRAGGLERS("stragglers.csv"),
    EXTRA_TRIALS("extra-trials.csv"),
    METHODS("methods.csv");

    private final String file;

    Journal(String file) {
        this.file = file;
    }

    String file() {
        return file;
    }

    /** Whether its rows belong to one mean's extra trials, and not to a point's ordinary ones. */
    boolean isByMean() {
        return this == EXTRA_TRIALS || this == METHODS;
    }

    /** The columns that most files begin with, and then these. */
    static List<String> header(List<String> axes, String... rest) {
        return Stream.of(List.of("point"), axes, List.of("scheme"), List.of(rest))
                .flatMap(List::stream)
                .toList();
    }

    static List<String> header(List<String> first, List<? extends Column> figures) {
        return Stream.concat(first.stream(), figures.stream().map(Column::header))
                .toList();
    }

    List<String> header(Grid grid) {
        return switch (this) {
            case TRIALS ->
                header(header(grid.axes(), "trial", "round"), grid.columns().list());
            case EXTRA_TRIALS -> header(grid.axes(), "trial", "weight", "mse");
            case METHODS -> header(grid.axes(), "method", "patterns");
            case ESTIMATES -> header(List.of(), "trial", "round", "input", "component", "estimate", "truth");
            case STRAGGLERS -> header(List.of(), "trial", "pattern");
        };
    }

    /** How many rows an ordinary trial has here. */
    long rows(GridPoint point, int trial) {
        return switch (this) {
            case TRIALS -> point.rowsPerTrial();
            case EXTRA_TRIALS, METHODS -> 0;
            case ESTIMATES ->
                (long) point.rowsPerTrial()
                        * point.sizes().outputs()
                        * point.sizes().outputLength();
            case STRAGGLERS ->
                point.sampled() && trial < Scores.SAMPLED_TRIALS
                        ? point.schemes().size()
                        : 0;
        };
    }
}
