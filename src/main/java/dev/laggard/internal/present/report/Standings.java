package dev.laggard.internal.present.report;

import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.present.answer.Answers;
import dev.laggard.internal.present.answer.Axes;
import dev.laggard.internal.present.answer.Measure;
import dev.laggard.internal.present.answer.RunFigures;
import dev.laggard.internal.results.statistics.PointTally;
import dev.laggard.internal.results.statistics.SummaryRow;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Who leads where over a whole sweep, and how far each scheme's figure moves. */
final class Standings {
    private static final String TIE = "a tie";

    private final Answers answers;
    private final Words words;
    private final List<String> shared;
    private final List<List<SummaryRow>> points;
    private final Measure measure;

    Standings(RunFigures figures) {
        answers = figures.answers();
        words = new Words(figures);
        shared = words.axes().shared();
        points = answers.contests().stream().map(Answers.Contest::best).toList();
        measure = answers.contests().stream()
                .map(Answers.Contest::measure)
                .filter(each -> each != Measure.MEAN)
                .findFirst()
                .orElse(Measure.MEAN);
    }

    List<Line> lines() {
        if (points.size() == 1) {
            return List.of();
        }
        List<Line> lines = new ArrayList<>();
        int schemes = points.get(0).size();
        String basis = measure == answers.contest().measure()
                ? ""
                : " That rests on medians, since some means at other points have not settled.";
        if (schemes > 1) {
            lines.add(Line.remark(leaders(points, shared, Words::name) + basis));
        } else if (measure == Measure.CLOSING_TIME && shared.size() > 1 && shared.contains(Axes.SERVERS)) {
            lines.add(Line.remark(fleets()));
        }
        lines.add(Line.remark("The " + Words.noun(measure) + ", from its lowest to its highest:"));
        for (int scheme = 0; scheme < Math.min(schemes, PointTally.MOST_COMPARED); scheme++) {
            lines.add(Line.item(range(scheme)));
        }
        return lines;
    }

    /** With one scheme the rivals are the sizes of its fleet, since more servers need not be faster. */
    private String fleets() {
        List<String> others =
                shared.stream().filter(axis -> !axis.equals(Axes.SERVERS)).toList();
        Map<String, List<SummaryRow>> groups = new LinkedHashMap<>();
        for (List<SummaryRow> point : points) {
            groups.computeIfAbsent(words.setting(point.get(0), others), key -> new ArrayList<>())
                    .add(point.get(0));
        }
        return leaders(groups.values(), others, row -> words.setting(row, List.of(Axes.SERVERS)));
    }

    private String leaders(
            Collection<List<SummaryRow>> contests, List<String> axes, Function<SummaryRow, String> naming) {
        Map<String, List<SummaryRow>> wins = new LinkedHashMap<>();
        for (List<SummaryRow> rivals : contests) {
            double lowest = rivals.stream().mapToDouble(this::level).min().orElseThrow();
            List<SummaryRow> winners =
                    rivals.stream().filter(row -> level(row) == lowest).toList();
            wins.computeIfAbsent(winners.size() == 1 ? naming.apply(winners.get(0)) : TIE, key -> new ArrayList<>())
                    .add(rivals.get(0));
        }
        List<String> shares = wins.entrySet().stream()
                .limit(PointTally.MOST_COMPARED)
                .map(entry ->
                        entry.getKey() + " at " + (wins.size() == 1 ? "every one" : where(entry.getValue(), axes)))
                .toList();
        return "Over the " + Numbers.count(contests.size(), "value") + " of " + Words.list(axes) + ", the lowest "
                + (measure == Measure.CLOSING_TIME ? "closing time" : measure == Measure.MEAN ? "mean" : "median")
                + " goes to " + String.join("; to ", shares) + ".";
    }

    private String where(List<SummaryRow> rows, List<String> axes) {
        return axes.size() > 1
                ? Numbers.grouped(rows.size()) + " of them"
                : axes.get(0) + " = "
                        + Words.list(rows.stream()
                                .map(row -> words.value(row, axes.get(0)))
                                .toList());
    }

    private String range(int scheme) {
        List<SummaryRow> rows = points.stream().map(point -> point.get(scheme)).toList();
        Comparator<SummaryRow> lower = Comparator.comparingDouble(this::level);
        SummaryRow lowest = Collections.min(rows, lower);
        SummaryRow highest = Collections.max(rows, lower);
        return Words.name(lowest) + ": "
                + (lower.compare(lowest, highest) == 0
                        ? figure(highest) + " throughout"
                        : end(lowest, rows) + ", to " + end(highest, rows))
                + ".";
    }

    private String end(SummaryRow row, List<SummaryRow> rows) {
        long others = rows.stream().filter(each -> level(each) == level(row)).count() - 1;
        return figure(row) + " at " + words.setting(row, shared)
                + (words.own(row).isEmpty() ? "" : " with " + words.own(row))
                + (others == 0 ? "" : " and " + Numbers.count(others, "other point"));
    }

    private String figure(SummaryRow row) {
        return measure.of(row) > 0 && measure.of(row) < level(row) ? "exact to rounding" : Words.figure(measure, row);
    }

    private double level(SummaryRow row) {
        return measure.level(row, words.grid());
    }
}
