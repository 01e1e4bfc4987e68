package dev.laggard.internal.results.statistics;

import dev.laggard.internal.engine.rows.Figures;
import dev.laggard.results.Summary;
import java.util.Map;

/**
 * A row of {@code summary.csv}.
 *
 * @param fromExtraTrials whether the mean error is that of extra trials, which may be as many as the ordinary ones
 */
public record SummaryRow(
        int point, Map<String, String> swept, String scheme, Figures figures, SampleMean error, boolean fromExtraTrials)
        implements Summary {
    @Override
    public double figure(String column) {
        return figures.get(column);
    }

    /** Whether planted trials made the mean error. Plain ones can miss the rare rounds that make it, and still settle. */
    public boolean isPlanted() {
        return figures.get(SummaryColumn.MSE_PLANTED) == 1;
    }

    public SummaryRow withError(SampleMean better, boolean planted) {
        return new SummaryRow(point, swept, scheme, SummaryColumn.figures(figures, better, planted), better, true);
    }
}
