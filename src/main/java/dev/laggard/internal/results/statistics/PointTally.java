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

/** Adds up some ordinary trials of one point. */
public final class PointTally extends SpanTally {
    /** Schemes past this many are left out of the paired comparison and of the report's details. */
    public static final int MOST_COMPARED = 12;

    /** The first round of so many trials is kept, to tell whether they still repeat where the folder has no rows. */
    private static final int WITNESSES = 4;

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
    private final Count nonFinite = parts.part("not finite", new Count());
    private final Values witnesses = parts.part("witnesses", new Values());

    /** A scheme's {@code codePoints} are asked for only if its rows have an output run. */
    public PointTally(Grid grid, GridPoint point, IntFunction<Optional<CodePoints>> codePoints) {
        this.grid = grid;
        this.point = point;
        tallies = new Tally[grid.labels().size()];
        for (int scheme = 0; scheme < tallies.length; scheme++) {
            int own = scheme;
            tallies[scheme] = parts.part(
                    "scheme " + scheme, new Tally(point, scheme, grid.trials(), () -> codePoints.apply(own)));
            point.training().map(LossCurve::new).ifPresent(curve -> {
                curves.add(curve);
                parts.part("curve " + own, curve.marks);
            });
        }
        int compared = grid.details(point) ? Math.min(tallies.length, MOST_COMPARED) : 0;
        for (int first = 0; first < compared; first++) {
            details.add(parts.part("detail " + first, new Detail(point, grid.trials())));
            for (int second = first + 1; second < compared; second++) {
                duels.add(parts.part("duel " + first + " " + second, new Duel(point, first, second)));
            }
        }
    }

    /** The heap that it takes. */
    public static double bytes(long rounds, int schemes) {
        return 2 * schemes * Quantiles.bytes(rounds);
    }

    @Override
    public void add(SpanResult result) {
        Scores scores = result.rows();
        Span span = scores.span();
        for (Tally tally : tallies) {
            tally.addLoads(result);
        }
        for (int first = 0; first < scores.rows(); first += tallies.length) {
            int round = span.rounds() == 1 ? span.firstRound() : scores.round(first);
            int trial = scores.trial(first);
            for (int i = 0;
                    trial < WITNESSES
                            && round == 0
                            && i < tallies.length * scores.columns().count();
                    i++) {
                witnesses.add(scores.values()[first * scores.columns().count() + i]);
            }
            for (int scheme = 0; scheme < details.size() && round == 0; scheme++) {
                details.get(scheme).addWhoStraggled(trial, scores.whoStraggled(first + scheme));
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
                nonFinite.addIf(Double.isInfinite(scores.get(first + scheme, TrialColumn.MSE)));
            }
            for (int scheme = 0; scheme < details.size(); scheme++) {
                details.get(scheme).add(trial, round, scores, first + scheme);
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

    /** Its whole trials. */
    public int trials() {
        return tallies[0].error.count();
    }

    /** The first round of each of its first few trials. */
    public List<Scores> witnesses() {
        int length = tallies.length * point.columns().count();
        return IntStream.range(0, witnesses.size() / length)
                .mapToObj(trial -> new Scores(
                        new Span(point.index(), Span.ORDINARY, 0, trial, 1, 0, 1),
                        tallies.length,
                        point.columns(),
                        Arrays.copyOfRange(witnesses.array(), trial * length, (trial + 1) * length),
                        null,
                        null,
                        null))
                .toList();
    }

    /** Lets go of the rounds' own values, once its summaries have been made and it has been {@link #drawn}. */
    public void finish() {
        for (Tally tally : tallies) {
            tally.errors.forget();
            tally.latencies.forget();
        }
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
        return nonFinite.get();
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
