package dev.laggard.internal.present.report;

import static dev.laggard.internal.base.text.Numbers.percent;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.engine.rows.TrialColumn;
import dev.laggard.internal.present.answer.Answers;
import dev.laggard.internal.present.answer.Measure;
import dev.laggard.internal.present.answer.RunFigures;
import dev.laggard.internal.present.report.TextTable.Column;
import dev.laggard.internal.results.statistics.Grid;
import dev.laggard.internal.results.statistics.GridPoint;
import dev.laggard.internal.results.statistics.Slope;
import dev.laggard.internal.results.statistics.SummaryRow;
import dev.laggard.results.Row;
import dev.laggard.results.Summary;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** A run's figures as tables, and what must be said of them. */
public final class Tables {
    /** With fewer rounds, under ten lie past the 99.9th percentile. */
    private static final int ROUNDS_FOR_P999 = 10_000;

    private Tables() {}

    /** The rows that the finding names and, up to the limit, those that differ from them in the fewest swept values. */
    static List<SummaryRow> nearest(RunFigures figures, List<SummaryRow> rows, int limit) {
        if (rows.size() <= limit) {
            return rows;
        }
        Set<SummaryRow> named = figures.answers().named();
        Set<Integer> points = figures.answers().points();
        Map<String, String> focus = figures.answers().focus().get(0).swept();
        long[] distances = rows.stream()
                .mapToLong(row -> points.contains(row.point())
                        ? (named.contains(row) ? -1 : 0)
                        : row.swept().entrySet().stream()
                                .filter(value -> !value.getValue().equals(focus.get(value.getKey())))
                                .count())
                .toArray();
        return IntStream.range(0, rows.size())
                .boxed()
                .sorted(Comparator.comparingLong(row -> distances[row]))
                .limit(Math.max(limit, named.size()))
                .sorted()
                .map(rows::get)
                .toList();
    }

    /** The summary's main columns, for some of its rows. */
    static TextTable summary(RunFigures figures, List<SummaryRow> rows) {
        Grid grid = figures.grid();
        List<Column<SummaryRow>> columns = new ArrayList<>();
        if (grid.hasTarget()) {
            columns.addAll(target(figures));
        }
        columns.addAll(grid.trains() ? new Learning(figures).columns() : errors(figures));
        columns.add(new Column<>(
                "stragglers",
                row -> percent(row.stragglerRate()),
                "the share of tasks with no reply when their round closed"));
        columns.add(new Column<>(
                "longest run",
                row -> Numbers.rounded(row.longestRunMean(), 3),
                "the most stragglers side by side in a round, on average"));
        columns.add(
                new Column<>(
                        "close (ms)",
                        row -> Numbers.rounded(row.latencyMsMean(), 4),
                        "how long a round lasts on average: until the deadline, or until it has the replies that it waits for"));
        if (hasStreams(grid)) {
            columns.addAll(tails(grid));
        }
        if (grid.columns().has(TrialColumn.ATTEMPTS)) {
            columns.add(new Column<>(
                    "attempts",
                    row -> Numbers.rounded(row.attemptsMean(), 4),
                    "how many times a task was sent to a server in a round, copies included"));
        }
        if (hasStreams(grid) || grid.columns().has(TrialColumn.ATTEMPTS)) {
            columns.add(new Column<>(
                    "busy (ms)",
                    row -> Numbers.rounded(row.busyMsMean(), 4),
                    "the time that all servers together spend on a round"));
        }
        if (hasStreams(grid)) {
            columns.add(new Column<>(
                    "utilisation",
                    row -> Numbers.rounded(row.utilisation(), 3),
                    "the work asked of the servers, over what they can do; above 1, their queues keep growing"));
        }
        if (grid.points().size() > 1) {
            Set<SummaryRow> named = figures.answers().named();
            columns.add(new Column<>(
                    "in finding",
                    row -> named.contains(row) ? "<" : "",
                    "< marks the rows that the finding speaks of"));
        }
        return TextTable.of(rows, keys(grid, grid.axes()), columns);
    }

    private static List<Column<SummaryRow>> target(RunFigures figures) {
        Answers answers = figures.answers();
        return List.of(
                new Column<>(
                        "success",
                        row -> percent(row.success()),
                        "the share of rounds whose error was within target-mse"),
                new Column<>(
                        "lower bound",
                        row -> Words.percentDown(row.successLow()),
                        "the least that the true share can be, with 95% confidence"),
                new Column<>(
                        "target met",
                        row -> answers.meets(row)
                                ? "yes"
                                : row.success()
                                                >= figures.grid()
                                                        .point(row)
                                                        .goals()
                                                        .targetProbability()
                                        ? "unsure"
                                        : "no",
                        "yes if the lower bound reaches target-probability; unsure if only success does, so it needs more trials"));
    }

    private static List<Column<SummaryRow>> errors(RunFigures figures) {
        List<Column<SummaryRow>> columns = new ArrayList<>();
        columns.add(new Column<>(
                "mean mse",
                row -> Numbers.rounded(row.mseMean(), 3) + (Measure.isDoubtful(row) ? "?" : ""),
                "a round's error is the mean squared distance of its outputs from the truth; this is its mean"));
        columns.add(
                new Column<>(
                        "95% interval",
                        Tables::interval,
                        "where the true mean lies; given once the mean has settled, which is when the trials are enough to tell"));
        if (figures.summaries().stream().anyMatch(row -> row.mseTrials() != row.trials())) {
            columns.add(new Column<>(
                    "from trials",
                    row -> Numbers.grouped(row.mseTrials()),
                    "how many trials that mean took, to reach the precision"));
        }
        columns.add(new Column<>(
                "median mse", row -> Numbers.rounded(row.mseP50(), 3), "the error of a typical round: half are worse"));
        if (figures.summaries().stream().anyMatch(row -> !Double.isNaN(row.agreementMean()))) {
            columns.add(new Column<>(
                    "agreement",
                    row -> Double.isNaN(row.agreementMean()) ? "-" : percent(row.agreementMean()),
                    "the share of outputs with the same class, or largest component, as the true output"));
        }
        if (figures.summaries().stream().anyMatch(row -> !Double.isNaN(row.accuracyMean()))) {
            columns.add(new Column<>(
                    "accuracy",
                    row -> Double.isNaN(row.accuracyMean()) ? "-" : percent(row.accuracyMean()),
                    "the share of outputs whose largest component is their true class"));
        }
        if (figures.summaries().stream().anyMatch(row -> row.wrongMean() > 0)) {
            columns.add(new Column<>(
                    "lies",
                    row -> Numbers.rounded(row.wrongMean(), 3),
                    "how many of a round's replies came from liars, on average"));
        }
        return columns;
    }

    private static List<Column<SummaryRow>> tails(Grid grid) {
        return List.of(
                new Column<>(
                        "p99",
                        row -> Numbers.rounded(row.latencyMsP99(), 4),
                        "the time in ms by which 99% of rounds have closed; p99.9 likewise"),
                new Column<>(
                        "p99.9",
                        row -> Numbers.rounded(row.latencyMsP999(), 4)
                                + (isThin(row.trials(), grid.point(row)) ? "*" : ""),
                        ""));
    }

    private static boolean hasStreams(Grid grid) {
        return !grid.trains() && grid.points().stream().anyMatch(point -> point.rounds() > 1);
    }

    private static boolean isThin(int trials, GridPoint point) {
        return (long) trials * point.countedRounds() < ROUNDS_FOR_P999;
    }

    /** What must be said of the figures that the summary marks. */
    public static List<String> caveats(RunFigures figures) {
        Grid grid = figures.grid();
        List<String> caveats = new ArrayList<>();
        long unsettled =
                figures.summaries().stream().filter(Measure::isDoubtful).count();
        if (unsettled > 0) {
            caveats.add("? marks an unsettled mean (" + Numbers.grouped(unsettled) + " of "
                    + Numbers.grouped(figures.summaries().size())
                    + "): a few rare rounds decide a mean error, and too few were seen, so it may be far off. "
                    + wayOut(grid));
        }
        List<SummaryRow> plain = figures.summaries().stream()
                .filter(row -> mayHideRareRounds(grid, row))
                .toList();
        if (!plain.isEmpty()) {
            caveats.add(
                    "Settled is no promise where a few rounds weigh heavily on a mean that had only plain trials, as for "
                            + grid.describe(plain.get(plain.size() - 1))
                            + Numbers.andMore(plain.size() - 1)
                            + ": a rare round that was never drawn can leave the mean and its interval too low. "
                            + (grid.precision().isOn()
                                    ? "laggard check says where extra trials can plant such rounds, or draw them on purpose."
                                    : "With precision = 10%, extra trials plant such rounds, or draw them on purpose, where they can."));
        }
        if (hasStreams(grid) && grid.points().stream().anyMatch(point -> isThin(grid.trials(), point))) {
            caveats.add("* marks a p99.9 with under ten rounds past it. Raise rounds or trials.");
        }
        return Collections.unmodifiableList(caveats);
    }

    /** A settled mean from plain trials that are more skewed than an exponential, or whose mean is twice their median. */
    static boolean mayHideRareRounds(Grid grid, SummaryRow row) {
        return row.mseSettled()
                && !row.isPlanted()
                && row.mseMean() > grid.point(row).goals().ratesFloor()
                && (row.error().skew() > 2 || row.mseMean() > 2 * row.mseP50());
    }

    /** What to do about a mean that has not settled. */
    private static String wayOut(Grid grid) {
        return grid.precision().isOn()
                ? "To reach the precision, use --resume, with a higher max-trials if it reached "
                        + Numbers.grouped(grid.precision().maxTrials())
                        + ". A mean under rates.floor, which is mere rounding, gets no more trials."
                : "Set precision = 10% to run until every mean is known.";
    }

    /** A settled mean's interval, or why there is none. */
    static String interval(Summary row) {
        if (row.mseMean() == 0) {
            return "none seen in " + Numbers.count(row.mseTrials(), "trial");
        }
        int digits = row.mseCiHigh() - row.mseCiLow() < 0.03 * row.mseMean()
                ? 4
                : row.mseCiHigh() - row.mseCiLow() < 0.3 * row.mseMean() ? 3 : 2;
        return Measure.isDoubtful(row) ? "unsettled" : interval(row.mseCiLow(), row.mseCiHigh(), digits);
    }

    /** The first slopes. A curve that bends has its last slope, since the whole one describes no part of it. */
    static TextTable slopes(Grid grid, List<Slope> slopes, int limit) {
        List<Column<Slope>> columns = new ArrayList<>();
        columns.add(new Column<>("error", slope -> slope.statistic().equals("p50") ? "median" : "mean", ""));
        columns.add(new Column<>(
                "slope",
                slope -> Numbers.rounded(slope.bends() ? slope.lastSlope() : slope.slope(), 3)
                        + (slope.isUnsettled() ? "?" : ""),
                "how the error changes with N, the servers: at -2, twice the servers leave a quarter of the error"));
        columns.add(new Column<>(
                "95% interval",
                slope -> slope.isUnsettled()
                        ? "unsettled means"
                        : slope.bends()
                                ? interval(slope.lastSlopeLow(), slope.lastSlopeHigh(), 3)
                                : interval(slope.slopeLow(), slope.slopeHigh(), 3),
                ""));
        columns.add(new Column<>(
                "fitted on N",
                slope -> (slope.bends() ? slope.lastFrom() : slope.serversMin()) + " to " + slope.serversMax(),
                ""));
        if (slopes.stream().anyMatch(Slope::bends)) {
            columns.add(new Column<>(
                    "one slope fits",
                    slope -> slope.bends() ? "no" : slope.settled() ? "yes" : "unknown",
                    "if no, the slope changes with N, and this is its last step's. Only settled means can tell"));
        }
        List<String> others =
                grid.axes().stream().filter(axis -> !axis.equals("servers")).toList();
        return TextTable.of(slopes.subList(0, Math.min(limit, slopes.size())), keys(grid, others), columns);
    }

    static <R extends Row> List<Column<R>> keys(Grid grid, List<String> axes) {
        List<Column<R>> keys = new ArrayList<>();
        for (String axis : axes) {
            keys.add(new Column<>(
                    Causes.shorten(axis), row -> grid.value(axis, row.swept().getOrDefault(axis, "")), ""));
        }
        keys.add(new Column<>("scheme", Words::name, ""));
        return keys;
    }

    private static String interval(double low, double high, int digits) {
        return Double.isNaN(low) || Double.isNaN(high)
                ? "-"
                : Numbers.rounded(low, digits) + " to " + Numbers.rounded(high, digits);
    }
}
