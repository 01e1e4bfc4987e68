package dev.laggard.internal.present.report;

import static dev.laggard.internal.present.report.Words.figure;

import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.present.answer.Answers;
import dev.laggard.internal.present.answer.Measure;
import dev.laggard.internal.present.answer.RunFigures;
import dev.laggard.internal.results.statistics.PointTally;
import dev.laggard.internal.results.statistics.SummaryRow;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The best values of the schemes' own settings, where those are swept. */
final class Tuning {
    private final Answers answers;
    private final Words words;
    private final Measure measure;
    private final List<Integer> tuned;

    Tuning(RunFigures figures) {
        answers = figures.answers();
        words = new Words(figures);
        measure = answers.contest().measure();
        tuned = IntStream.range(0, answers.focus().size())
                .filter(scheme -> answers.contest().tried().get(scheme).size() > 1)
                .limit(PointTally.MOST_COMPARED)
                .boxed()
                .toList();
    }

    List<Line> lines() {
        List<Line> lines = new ArrayList<>();
        for (int scheme : tuned) {
            List<SummaryRow> tried = answers.contest().tried().get(scheme);
            SummaryRow best = tried.get(0);
            lines.add(Line.answer(words.opening(best, words.axes().shared()) + Words.name(best) + " does best with "
                    + words.own(best) + ", of those swept: a " + Words.noun(measure) + " of " + figure(measure, best)
                    + "." + edge(scheme, tried)));
            lines.add(Line.remark(others(tried) + byMeans(tried)));
            elsewhere(scheme, lines);
        }
        if (!tuned.isEmpty() && answers.focus().size() > 1) {
            lines.add(Line.remark("The schemes are compared at their best values."));
        }
        return lines;
    }

    /** The commands that search between the swept values. */
    List<Line> search(FindHint find) {
        List<Line> lines = new ArrayList<>();
        for (int scheme : tuned) {
            for (String axis : words.axes().own(scheme)) {
                List<String> values = ascending(axis).stream()
                        .filter(cell -> amount(cell) > 0)
                        .toList();
                if (values.size() > 1) {
                    String unit = words.grid().timeAxes().contains(axis) ? "ms" : "";
                    List<String> arguments = new ArrayList<>(List.of(
                            "--best",
                            axis,
                            "--from",
                            values.get(0) + unit,
                            "--to",
                            values.get(values.size() - 1) + unit));
                    if (measure != Measure.MEAN) {
                        Collections.addAll(arguments, "--of", measure.column());
                    }
                    lines.add(find.command(arguments.toArray(String[]::new)));
                }
            }
        }
        if (!lines.isEmpty()) {
            lines.add(0, Line.remark("To search between the swept values, run find" + find.where() + ":"));
        }
        return lines;
    }

    private String others(List<SummaryRow> tried) {
        SummaryRow next = tried.get(1);
        SummaryRow worst = tried.get(tried.size() - 1);
        long ties =
                tried.stream().filter(row -> level(row) == level(tried.get(0))).count() - 1;
        if (ties == tried.size() - 1) {
            return "Every other value has the same " + Words.noun(measure) + ".";
        }
        String second = ties > 0
                ? "It ties with " + words.own(next) + Numbers.andMore(ties - 1)
                : "The next best is " + words.own(next) + ", with " + figure(measure, next)
                        + (isNoise(tried.get(0), next)
                                ? ", which is within noise of it"
                                : figure(measure, next).equals(figure(measure, tried.get(0)))
                                        ? " too, to the digits shown"
                                        : "");
        return second + "."
                + (tried.size() > 2
                        ? " The worst is " + words.own(worst) + ", with " + figure(measure, worst) + "."
                        : "");
    }

    private boolean isNoise(SummaryRow one, SummaryRow other) {
        return measure == Measure.MEAN
                && other.mseMean() - one.mseMean()
                        <= Math.hypot(
                                one.error().interval().halfWidth(),
                                other.error().interval().halfWidth());
    }

    /** The table shows means too, and they may tell another story. */
    private String byMeans(List<SummaryRow> tried) {
        SummaryRow lowest =
                Collections.min(tried, Comparator.comparingDouble(row -> Measure.MEAN.level(row, words.grid())));
        return measure == Measure.MEDIAN && !lowest.equals(tried.get(0))
                ? " By the means, which have not all settled, the best would be " + words.own(lowest) + "."
                : "";
    }

    /** Nothing lies beyond 0 for the settings that take it. */
    private String edge(int scheme, List<SummaryRow> tried) {
        SummaryRow best = tried.get(0);
        boolean onEdge = words.axes().own(scheme).stream().anyMatch(axis -> {
            List<String> values = ascending(axis);
            String cell = best.swept().getOrDefault(axis, "");
            return values.size() > 1
                    && amount(cell) != 0
                    && (cell.equals(values.get(0)) || cell.equals(values.get(values.size() - 1)));
        });
        return onEdge && level(best) < level(tried.get(1))
                ? " That is the grid's edge, so a better value may lie beyond it."
                : "";
    }

    private void elsewhere(int scheme, List<Line> lines) {
        List<SummaryRow> bests = answers.contests().stream()
                .map(contest -> contest.tried().get(scheme).get(0))
                .toList();
        if (bests.size() == 1) {
            return;
        }
        if (bests.stream().map(words::own).distinct().count() == 1) {
            lines.add(Line.remark("That is its best throughout the sweep."));
            return;
        }
        lines.add(Line.remark("Its best at each point:"));
        Stream<String> items =
                bests.stream().map(row -> words.opening(row, words.axes().shared()) + "it is " + words.own(row) + ".");
        lines.addAll(Line.items(items, bests.size(), PointTally.MOST_COMPARED, "summary.csv"));
    }

    /** An axis's values, or none unless all are numbers. */
    private List<String> ascending(String axis) {
        List<String> values = words.axes().values(axis);
        return values.stream().anyMatch(cell -> Double.isNaN(amount(cell)))
                ? List.of()
                : values.stream()
                        .sorted(Comparator.comparingDouble(Tuning::amount))
                        .toList();
    }

    private static double amount(String cell) {
        return Numbers.parse(cell).orElse(Double.NaN);
    }

    private double level(SummaryRow row) {
        return measure.level(row, words.grid());
    }
}
