package dev.laggard.internal.results.statistics;

import dev.laggard.coding.Assignment;
import dev.laggard.coding.Exactness;
import dev.laggard.internal.engine.rows.Span;
import dev.laggard.internal.engine.rows.TrialColumn;
import dev.laggard.internal.engine.rows.TrialColumns;
import dev.laggard.internal.model.tasks.BlockScheme;
import dev.laggard.internal.model.tasks.Roster;
import dev.laggard.internal.model.training.TestSchedule;
import dev.laggard.internal.model.training.Training;
import dev.laggard.internal.scenario.plan.Point;
import java.util.List;
import java.util.Optional;

/**
 * What the results keep of one sweep point.
 *
 * @param cells its swept values
 *
 * @param training when its loss is measured, if it trains
 */
public record GridPoint(
        int index,
        List<String> cells,
        List<Listed> schemes,
        Sizes sizes,
        Timing timing,
        Point.Goals goals,
        TrialColumns columns,
        Optional<TestSchedule> training,
        boolean sampled) {

    /** N, K, and how many outputs of what length a round has. */
    public record Sizes(int servers, int batch, int outputs, int outputLength) {}

    /** The deadline is infinite if there is none. */
    public record Timing(int rounds, int warmUp, boolean cancelLate, double deadlineMs) {}
    /**
     * What is kept of a scheme.
     *
     * @param mostTasks no round has more
     * @param runPlaces as {@link BlockScheme#runPlaces}
     * @param exactFrom the replies from which it claims to be exact. It is {@link #NEVER_EXACT} in a folder that was read back
     */
    public record Listed(String type, int mostTasks, int runPlaces, int exactFrom) {
        public static final int NEVER_EXACT = Integer.MAX_VALUE;

        static Listed of(Point.Labelled labelled) {
            BlockScheme scheme = labelled.scheme();
            return new Listed(
                    labelled.type(),
                    scheme.roster().map(Roster::tasks).orElse(Assignment.MOST_TASKS),
                    scheme.runPlaces(),
                    scheme.exactness().map(Exactness::replies).orElse(NEVER_EXACT));
        }
    }

    /** The most outputs in a span that is read back. */
    private static final long SMALL_SPAN = 1 << 16;

    public static GridPoint of(Point point) {
        Point.Timing timing = point.timing();
        double deadlineMs = timing.hasDeadline() ? timing.deadline() / 1e6 : Double.POSITIVE_INFINITY;
        return new GridPoint(
                point.index(),
                List.of(),
                point.schemes().stream().map(Listed::of).toList(),
                new Sizes(
                        point.servers(),
                        point.batch(),
                        point.outputs(),
                        point.workload().outputLength()),
                new Timing(timing.rounds(), timing.warmUp(), timing.cancelLate(), deadlineMs),
                point.goals(),
                columns(point),
                point.training().map(Training::schedule),
                point.sampling().shown());
    }

    /** The columns that a point has figures for. */
    public static TrialColumns columns(Point point) {
        return TrialColumns.USUAL
                .with(TrialColumn.ACCURACY, point.workload().classes() > 0)
                .with(TrialColumn.WRONG, point.wrongReplies().isPresent())
                .with(TrialColumn.LOSS, point.training().isPresent())
                .with(
                        TrialColumn.ATTEMPTS,
                        point.schemes().stream()
                                .anyMatch(scheme -> scheme.policy().isPresent()));
    }

    public GridPoint inGrid(List<String> swept, TrialColumns shared) {
        return new GridPoint(index, swept, schemes, sizes, timing, goals, shared, training, sampled);
    }

    /** No count of tasks, servers or inputs in a round can pass this. */
    public int largestCount() {
        int largest = Math.max(sizes.servers, sizes.batch);
        for (Listed scheme : schemes) {
            largest = Math.max(largest, scheme.mostTasks());
        }
        return largest;
    }

    public int servers() {
        return sizes.servers;
    }

    public int rounds() {
        return timing.rounds;
    }

    public long rowsPerTrial() {
        return (long) rounds() * schemes.size();
    }

    /** A trial's rounds past the warm-up. */
    public int countedRounds() {
        return rounds() - timing.warmUp;
    }

    /** The rounds past the warm-up in all of a span's trials. */
    long countedRounds(Span span) {
        return (long) span.trials() * (span.endRound() - Math.max(span.firstRound(), timing.warmUp));
    }

    /** Some ordinary trials, in the small spans in which they are read back. */
    public Iterable<Span> spans(int firstTrial, int trials) {
        int roundsEach = (int) Math.max(1, SMALL_SPAN / schemes.size() / sizes.batch / sizes.outputLength);
        return span(firstTrial, trials).cut(Math.max(1, roundsEach / rounds()), roundsEach);
    }

    public int trialsEndedBy(Span span) {
        return span.endRound() == rounds() ? span.trials() : 0;
    }

    /** All the rounds of some ordinary trials. */
    public Span span(int firstTrial, int trials) {
        return new Span(index, Span.ORDINARY, 0, firstTrial, trials, 0, rounds());
    }
}
