package dev.laggard.internal.results.statistics;

import dev.laggard.internal.engine.rows.Scores;
import dev.laggard.internal.engine.rows.SpanResult;
import dev.laggard.internal.engine.rows.TrialColumn;

/** Adds up one mean's extra trials. It keeps each trial's weight and error too, while those are to have rows. */
public final class MeanTally extends SpanTally {

    private final int warmUp;
    private final Moments values = parts.part("values", new Moments());
    private final Values rows = parts.part("rows", new Values());
    private final TrialMeans byTrial;
    private boolean keepsRows;

    public MeanTally(GridPoint point) {
        warmUp = point.timing().warmUp();
        byTrial = parts.part("open", new TrialMeans(point.countedRounds(), mse -> add(1, mse)));
    }

    /** Whether the trials that come next are to have rows. */
    public void keepRows(boolean wanted) {
        keepsRows = wanted;
    }

    /** A planted trial has one round. */
    @Override
    public void add(SpanResult result) {
        Scores scores = result.rows();
        for (int row = 0; row < scores.rows(); row++) {
            if (scores.span().isPlanted()) {
                add(scores.weight(row), scores.get(row, TrialColumn.MSE));
            } else if (scores.round(row) >= warmUp) {
                byTrial.add(scores.get(row, TrialColumn.MSE));
            }
        }
    }

    public void add(double weight, double mse) {
        values.add(StopRule.weighted(weight, mse));
        if (keepsRows) {
            rows.add(weight);
            rows.add(mse);
        }
    }

    /** Gives up the rows so far: a weight and an error for each. */
    public double[] takeRows() {
        double[] taken = rows.array().clone();
        rows.clear();
        return taken;
    }

    public int trials() {
        return values.count();
    }

    public SampleMean mean() {
        return values.result();
    }
}
