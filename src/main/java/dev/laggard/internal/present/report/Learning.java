package dev.laggard.internal.present.report;

import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.present.answer.Answers;
import dev.laggard.internal.present.answer.RunFigures;
import dev.laggard.internal.results.statistics.PointTally;
import dev.laggard.internal.results.statistics.SummaryColumn;
import dev.laggard.internal.results.statistics.SummaryRow;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** What trains best, in sentences and in a table's columns. */
record Learning(RunFigures figures, Words words) {
    Learning(RunFigures figures) {
        this(figures, new Words(figures));
    }

    List<Line> lines() {
        List<SummaryRow> ranked = ranked();
        SummaryRow best = ranked.get(0);
        List<Line> lines = new ArrayList<>();
        if (best.reached() > 0) {
            lines.add(Line.answer(name(best) + " reaches the target loss" + (ranked.size() > 1 ? " soonest" : "")
                    + swept() + ": " + arrival(best) + "."));
        } else if (Double.isFinite(best.finalLossMean())) {
            lines.add(Line.answer((best.reached() == 0 ? "No trial reaches the target loss. " : "") + name(best)
                    + " ends with " + (ranked.size() > 1 ? "the lowest loss" + swept() + ": " : "a loss of ")
                    + end(best) + "."));
        } else {
            return List.of(Line.answer("Training diverges throughout, so nothing can be compared. Lower train.step."));
        }
        if (ranked.size() > 1 && isNoise(best, ranked.get(1))) {
            lines.add(Line.remark("The next best, " + name(ranked.get(1)) + ", is within noise of that."));
        }
        if (ranked.stream()
                .anyMatch(row ->
                        row.reached() < best.reached() && row.timeToTargetMsMean() < best.timeToTargetMsMean())) {
            lines.add(
                    Line.remark(
                            "Those that reach it in fewer trials rank lower, since their times leave out the trials that never do."));
        }
        Stream<String> others = ranked.stream()
                .skip(1)
                .map(row -> name(row) + ": "
                        + (row.reached() > 0
                                ? arrival(row)
                                : (best.reached() > 0 ? "never, and ends at " : "") + end(row))
                        + ".");
        lines.addAll(Line.items(others, ranked.size() - 1, PointTally.MOST_COMPARED - 1, "summary.csv"));
        if (ranked.size() > 1 && !figures.grid().hasTargetLoss()) {
            lines.add(
                    Line.remark(
                            "That compares them after their last rounds, however long those took. To compare by the clock, set train.target-loss."));
        }
        return lines;
    }

    /** A row that another scheme's own setting only repeats is left out. */
    private List<SummaryRow> ranked() {
        return figures.answers().contests().stream()
                .flatMap(contest -> contest.tried().stream())
                .flatMap(List::stream)
                .sorted(Answers.byTraining())
                .toList();
    }

    private String name(SummaryRow row) {
        return words.tuned(row)
                + (words.axes().shared().isEmpty()
                        ? ""
                        : " at " + words.setting(row, words.axes().shared()));
    }

    private String swept() {
        return figures.grid().axes().isEmpty() ? "" : ", of those swept";
    }

    private static String arrival(SummaryRow row) {
        return "after " + Words.millis(row.timeToTargetMsMean()) + " on average, in "
                + (row.reached() == 1 ? "every trial" : Numbers.percent(row.reached()) + " of the trials");
    }

    private static String end(SummaryRow row) {
        double accuracy = row.figure("final_accuracy_mean");
        return Words.figure(row.finalLossMean())
                + (Double.isNaN(accuracy) ? "" : ", with an accuracy of " + Numbers.percent(accuracy) + ",") + " after "
                + Words.millis(row.figure("final_time_ms_mean"));
    }

    private static boolean isNoise(SummaryRow best, SummaryRow next) {
        String stem = best.reached() > 0 ? "time_to_target_ms" : "final_loss";
        ToDoubleFunction<SummaryRow> margin = row -> (row.figure(stem + "_ci_high") - row.figure(stem + "_ci_low")) / 2;
        return Double.compare(best.reached(), next.reached()) == 0
                && next.figure(stem + "_mean") - best.figure(stem + "_mean")
                        <= Math.hypot(margin.applyAsDouble(best), margin.applyAsDouble(next));
    }

    List<TextTable.Column<SummaryRow>> columns() {
        List<TextTable.Column<SummaryRow>> columns = new ArrayList<>();
        if (figures.grid().hasTargetLoss()) {
            columns.add(new TextTable.Column<>(
                    "to target (ms)",
                    row -> row.reached() > 0 ? Numbers.rounded(row.timeToTargetMsMean(), 4) : "-",
                    "the mean time until the loss is within target-loss, in the trials where it ever is"));
            columns.add(new TextTable.Column<>(
                    "reached",
                    row -> Double.isNaN(row.reached()) ? "-" : Numbers.percent(row.reached()),
                    "the share of such trials"));
        }
        columns.add(new TextTable.Column<>(
                "final loss",
                row -> Words.figure(row.finalLossMean()),
                "the mean loss on the test rows after the last round"));
        if (SummaryColumn.FINAL_ACCURACY_MEAN.isIn(figures.grid())) {
            columns.add(new TextTable.Column<>(
                    "accuracy",
                    row -> Double.isNaN(row.figure("final_accuracy_mean"))
                            ? "-"
                            : Numbers.percent(row.figure("final_accuracy_mean")),
                    "the share of the test rows that then get their true class"));
        }
        columns.add(new TextTable.Column<>(
                "total (ms)",
                row -> Numbers.rounded(row.figure("final_time_ms_mean"), 4),
                "the mean time that all the rounds take"));
        columns.add(new TextTable.Column<>(
                "median mse",
                row -> Words.figure(row.mseP50()),
                "the squared error of a typical round's sum of gradients"));
        return columns;
    }
}
