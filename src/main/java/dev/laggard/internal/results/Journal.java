package dev.laggard.internal.results;

import dev.laggard.internal.scenario.Point;
import java.util.List;
import java.util.stream.Stream;

/** The files that grow trial by trial. All the others can be made again from these. */
enum Journal {
    TRIALS("trials.csv"),
    ESTIMATES("estimates.csv"),
    STRAGGLERS("stragglers.csv");

    private final String file;

    Journal(String file) {
        this.file = file;
    }

    String file() {
        return file;
    }

    /** The columns that most files begin with, and then these. */
    static List<String> header(List<String> axes, String... rest) {
        return Stream.of(List.of("point"), axes, List.of("scheme"), List.of(rest))
                .flatMap(List::stream)
                .toList();
    }

    List<String> header(Grid grid) {
        return switch (this) {
            case TRIALS ->
                header(
                        grid.axes(),
                        "trial",
                        "round",
                        "mse",
                        "agreement",
                        "replies",
                        "stragglers",
                        "longest_run",
                        "missing",
                        "latency_ms");
            case ESTIMATES -> header(List.of(), "trial", "round", "input", "component", "estimate", "truth");
            case STRAGGLERS -> header(List.of(), "trial", "pattern");
        };
    }

    /** How many rows a trial has here. */
    long rows(GridPoint point, int trial) {
        return switch (this) {
            case TRIALS -> point.rowsPerTrial();
            case ESTIMATES -> (long) point.rowsPerTrial() * point.batch() * point.outputLength();
            case STRAGGLERS ->
                point.sampled() && trial < Point.SAMPLED_TRIALS ? point.types().size() : 0;
        };
    }
}
