package dev.laggard.internal.run.search;

import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.results.statistics.Intervals;
import dev.laggard.internal.results.statistics.SummaryColumn;
import dev.laggard.internal.results.statistics.TriedRow;
import dev.laggard.internal.scenario.plan.Precision;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Finds the least, or the greatest, value that meets the target: by doubling, and then by bisection. */
final class Bracketing {
    /** The most that a value's chance may be of passing when it should not, or of failing when it should not. */
    private static final double WRONG = 0.025;

    private enum Result {
        MET,
        MISSED,
        UNDECIDED
    }

    private record Test(Result result, TriedRow row) {}

    private final Candidates candidates;
    private final Simulation simulation;
    private final int maxTrials;
    private final List<Double> ladder;

    /** In the order in which values get nearer to meeting the target. */
    private final NavigableMap<Double, Test> tests;

    Bracketing(Candidates candidates, Simulation simulation, boolean least, int maxTrials) {
        this.candidates = candidates;
        this.simulation = simulation;
        this.maxTrials = maxTrials;
        ladder = candidates.range().doublings(least);
        tests = new TreeMap<>(least ? Comparator.<Double>naturalOrder() : Comparator.<Double>reverseOrder());
    }

    /** Whether so many trials could show a success of this probability, if not one of them failed. */
    static boolean canShow(double probability, int maxTrials) {
        return Intervals.exactLow(1, maxTrials, chance(maxTrials, maxTrials)) >= probability;
    }

    Conclusion run() {
        for (int rung = 0; rung < ladder.size() && first(Result.MET::equals).isEmpty(); rung++) {
            candidates.at(ladder, rung).ifPresent(this::test);
        }
        for (OptionalDouble next = next(); next.isPresent(); next = next()) {
            test(next.getAsDouble());
        }
        return conclusion();
    }

    /** Narrows the gap before the first value that met the target, and then that before the first which did not miss it. */
    private OptionalDouble next() {
        OptionalDouble value = before(first(Result.MET::equals).orElse(end()));
        return value.isPresent()
                ? value
                : first(Result.UNDECIDED::equals).map(this::before).orElse(value);
    }

    private OptionalDouble before(double value) {
        return candidates.between(Objects.requireNonNullElse(tests.lowerKey(value), ladder.get(0)), value);
    }

    private Conclusion conclusion() {
        List<TriedRow> tried = tests.values().stream().map(Test::row).toList();
        Optional<Double> met = first(Result.MET::equals);
        Optional<Double> possible = first(result -> result != Result.MISSED);
        if (possible.isEmpty()) {
            return new Conclusion(Double.NaN, Double.NaN, Double.NaN, tried, List.of());
        }
        Double missed = tests.lowerKey(possible.get());
        double near = missed == null
                ? candidates.fromEnd(ladder.get(0), possible.get())
                : candidates.justPast(missed, possible.get());
        double far = met.orElse(end());
        List<String> doubts = met.isPresent()
                ? List.of()
                : List.of("showed no value to meet the target, but within max-trials = " + Numbers.grouped(maxTrials)
                        + " could not rule out " + candidates.range().text(Math.min(near, far))
                        + (near == far ? "" : " to " + candidates.range().text(Math.max(near, far)))
                        + ". Widen --from and --to, or raise max-trials.");
        return new Conclusion(met.orElse(Double.NaN), Math.min(near, far), Math.max(near, far), tried, doubts);
    }

    private Optional<Double> first(Predicate<Result> wanted) {
        return tests.entrySet().stream()
                .filter(test -> wanted.test(test.getValue().result()))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    private double end() {
        return ladder.get(ladder.size() - 1);
    }

    /** Doubles a value's trials until the interval of its success lies wholly on one side of the target. */
    private void test(double value) {
        Simulation.Series series = simulation.new Series(value, maxTrials, 0, false);
        double target = series.point.goals().targetProbability();
        for (int trials = Precision.FEWEST_TRIALS; ; trials = (int) Math.min(maxTrials, 2L * trials)) {
            double success = series.runTo(trials).figure(SummaryColumn.SUCCESS);
            double low = Intervals.exactLow(success, trials, chance(trials, maxTrials));
            double high = 1 - Intervals.exactLow(1 - success, trials, chance(trials, maxTrials));
            if (low >= target || high < target || trials == maxTrials) {
                Result result = low >= target ? Result.MET : high < target ? Result.MISSED : Result.UNDECIDED;
                tests.put(value, new Test(result, new TriedRow(value, trials, success, low, high)));
                return;
            }
        }
    }

    /** One look's share of {@link #WRONG}. The last has half, since the close calls are made there. */
    private static double chance(int trials, int maxTrials) {
        int earlier = Integer.SIZE - Integer.numberOfLeadingZeros((maxTrials - 1) / Precision.FEWEST_TRIALS);
        return earlier == 0 ? WRONG : trials == maxTrials ? WRONG / 2 : WRONG / 2 / earlier;
    }
}
