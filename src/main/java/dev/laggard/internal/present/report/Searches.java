package dev.laggard.internal.present.report;

import static java.util.Objects.requireNonNull;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.present.answer.Axes;
import dev.laggard.internal.present.answer.Titles;
import dev.laggard.internal.results.folder.Manifest;
import dev.laggard.internal.results.statistics.Aim;
import dev.laggard.internal.results.statistics.FoundRow;
import dev.laggard.internal.results.statistics.Grid;
import dev.laggard.results.Found;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A {@code find}'s answers, with their order of merit and the words for their values.
 *
 * @param grid the sweep's axes, without its points
 */
record Searches(Aim aim, Grid grid, List<FoundRow> rows) {
    Searches(Manifest manifest, List<FoundRow> rows) {
        this(requireNonNull(manifest.aim()), manifest.outline(), rows);
    }

    /** The searches at each point of the sweep, with the best first and those with no answer last. */
    List<List<FoundRow>> points() {
        Map<Map<String, String>, List<FoundRow>> points = new LinkedHashMap<>();
        rows.forEach(row ->
                points.computeIfAbsent(row.swept(), key -> new ArrayList<>()).add(row));
        points.values().forEach(point -> point.sort(Comparator.comparingDouble(this::cost)));
        return List.copyOf(points.values());
    }

    /** The schemes that share a point's best answer, or none if it has no answer. */
    List<FoundRow> winners(List<FoundRow> point) {
        return point.stream()
                .filter(row -> isAnswered(row) && cost(row) == cost(point.get(0)))
                .toList();
    }

    /** The lower the better, and NaN with no answer. */
    double cost(FoundRow row) {
        return switch (aim.goal()) {
            case LEAST -> row.value();
            case MOST -> -row.value();
            case BEST -> aim.highest() ? -row.figure() : row.figure();
        };
    }

    static boolean isAnswered(FoundRow row) {
        return row.status() != Found.Status.NONE;
    }

    boolean seeksBest() {
        return aim.goal() == Aim.Goal.BEST;
    }

    /** What the winner has: "the fewest servers", or "the lowest mean error". */
    String superlative() {
        return switch (aim.goal()) {
            case LEAST ->
                switch (aim.setting()) {
                    case Axes.SERVERS -> "the fewest servers";
                    case Axes.DEADLINE -> "the shortest deadline";
                    default -> "the least " + setting();
                };
            case MOST -> (aim.setting().equals(Axes.SERVERS) ? "the most " : "the greatest ") + setting();
            case BEST -> (aim.highest() ? "the highest " : "the lowest ") + noun();
        };
    }

    /** A scheme's own setting is searched for that scheme alone, so it needs no path. */
    String setting() {
        String prefix = "schemes." + rows.get(0).scheme() + ".";
        return Causes.shorten(aim.setting().substring(aim.setting().startsWith(prefix) ? prefix.length() : 0));
    }

    /** What the figures are of. */
    String noun() {
        return Titles.noun(aim.of());
    }

    /** With all its digits, since a rounded value was not shown to meet the target. */
    String value(double value) {
        return Numbers.text(value).replace(".0E", "e").replace('E', 'e') + aim.unit();
    }

    String assignment(double value) {
        return setting() + " = " + value(value);
    }

    /** The values that could not be told from the answer. */
    String range(FoundRow row) {
        return row.low() == row.high() ? value(row.low()) : value(row.low()) + " to " + value(row.high());
    }

    String figure(double figure) {
        return aim.of().startsWith("success")
                ? Numbers.percent(figure)
                : aim.of().contains("_ms") ? Words.millis(figure) : Words.figure(figure);
    }
}
