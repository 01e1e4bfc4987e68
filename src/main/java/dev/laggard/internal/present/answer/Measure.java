package dev.laggard.internal.present.answer;

import dev.laggard.internal.results.statistics.Grid;
import dev.laggard.internal.results.statistics.SummaryColumn;
import dev.laggard.internal.results.statistics.SummaryRow;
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

    /** Its column of {@code summary.csv}. */
    public String column() {
        return figure().header();
    }

    public double of(SummaryRow row) {
        return row.figures().get(figure());
    }

    private SummaryColumn figure() {
        return this == MEAN
                ? SummaryColumn.MSE_MEAN
                : this == MEDIAN ? SummaryColumn.MSE_P50 : SummaryColumn.LATENCY_MS_MEAN;
    }

    /** The figure, with every error on the rounding floor made equal. */
    public double level(SummaryRow row, Grid grid) {
        return this == CLOSING_TIME
                ? of(row)
                : Math.max(of(row), grid.point(row).goals().ratesFloor());
    }
}
