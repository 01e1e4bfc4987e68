package dev.laggard.internal.results.statistics;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import dev.laggard.internal.engine.rows.Scores;
import dev.laggard.internal.engine.rows.TrialColumn;
import java.math.BigInteger;
import java.util.List;
import java.util.NavigableMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the report draws for one scheme at a sampled point, in a size that does not grow with the trials. */
public final class Detail extends Parts {

    private static final int MOST_DOTS = 300;
    private static final int MOST_STEPS = 100;

    /** The rounds that share a run's length, or a place in their trial. */
    public static final class Group implements Part {
        private final Sum mse = new Sum();
        private final Count stragglers = new Count();

        void add(Scores scores, int row) {
            mse.add(scores.get(row, TrialColumn.MSE));
            stragglers.add((long) scores.get(row, TrialColumn.STRAGGLERS));
        }

        public double mse() {
            return mse.mean();
        }

        public double stragglers() {
            return (double) stragglers.get() / count();
        }

        public long count() {
            return mse.count();
        }

        @Override
        public void write(Output out) {
            mse.write(out);
            stragglers.write(out);
        }

        @Override
        public void merge(Input in) {
            mse.merge(in);
            stragglers.merge(in);
        }
    }

    /** One round's closing time and error. */
    public record Dot(double latencyMillis, double mse) {}

    /** A letter for each server. */
    private static final class Letters implements Part {
        String text = "";

        @Override
        public void write(Output out) {
            out.writeString(text);
        }

        @Override
        public void merge(Input in) {
            text = in.readString();
        }
    }

    private final GridPoint point;
    private final int roundsPerStep;
    private final long roundsPerDot;
    private final Keyed<Group> byRun = part("run", new Keyed<>(Group::new));
    private final Keyed<Group> byOutputRun = part("output run", new Keyed<>(Group::new));
    private final Keyed<Group> byRound = part("round", new Keyed<>(Group::new));
    private final Values dots = part("dots", new Values());
    private final Keyed<Letters> whoStraggled = part("who", new Keyed<>(Letters::new));

    Detail(GridPoint point, int trials) {
        this.point = point;
        roundsPerStep = (point.rounds() + MOST_STEPS - 1) / MOST_STEPS;
        long stride = ((long) trials * point.countedRounds() + MOST_DOTS - 1) / MOST_DOTS;
        // A stride that shared a factor with the rounds would meet only some of them.
        while (BigInteger.valueOf(stride)
                        .gcd(BigInteger.valueOf(point.countedRounds()))
                        .intValue()
                > 1) {
            stride++;
        }
        roundsPerDot = stride;
    }

    /** Takes a round past the warm-up. */
    void add(int trial, int round, Scores scores, int row) {
        addByLength(byRun, scores.get(row, TrialColumn.LONGEST_RUN), scores, row);
        addByLength(byOutputRun, scores.get(row, TrialColumn.OUTPUT_RUN), scores, row);
        if (point.rounds() > 1) {
            byRound.at(round / roundsPerStep).add(scores, row);
        }
        if (((long) trial * point.countedRounds() + round - point.timing().warmUp()) % roundsPerDot == 0) {
            dots.add(scores.get(row, TrialColumn.LATENCY_MS));
            dots.add(scores.get(row, TrialColumn.MSE));
        }
    }

    /** Past 64, a run's length keeps only its four leading bits. */
    private static void addByLength(Keyed<Group> groups, double run, Scores scores, int row) {
        if (!Double.isNaN(run)) {
            int length = (int) run;
            groups.at(length < 64 ? length : length & -(Integer.highestOneBit(length) >> 3))
                    .add(scores, row);
        }
    }

    /** Takes who straggled, if the row kept that. */
    void addWhoStraggled(int trial, @Nullable String letters) {
        if (letters != null) {
            whoStraggled.at(trial).text = letters;
        }
    }

    public NavigableMap<Integer, Group> byRun() {
        return byRun.all();
    }

    public NavigableMap<Integer, Group> byOutputRun() {
        return byOutputRun.all();
    }

    /** Groups of {@link #roundsPerStep} rounds. Empty if a trial has one round. */
    public List<Group> byRound() {
        return IntStream.range(0, point.rounds() == 1 ? 0 : (point.rounds() - 1) / roundsPerStep + 1)
                .mapToObj(byRound::at)
                .toList();
    }

    public int roundsPerStep() {
        return roundsPerStep;
    }

    public List<Dot> dots() {
        return IntStream.range(0, dots.size() / 2)
                .mapToObj(dot -> new Dot(dots.get(2 * dot), dots.get(2 * dot + 1)))
                .toList();
    }

    public List<String> whoStraggled() {
        return whoStraggled.all().values().stream().map(letters -> letters.text).toList();
    }
}
