package dev.laggard.internal.present.report;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.model.training.TestSchedule;
import dev.laggard.internal.present.answer.Answers;
import dev.laggard.internal.present.answer.Measure;
import dev.laggard.internal.present.answer.RunFigures;
import dev.laggard.internal.results.folder.Json;
import dev.laggard.internal.results.folder.LatencyFile;
import dev.laggard.internal.results.statistics.Detail;
import dev.laggard.internal.results.statistics.Grid;
import dev.laggard.internal.results.statistics.GridPoint;
import dev.laggard.internal.results.statistics.Intervals;
import dev.laggard.internal.results.statistics.LossCurve;
import dev.laggard.internal.results.statistics.PointTally;
import dev.laggard.internal.results.statistics.RunLengths;
import dev.laggard.internal.results.statistics.Slope;
import dev.laggard.internal.results.statistics.SummaryRow;
import dev.laggard.results.Row;
import dev.laggard.results.Summary;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the page's charts are drawn from, as JSON. */
record ChartData(RunFigures figures, Grid grid, Answers answers, Map<Integer, List<LatencyFile.Step>> latencies) {
    private static final int MOST_BARS = 120;

    /** Up to that many rows of the summary, the points that the finding names, and one in {@code cut} of the other samples. */
    String json(int rows, int cut) {
        Map<String, @Nullable Object> json = Json.object();
        json.put("question", answers.question().name());
        json.put("statistic", answers.contest().measure() == Measure.MEDIAN ? "p50" : "mean");
        json.put(
                "axes",
                grid.axes().stream()
                        .map(axis -> axis(grid, axis, answers.axes().owner(axis).orElse(-1)))
                        .toList());
        json.put(
                "schemes",
                grid.labels().stream()
                        .limit(PointTally.MOST_COMPARED)
                        .map(Causes::shorten)
                        .toList());

        json.put("focus", values(grid, answers.focus().get(0)));
        json.put("ranking", ranking());
        json.put("rows", rows(rows));
        json.put(
                "slopes",
                figures.slopes().stream()
                        .filter(this::isShown)
                        .limit(rows)
                        .map(this::slope)
                        .toList());
        json.put("samples", samples(cut));
        return Json.text(json, false);
    }

    /** The charted schemes, in the order in which a target's finding lists them. */
    private List<Integer> ranking() {
        return answers.needs().stream()
                .limit(1)
                .flatMap(List::stream)
                .sorted(answers.byLead())
                .map(Answers.Need::fewest)
                .filter(this::isShown)
                .map(row -> grid.labels().indexOf(row.scheme()))
                .toList();
    }

    /** The owner is the scheme whose own setting this is, or -1. */
    static Object axis(Grid grid, String axis, int owner) {
        return Json.object(
                "name", Causes.shorten(axis),
                "time", grid.timeAxes().contains(axis),
                "owner", owner);
    }

    private boolean isShown(Row row) {
        return grid.labels().indexOf(row.scheme()) < PointTally.MOST_COMPARED;
    }

    private List<Object> rows(int limit) {
        List<SummaryRow> shown = Tables.nearest(
                figures, figures.summaries().stream().filter(this::isShown).toList(), limit);
        IdentityHashMap<SummaryRow, Integer> ranks = new IdentityHashMap<>();
        for (Answers.Contest contest : answers.contests()) {
            for (List<SummaryRow> tried : contest.tried()) {
                for (int rank = 0; rank < tried.size(); rank++) {
                    ranks.put(tried.get(rank), rank);
                }
            }
        }
        Set<SummaryRow> named = answers.named();
        Set<SummaryRow> focus = Set.copyOf(answers.focus());
        return shown.stream()
                .map(row -> row(row, ranks.get(row), named.contains(row), focus.contains(row)))
                .toList();
    }

    /** A row's rank is among its scheme's own values, and null where another scheme's values only repeat it. */
    private Object row(SummaryRow row, @Nullable Integer rank, boolean named, boolean focus) {
        GridPoint point = grid.point(row);
        int scheme = grid.labels().indexOf(row.scheme());
        Map<String, @Nullable Object> json = Json.object(
                "at",
                values(grid, row),
                "scheme",
                scheme,
                "type",
                point.schemes().get(scheme).type(),
                "rank",
                rank,
                "named",
                named,
                "focus",
                focus,
                "plain",
                Tables.mayHideRareRounds(grid, row),
                "n",
                point.servers(),
                "mean",
                brief(row.mseMean()),
                "low",
                brief(row.mseCiLow()),
                "high",
                brief(row.mseCiHigh()),
                "doubt",
                Measure.isDoubtful(row) ? Tables.interval(row) : null,
                "p50",
                brief(row.mseP50()),
                "outputRun",
                brief(row.outputRunMean()),
                "outputLaw",
                brief(row.figure("output_run_mean_theory")),
                "run",
                brief(row.longestRunMean()),
                "lemma",
                brief(row.longestRunMeanTheory()),
                "close",
                brief(row.latencyMsMean()),
                "p99",
                brief(row.latencyMsP99()),
                "rate",
                brief(1000 / row.figure("interval_ms_mean")),
                "utilisation",
                brief(row.utilisation()));
        if (grid.hasTarget()) {
            json.putAll(Json.object(
                    "success", row.success(),
                    "successLow", row.successLow(),
                    "successHigh", brief(1 - Intervals.wilsonLow(1 - row.success(), row.trials())),
                    "goal", point.goals().targetProbability(),
                    "met", answers.meets(row)));
        }
        return json;
    }

    private List<Object> samples(int cut) {
        Set<Integer> named = answers.points();
        List<RunFigures.Sample> all = figures.samples();
        Verdict verdict = new Verdict(figures);
        // Only the focus keeps its details on a page that has had to be cut very far.
        boolean spare = cut <= all.size();
        int focus = answers.focus().get(0).point();
        return IntStream.range(0, all.size())
                .filter(i -> named.contains(all.get(i).point().index()) || (spare && (all.size() - 1 - i) % cut == 0))
                .mapToObj(all::get)
                .map(sample -> sample(
                        verdict,
                        spare || sample.point().index() == focus ? sample : sample.withoutDetails(),
                        named.contains(sample.point().index()),
                        sample.point().index() == focus))
                .toList();
    }

    private Object slope(Slope slope) {
        return Json.object(
                "at",
                values(grid, slope),
                "scheme",
                grid.labels().indexOf(slope.scheme()),
                "statistic",
                slope.statistic(),
                "slope",
                slope.slope(),
                "unsettled",
                slope.isUnsettled(),
                "last",
                slope.bends() ? slope.lastSlope() : null,
                "lastFrom",
                slope.lastFrom(),
                "intercept",
                slope.line().intercept(),
                "from",
                slope.serversMin(),
                "to",
                slope.serversMax());
    }

    static List<String> values(Grid grid, Row row) {
        return row.swept().entrySet().stream()
                .map(entry -> grid.value(entry.getKey(), entry.getValue()))
                .toList();
    }

    private Object sample(Verdict verdict, RunFigures.Sample sample, boolean named, boolean focus) {
        List<SummaryRow> rows = figures.rows(sample);
        return Json.object(
                "name",
                grid.describe(grid.swept(sample.point())),
                "named",
                named,
                "focus",
                focus,
                "servers",
                sample.point().servers(),
                "deadline",
                sample.point().timing().deadlineMs(),
                "targetLoss",
                sample.point().training().map(TestSchedule::targetLoss).orElse(Double.NaN),
                "losses",
                sample.schemes().stream()
                        .map(PointTally.Drawn::losses)
                        .filter(curve -> !curve.isEmpty())
                        .map(ChartData::marks)
                        .toList(),
                "latency",
                latencies.getOrDefault(sample.point().index(), List.of()).stream()
                        .map(step -> List.of(step.millis(), step.slower(), step.draws()))
                        .toList(),
                "duels",
                verdict.duels(sample),
                "schemes",
                IntStream.range(0, sample.schemes().size())
                        .mapToObj(i -> detail(sample.schemes().get(i), rows.get(i)))
                        .toList());
    }

    private static Object marks(List<LossCurve.Mark> curve) {
        return curve.stream()
                .map(mark -> List.of(
                        mark.round(),
                        brief(mark.timeMs()),
                        brief(mark.loss()),
                        brief(mark.lossLow()),
                        brief(mark.lossHigh()),
                        brief(mark.accuracy())))
                .toList();
    }

    private static Object detail(PointTally.Drawn drawn, Summary row) {
        Detail detail = drawn.detail();
        List<Detail.Group> rounds = detail.byRound();
        return Json.object(
                "runs",
                histogram(drawn.longestRuns()),
                "outputRuns",
                histogram(drawn.outputRuns()),
                "byRun",
                byLength(detail.byRun()),
                "byOutputRun",
                byLength(detail.byOutputRun()),
                "tail",
                drawn.latencyTail().stream()
                        .map(step -> List.of(brief(step[0]), brief(step[1])))
                        .toList(),
                "cost",
                Json.object(
                        "mean",
                        brief(row.mseMean()),
                        "doubt",
                        Measure.isDoubtful(row),
                        "p99",
                        brief(row.latencyMsP99()),
                        "busy",
                        brief(row.busyMsMean())),
                "byRound",
                IntStream.range(0, rounds.size())
                        .filter(i -> rounds.get(i).count() > 0)
                        .mapToObj(i -> List.of(
                                i * detail.roundsPerStep(),
                                brief(rounds.get(i).stragglers()),
                                brief(rounds.get(i).mse())))
                        .toList(),
                "dots",
                detail.dots().stream()
                        .map(dot -> List.of(brief(dot.latencyMillis()), brief(dot.mse())))
                        .toList(),
                "patterns",
                detail.whoStraggled());
    }

    private static Object byLength(Map<Integer, Detail.Group> groups) {
        return groups.entrySet().stream()
                .map(run -> List.of(
                        run.getKey(),
                        brief(run.getValue().mse()),
                        run.getValue().count()))
                .toList();
    }

    /** Bars of first length, last length, observed share and exact probability. Long histograms pool their lengths. */
    private static Object histogram(RunLengths.Histogram runs) {
        double[] shares = runs.shares();
        int width = (shares.length + MOST_BARS - 1) / MOST_BARS;
        return IntStream.iterate(0, first -> first < shares.length, first -> first + width)
                .mapToObj(first -> {
                    int end = Math.min(shares.length, first + width);
                    double exact = runs.law()
                            .map(law -> Math.max(0, law.atMost(end - 1) - law.atMost(first - 1)))
                            .orElse(Double.NaN);
                    return List.of(
                            first,
                            end - 1,
                            brief(Arrays.stream(shares, first, end).sum()),
                            brief(exact));
                })
                .toList();
    }

    /** Five digits are more than a chart can show. What is not finite stays a double, which is written as null. */
    private static Object brief(double value) {
        return Double.isFinite(value) ? new BigDecimal(value, new MathContext(5)).stripTrailingZeros() : (Object) value;
    }
}
