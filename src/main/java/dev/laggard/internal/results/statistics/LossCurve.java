package dev.laggard.internal.results.statistics;

import dev.laggard.internal.engine.rows.Scores;
import dev.laggard.internal.engine.rows.TrialColumn;
import dev.laggard.internal.model.training.TestSchedule;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One scheme's training at one point: the mean over the trials at each round that is measured. */
public final class LossCurve {
    /** For each measured round. */
    public static final double BYTES = 100;

    /** A row of {@code training.csv}. */
    public record Mark(int round, double timeMs, double loss, double lossLow, double lossHigh, double accuracy) {}

    private final TestSchedule schedule;
    private final Moments[] losses;
    private final double[] times;
    private final double[] accuracies;

    LossCurve(TestSchedule schedule) {
        this.schedule = schedule;
        losses = new Moments[schedule.count()];
        Arrays.setAll(losses, index -> new Moments());
        times = new double[losses.length];
        accuracies = new double[losses.length];
    }

    void add(int round, Scores scores, int row) {
        if (schedule.measures(round)) {
            int index = schedule.index(round);
            losses[index].add(scores.get(row, TrialColumn.LOSS));
            times[index] += TrainingTally.closeMs(scores, row);
            accuracies[index] += scores.get(row, TrialColumn.ACCURACY);
        }
    }

    public int size() {
        return losses.length;
    }

    public Mark at(int index) {
        SampleMean loss = losses[index].result();
        SampleMean.ConfidenceInterval interval = loss.signedInterval();
        return new Mark(
                schedule.round(index),
                times[index] / loss.count(),
                loss.mean(),
                interval.low(),
                interval.high(),
                accuracies[index] / loss.count());
    }

    /** About so many of its marks at most, evenly spaced, and the last. */
    List<Mark> thinned(int most) {
        int stride = (size() - 1) / most + 1;
        return IntStream.range(0, size())
                .filter(index -> index % stride == 0 || index == size() - 1)
                .mapToObj(this::at)
                .toList();
    }
}
