package dev.laggard.internal.run.search;

import static java.util.Objects.requireNonNull;

import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.results.statistics.SummaryColumn;
import dev.laggard.internal.results.statistics.TriedRow;
import dev.laggard.internal.scenario.plan.Precision;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Queue;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Finds the value with the best figure. A coarse grid is refined round its leader. Values that are surely worse drop out,
 * and the others get four times the trials until none of them could beat the leader by much.
 */
final class Race {
    private final Candidates candidates;
    private final Simulation simulation;
    private final SummaryColumn column;
    private final int sign;
    private final Precision precision;
    private final NavigableMap<Double, Entrant> tried = new TreeMap<>();
    private final NavigableSet<Double> running = new TreeSet<>();
    private int trials = Precision.FEWEST_TRIALS;

    /** The precision is the share of its figure by which the leader may be beaten. */
    Race(Candidates candidates, Simulation simulation, SummaryColumn column, boolean highest, Precision precision) {
        this.candidates = candidates;
        this.simulation = simulation;
        this.column = column;
        this.sign = highest ? -1 : 1;
        this.precision = precision;
    }

    Conclusion run() {
        enter(candidates.near(candidates.range().coarse()).boxed().toList());
        while (!running.isEmpty()) {
            Entrant leader = leader();
            Optional<Entrant> surer = tried.values().stream()
                    .filter(each ->
                            each.reached() > leader.reached() && each.row().trials() < trials)
                    .min(Comparator.comparingDouble(each -> sign * each.figure()));
            if (surer.isPresent()) {
                // More trials have shown the leader to miss now and then, so a value that it had beaten may be ahead
                // after all.
                enter(List.of(surer.get().value()));
                continue;
            }
            boolean isLast = trials == precision.maxTrials();
            if (leader.settled() || isLast) {
                running.removeIf(value -> entrant(value).mayGain(leader, sign) < 0);
                OptionalDouble next = beside(leader.value(), leader.value());
                boolean isOver = isLast || isDecided(leader);
                next = next.isEmpty() && isOver ? beside(running.first(), running.last()) : next;
                if (next.isPresent()) {
                    enter(List.of(next.getAsDouble()));
                    continue;
                }
                if (isOver) {
                    return conclusion(leader);
                }
            }
            trials = (int) Math.min(precision.maxTrials(), 4L * trials);
            enter(List.copyOf(running));
        }
        return new Conclusion(
                Double.NaN,
                Double.NaN,
                Double.NaN,
                rows(),
                tried.isEmpty()
                        ? List.of()
                        : List.of("has no answer, since " + column.header()
                                + " is empty or infinite at every value that it tried."));
    }

    private void enter(List<Double> values) {
        Queue<Simulation.Series> started = new ArrayDeque<>();
        for (double value : values) {
            started.add(simulation.new Series(value, trials, Entrant.SECTIONS, column == SummaryColumn.MSE_MEAN)
                    .start(trials));
            if (started.size() >= simulation.atOnce()) {
                judge(started.remove());
            }
        }
        started.forEach(this::judge);
    }

    private void judge(Simulation.Series series) {
        double value = series.value;
        Entrant entrant = Entrant.of(
                value, column, series.runTo(trials), series.point.goals().ratesFloor());
        tried.put(value, entrant);
        if (sign * entrant.figure() < Double.POSITIVE_INFINITY) {
            running.add(value);
        } else {
            running.remove(value);
        }
    }

    /** Of equal figures, the one with the least value. */
    private Entrant leader() {
        return running.stream()
                .map(this::entrant)
                .min(Comparator.comparingDouble((Entrant entrant) -> -entrant.reached())
                        .thenComparingDouble(entrant -> sign * entrant.figure() + 0.0))
                .orElseThrow();
    }

    private boolean isDecided(Entrant leader) {
        return running.stream()
                .allMatch(
                        value -> entrant(value).mayGain(leader, sign) <= precision.share() * Math.abs(leader.figure()));
    }

    /** A new value in the gap below one value, or else in that above another. */
    private OptionalDouble beside(double lower, double upper) {
        OptionalDouble below = candidates.between(
                Objects.requireNonNullElse(
                        tried.lowerKey(lower), candidates.range().from()),
                lower);
        return below.isPresent()
                ? below
                : candidates.between(
                        upper,
                        Objects.requireNonNullElse(
                                tried.higherKey(upper), candidates.range().to()));
    }

    private Conclusion conclusion(Entrant leader) {
        Double below = tried.lowerKey(running.first());
        Double above = tried.higherKey(running.last());
        List<String> doubts = new ArrayList<>();
        String stopped = "stopped at max-trials = " + Numbers.grouped(trials) + ", where ";
        if (leader.reached() < 1) {
            doubts.add("found no value that reaches target-loss in every trial. Its answer does in "
                    + Numbers.rounded(100 * leader.reached(), 4)
                    + "% of them, and the time is over those. Raise rounds.");
        }
        tried.values().stream()
                .filter(each -> each.reached() < leader.reached() && sign * each.figure() < sign * leader.figure())
                .max(Comparator.comparingDouble(Entrant::reached))
                .ifPresent(sooner -> doubts.add("passed over " + Numbers.rounded(sooner.value(), 4)
                        + ", which has the better time, since it reaches target-loss in only "
                        + Numbers.rounded(100 * sooner.reached(), 4) + "% of its trials. More rounds may let it win."));
        if (!leader.settled()) {
            doubts.add(
                    stopped + "the best mean error had not settled, so another value may be better. Raise max-trials.");
        } else if (!isDecided(leader)) {
            doubts.add(stopped + "another value from low to high could still be better by over "
                    + Numbers.rounded(100 * precision.share(), 2) + "%. Raise max-trials to tell them apart.");
        }
        return new Conclusion(
                leader.value(),
                below == null
                        ? candidates.fromEnd(candidates.range().from(), running.first())
                        : candidates.justPast(below, running.first()),
                above == null
                        ? candidates.fromEnd(candidates.range().to(), running.last())
                        : candidates.justPast(above, running.last()),
                rows(),
                doubts);
    }

    private Entrant entrant(double value) {
        return requireNonNull(tried.get(value));
    }

    private List<TriedRow> rows() {
        return tried.values().stream().map(Entrant::row).toList();
    }
}
