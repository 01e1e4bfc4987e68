package dev.laggard.internal.results.statistics;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import dev.laggard.internal.engine.rows.Scores;
import dev.laggard.internal.engine.rows.TrialColumn;
import dev.laggard.internal.model.training.TestSchedule;

/** Adds up how one scheme's trials of training end, and when they reach the target. Each trial's rounds come in order. */
final class TrainingTally extends Parts {

    final Moments finalLoss = part("loss", new Moments());
    final Moments finalAccuracy = part("accuracy", new Moments());
    final Moments timeToTarget = part("to target", new Moments());
    final Moments duration = part("duration", new Moments());
    private final TestSchedule schedule;
    private final Reaching reaching = part("open", new Reaching());

    /** When the trial under way first met the target, if it has. A span may have only some of its rounds. */
    private final class Reaching implements Part {
        double time = Double.NaN;
        int rounds;

        void add(double metAt, int more) {
            time = Double.isNaN(time) ? metAt : time;
            rounds += more;
            if (rounds == schedule.rounds()) {
                if (!Double.isNaN(time)) {
                    timeToTarget.add(time);
                }
                time = Double.NaN;
                rounds = 0;
            }
        }

        @Override
        public void write(Output out) {
            out.writeDouble(time);
            out.writeVarInt(rounds, true);
        }

        @Override
        public void merge(Input in) {
            add(in.readDouble(), in.readVarInt(true));
        }
    }

    TrainingTally(TestSchedule schedule) {
        this.schedule = schedule;
    }

    static double closeMs(Scores scores, int row) {
        return scores.get(row, TrialColumn.START_MS) + scores.get(row, TrialColumn.LATENCY_MS);
    }

    void add(int round, Scores scores, int row) {
        double loss = scores.get(row, TrialColumn.LOSS);
        reaching.add(loss <= schedule.targetLoss() ? closeMs(scores, row) : Double.NaN, 1);
        if (round == schedule.rounds() - 1) {
            finalLoss.add(loss);
            finalAccuracy.add(scores.get(row, TrialColumn.ACCURACY));
            duration.add(closeMs(scores, row));
        }
    }

    double reachedShare() {
        return Double.isNaN(schedule.targetLoss()) ? Double.NaN : (double) timeToTarget.count() / finalLoss.count();
    }
}
