package dev.laggard.internal.results.statistics;

import dev.laggard.internal.engine.rows.Scores;
import dev.laggard.internal.engine.rows.TrialColumn;
import dev.laggard.internal.model.training.TestSchedule;

/** Adds up how one scheme's trials of training end, and when they reach the target. Each trial's rounds come in order. */
final class TrainingTally {
    final Moments finalLoss = new Moments();
    final Moments finalAccuracy = new Moments();
    final Moments timeToTarget = new Moments();
    final Moments duration = new Moments();

    private final TestSchedule schedule;
    private boolean reached;

    TrainingTally(TestSchedule schedule) {
        this.schedule = schedule;
    }

    static double closeMs(Scores scores, int row) {
        return scores.get(row, TrialColumn.START_MS) + scores.get(row, TrialColumn.LATENCY_MS);
    }

    void add(int round, Scores scores, int row) {
        double loss = scores.get(row, TrialColumn.LOSS);
        if (!reached && loss <= schedule.targetLoss()) {
            reached = true;
            timeToTarget.add(closeMs(scores, row));
        }
        if (round == schedule.rounds() - 1) {
            finalLoss.add(loss);
            finalAccuracy.add(scores.get(row, TrialColumn.ACCURACY));
            duration.add(closeMs(scores, row));
            reached = false;
        }
    }

    double reachedShare() {
        return Double.isNaN(schedule.targetLoss()) ? Double.NaN : (double) timeToTarget.count() / finalLoss.count();
    }
}
