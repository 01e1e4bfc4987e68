package dev.laggard.internal.results.statistics;

import dev.laggard.internal.engine.rows.Scores;
import dev.laggard.internal.engine.rows.TrialColumn;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What the report draws for one scheme at a sampled point, in a size that does not grow with the trials. */
public final class Detail {
    private static final int MOST_DOTS = 300;
    private static final int MOST_STEPS = 100;

    /** The rounds that share a run's length, or a place in their trial. */
    public static final class Group {
        private double mse;
        private double stragglers;
        private long count;

        void add(Scores scores, int row) {
            mse += scores.get(row, TrialColumn.MSE);
            stragglers += scores.get(row, TrialColumn.STRAGGLERS);
            count++;
        }

        public double mse() {
            return mse / count;
        }

        public double stragglers() {
            return stragglers / count;
        }

        public long count() {
            return count;
        }
    }

    /** One round's closing time and error. */
    public record Dot(double latencyMillis, double mse) {}

    private final int roundsPerStep;
    private final long roundsPerDot;
    private final ByLength byRun = new ByLength();
    private final ByLength byOutputRun = new ByLength();
    private final Group[] byRound;
    private final List<Dot> dots = new ArrayList<>();
    private final List<String> whoStraggled = new ArrayList<>();
    private long untilDot;

    Detail(GridPoint point, int trials) {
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
        byRound = new Group[point.rounds() == 1 ? 0 : (point.rounds() + roundsPerStep - 1) / roundsPerStep];
        Arrays.setAll(byRound, step -> new Group());
    }

    void add(int round, Scores scores, int row) {
        byRun.add(scores.get(row, TrialColumn.LONGEST_RUN), scores, row);
        byOutputRun.add(scores.get(row, TrialColumn.OUTPUT_RUN), scores, row);
        if (byRound.length > 0) {
            byRound[round / roundsPerStep].add(scores, row);
        }
        if (untilDot-- == 0) {
            untilDot = roundsPerDot - 1;
            dots.add(new Dot(scores.get(row, TrialColumn.LATENCY_MS), scores.get(row, TrialColumn.MSE)));
        }
    }

    /** Takes who straggled, if the row kept that. */
    void addWhoStraggled(@Nullable String letters) {
        if (letters != null) {
            whoStraggled.add(letters);
        }
    }

    /** Groups by a run's length, which past 64 keeps only its four leading bits. */
    private static final class ByLength {
        final NavigableMap<Integer, Group> groups = new TreeMap<>();

        /** The short runs' groups again, where they are found sooner. */
        private final @Nullable Group[] shortRuns = new Group[64];

        void add(double run, Scores scores, int row) {
            int length = (int) run;
            Group group = length < shortRuns.length ? shortRuns[length] : null;
            if (Double.isNaN(run)) {
                return;
            }
            if (group == null) {
                group = groups.computeIfAbsent(
                        length < shortRuns.length ? length : length & -(Integer.highestOneBit(length) >> 3),
                        key -> new Group());
                if (length < shortRuns.length) {
                    shortRuns[length] = group;
                }
            }
            group.add(scores, row);
        }
    }

    public NavigableMap<Integer, Group> byRun() {
        return byRun.groups;
    }

    public NavigableMap<Integer, Group> byOutputRun() {
        return byOutputRun.groups;
    }

    /** Groups of {@link #roundsPerStep} rounds. Empty if a trial has one round. */
    public List<Group> byRound() {
        return List.of(byRound);
    }

    public int roundsPerStep() {
        return roundsPerStep;
    }

    public List<Dot> dots() {
        return dots;
    }

    public List<String> whoStraggled() {
        return whoStraggled;
    }
}
