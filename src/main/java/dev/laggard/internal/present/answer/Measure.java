package dev.laggard.internal.results.statistics;

import dev.laggard.results.Summary;
import java.util.Collection;

/** What schemes and settings are ranked by. */
public enum Measure {
    MEAN,
    MEDIAN,
    CLOSING_TIME;

    /** Means where all of them have settled, and otherwise medians. */
    public static Measure ofError(Collection<SummaryRow> rows) {
        return rows.stream().anyMatch(Measure::isDoubtful) ? MEDIAN : MEAN;
    }

    /** Whether a mean error has not settled. An infinite one is not in doubt. */
    public static boolean isDoubtful(Summary row) {
        return !row.mseSettled() && Double.isFinite(row.mseMean());
    }

    public double of(Summary row) {
        return switch (this) {
            case MEAN -> row.mseMean();
            case MEDIAN -> row.mseP50();
            case CLOSING_TIME -> row.latencyMsMean();
        };
    }

    /** The figure, with every error on the rounding floor made equal. */
    public double level(Summary row, Grid grid) {
        return this == CLOSING_TIME
                ? of(row)
                : Math.max(of(row), grid.point(row).goals().ratesFloor());
    }
}
