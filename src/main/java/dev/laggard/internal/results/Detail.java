package dev.laggard.internal.results;

import dev.laggard.internal.coding.Score;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.commons.statistics.descriptive.Mean;

/** What the report draws for one scheme at a sampled point, in a size that does not grow with the trials. */
public final class Detail {
    private static final int MOST_DOTS = 300;
    private static final int MOST_STEPS = 100;

    /** The rounds that share a longest run, or a place in their trial. */
    public static final class Group {
        private final Mean mse = Mean.create();
        private final Mean stragglers = Mean.create();
        private long count;

        void add(Score score) {
            mse.accept(score.mse());
            stragglers.accept(score.stragglers());
            count++;
        }

        public double mse() {
            return mse.getAsDouble();
        }

        public double stragglers() {
            return stragglers.getAsDouble();
        }

        public long count() {
            return count;
        }
    }

    /** One round's closing time and error. */
    public record Dot(double latencyMillis, double mse) {}

    private final int roundsPerStep;
    private final long roundsPerDot;
    private final NavigableMap<Integer, Group> byRun = new TreeMap<>();
    private final Group[] byRound;
    private final List<Dot> dots = new ArrayList<>();
    private final List<String> patterns = new ArrayList<>();
    private long seen;

    Detail(GridPoint point, int trials) {
        roundsPerStep = (point.rounds() + MOST_STEPS - 1) / MOST_STEPS;
        long stride = ((long) trials * point.rounds() + MOST_DOTS - 1) / MOST_DOTS;
        // A stride that shared a factor with the rounds would meet only some of them.
        while (BigInteger.valueOf(stride)
                        .gcd(BigInteger.valueOf(point.rounds()))
                        .intValue()
                > 1) {
            stride++;
        }
        roundsPerDot = stride;
        byRound = new Group[point.rounds() == 1 ? 0 : (point.rounds() + roundsPerStep - 1) / roundsPerStep];
        Arrays.setAll(byRound, step -> new Group());
    }

    void add(int round, Score score) {
        byRun.computeIfAbsent(coarse(score.longestRun()), length -> new Group()).add(score);
        if (byRound.length > 0) {
            byRound[round / roundsPerStep].add(score);
        }
        if (seen++ % roundsPerDot == 0) {
            dots.add(new Dot(score.latencyMillis(), score.mse()));
        }
        if (!score.pattern().isEmpty()) {
            patterns.add(score.pattern());
        }
    }

    /** A length, which past 64 keeps only its four leading bits. */
    private static int coarse(int length) {
        return length < 64 ? length : length & -(Integer.highestOneBit(length) >> 3);
    }

    public NavigableMap<Integer, Group> byRun() {
        return byRun;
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

    public List<String> patterns() {
        return patterns;
    }
}
