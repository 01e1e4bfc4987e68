package dev.laggard.internal.results.statistics;

import dev.laggard.internal.engine.rows.Scores;
import dev.laggard.internal.engine.rows.Span;
import dev.laggard.internal.engine.rows.SpanResult;
import dev.laggard.internal.engine.rows.TrialColumn;
import dev.laggard.internal.model.tasks.CodePoints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Adds up one point while its rows come in. */
public final class PointTally {
    /** Schemes past this many are left out of the paired comparison and of the report's details. */
    public static final int MOST_COMPARED = 12;

    /** Past this many, the trials' means are not kept for plain extra trials, which then run those trials again. */
    private static final long MOST_KEPT = 1 << 20;

    private static final int TAIL_STEPS = 30;
    private static final int MOST_MARKS = 100;

    /** What the report draws of one scheme at a point. */
    public record Drawn(
            Detail detail,
            RunLengths.Histogram longestRuns,
            RunLengths.Histogram outputRuns,
            List<double[]> latencyTail,
            List<LossCurve.Mark> losses) {}

    private final Grid grid;
    private final GridPoint point;
    private final Tally[] tallies;
    private final List<Detail> details = new ArrayList<>();
    private final List<Duel> duels = new ArrayList<>();
    private final List<LossCurve> curves = new ArrayList<>();
    private long nonFinite;

    /** A scheme's {@code codePoints} are asked for only if its rows have an output run. */
    public PointTally(Grid grid, GridPoint point, IntFunction<Optional<CodePoints>> codePoints) {
        this.grid = grid;
        this.point = point;
        tallies = new Tally[grid.labels().size()];
        boolean keepsTrials =
                grid.precision().isOn() && (long) grid.trials() * grid.points().size() * tallies.length <= MOST_KEPT;
        Arrays.setAll(
                tallies,
                scheme -> new Tally(point, scheme, grid.trials(), keepsTrials, () -> codePoints.apply(scheme)));
        point.training().ifPresent(schedule -> grid.labels().forEach(label -> curves.add(new LossCurve(schedule))));
        int compared = grid.details(point) ? Math.min(tallies.length, MOST_COMPARED) : 0;
        for (int first = 0; first < compared; first++) {
            details.add(new Detail(point, grid.trials()));
            for (int second = first + 1; second < compared; second++) {
                duels.add(new Duel(point, first, second));
            }
        }
    }

    /** The heap that it takes. */
    public static double bytes(long rounds, int schemes) {
        return 2 * schemes * Quantiles.bytes(rounds);
    }

    /** Takes the next rows. */
    public void add(SpanResult result) {
        Scores scores = result.rows();
        Span span = scores.span();
        for (Tally tally : tallies) {
            tally.addLoads(result);
        }
        for (int first = 0; first < scores.rows(); first += tallies.length) {
            int round = span.rounds() == 1 ? span.firstRound() : scores.round(first);
            for (int scheme = 0; scheme < details.size() && round == 0; scheme++) {
                details.get(scheme).addWhoStraggled(scores.whoStraggled(first + scheme));
            }
            for (int scheme = 0; scheme < tallies.length; scheme++) {
                tallies[scheme].add(round, scores, first + scheme);
            }
            for (int scheme = 0; scheme < curves.size(); scheme++) {
                curves.get(scheme).add(round, scores, first + scheme);
            }
            if (round < point.timing().warmUp()) {
                continue;
            }
            for (int scheme = 0; scheme < tallies.length; scheme++) {
                nonFinite += Double.isInfinite(scores.get(first + scheme, TrialColumn.MSE)) ? 1 : 0;
            }
            for (int scheme = 0; scheme < details.size(); scheme++) {
                details.get(scheme).add(round, scores, first + scheme);
            }
            for (Duel duel : duels) {
                duel.add(
                        scores.get(first + duel.first(), TrialColumn.MSE),
                        scores.get(first + duel.second(), TrialColumn.MSE));
            }
        }
    }

    public SummaryRow summary(int scheme) {
        Tally tally = tallies[scheme];
        return new SummaryRow(
                point.index(),
                grid.swept(point),
                grid.labels().get(scheme),
                SummaryColumn.figures(tally),
                tally.error.result(),
                false);
    }

    /** The mean error of each trial, or none if there were too many to keep. */
    public double[] trialErrors(int scheme) {
        return tallies[scheme].trialErrors;
    }

    /** By scheme, or none if the point's details were not gathered. */
    public List<Drawn> drawn() {
        return IntStream.range(0, details.size())
                .mapToObj(scheme -> new Drawn(
                        details.get(scheme),
                        longestRuns(scheme),
                        tallies[scheme].outputRuns.beside(tallies[scheme].outputRunLaw()),
                        latencyTail(scheme),
                        curves.isEmpty() ? List.of() : curves.get(scheme).thinned(MOST_MARKS)))
                .toList();
    }

    public List<Duel> duels() {
        return duels;
    }

    /** How many rows have an infinite error. */
    public long nonFinite() {
        return nonFinite;
    }

    public Symptoms symptoms(int scheme) {
        return tallies[scheme].symptoms();
    }

    /** Points of a scheme's latency tail, as far as the rounds show it: a time, and the share of rounds that took longer. */
    private List<double[]> latencyTail(int scheme) {
        double decades = Math.log10((double) tallies[scheme].error.count() * point.countedRounds());
        double[] shares = IntStream.rangeClosed(0, TAIL_STEPS)
                .mapToDouble(step -> Math.pow(10, -decades * step / TAIL_STEPS))
                .toArray();
        return point.rounds() == 1
                ? List.of()
                : Arrays.stream(shares)
                        .mapToObj(share -> new double[] {tallies[scheme].latencies.at(1 - share), share})
                        .toList();
    }

    /** Each scheme's, or none without training. */
    public List<LossCurve> curves() {
        return curves;
    }

    /** A scheme's longest runs. */
    public RunLengths.Histogram longestRuns(int scheme) {
        return tallies[scheme].longestRuns.beside(tallies[scheme].longestRunLaw());
    }
}
