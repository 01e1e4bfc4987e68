package dev.laggard.internal.results.statistics;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import dev.laggard.internal.engine.rows.Scores;
import dev.laggard.internal.engine.rows.TrialColumn;
import dev.laggard.internal.model.training.TestSchedule;
import java.util.List;
import java.util.stream.IntStream;

/** One scheme's training at one point: the mean over the trials at each round that is measured. */
public final class LossCurve {
    /** For each measured round. */
    public static final double BYTES = 900;

    /** A row of {@code training.csv}. */
    public record Mark(int round, double timeMs, double loss, double lossLow, double lossHigh, double accuracy) {}

    private final TestSchedule schedule;
    final Keyed<Measured> marks = new Keyed<>(Measured::new);

    static final class Measured implements Part {
        final Moments loss = new Moments();
        final Sum time = new Sum();
        final Sum accuracy = new Sum();

        @Override
        public void write(Output out) {
            loss.write(out);
            time.write(out);
            accuracy.write(out);
        }

        @Override
        public void merge(Input in) {
            loss.merge(in);
            time.merge(in);
            accuracy.merge(in);
        }
    }

    LossCurve(TestSchedule schedule) {
        this.schedule = schedule;
    }

    void add(int round, Scores scores, int row) {
        if (schedule.measures(round)) {
            Measured mark = marks.at(schedule.index(round));
            mark.loss.add(scores.get(row, TrialColumn.LOSS));
            mark.time.add(TrainingTally.closeMs(scores, row));
            mark.accuracy.add(scores.get(row, TrialColumn.ACCURACY));
        }
    }

    public int size() {
        return schedule.count();
    }

    public Mark at(int index) {
        Measured mark = marks.at(index);
        SampleMean loss = mark.loss.result();
        SampleMean.ConfidenceInterval interval = loss.signedInterval();
        return new Mark(
                schedule.round(index),
                mark.time.mean(),
                loss.mean(),
                interval.low(),
                interval.high(),
                mark.accuracy.mean());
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
