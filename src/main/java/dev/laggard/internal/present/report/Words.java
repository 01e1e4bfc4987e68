package dev.laggard.internal.present.report;

import static java.util.stream.Collectors.joining;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.present.answer.Axes;
import dev.laggard.internal.present.answer.Measure;
import dev.laggard.internal.present.answer.RunFigures;
import dev.laggard.internal.present.answer.Titles;
import dev.laggard.internal.results.statistics.Grid;
import dev.laggard.internal.results.statistics.SummaryRow;
import dev.laggard.results.Row;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;

/** The phrases that findings are made of. */
record Words(Grid grid, Axes axes) {
    private static final int MOST_LISTED = 8;

    Words(RunFigures figures) {
        this(figures.grid(), figures.answers().axes());
    }

    int scheme(Row row) {
        return grid.labels().indexOf(row.scheme());
    }

    /** A scheme, with the values of its own settings that are swept. */
    String tuned(Row row) {
        return name(row) + (own(row).isEmpty() ? "" : " (" + own(row) + ")");
    }

    /** Those values: "lambda-dec = 1e-8". */
    String own(Row row) {
        String prefix = "schemes." + row.scheme() + ".";
        return axes.own(scheme(row)).stream()
                .map(axis -> Causes.shorten(axis.startsWith(prefix) ? axis.substring(prefix.length()) : "type") + " = "
                        + value(row, axis))
                .collect(joining(", "));
    }

    /** A row's values on some axes: "deadline = 5ms, servers = 64". */
    String setting(Row row, List<String> some) {
        return some.stream()
                .map(axis -> Causes.shorten(axis) + " = " + value(row, axis))
                .collect(joining(", "));
    }

    /** How a sentence about a row begins, if any of the axes is swept. */
    String opening(Row row, List<String> some) {
        return some.isEmpty() ? "" : "At " + setting(row, some) + ", ";
    }

    String value(Row row, String axis) {
        return grid.value(axis, row.swept().getOrDefault(axis, ""));
    }

    static String name(Row row) {
        return Causes.shorten(row.scheme());
    }

    static String noun(Measure measure) {
        return Titles.noun(measure.column());
    }

    static String figure(Measure measure, SummaryRow row) {
        return measure == Measure.CLOSING_TIME ? millis(measure.of(row)) : figure(measure.of(row));
    }

    static String figure(double value) {
        return Numbers.rounded(value, 3);
    }

    static String millis(double value) {
        return Numbers.rounded(value, 4) + "ms";
    }

    /** A share that the user wrote, with all its digits. */
    static String exactPercent(double share) {
        return BigDecimal.valueOf(share).movePointRight(2).stripTrailingZeros().toPlainString() + "%";
    }

    /** A lower bound, which rounding must not lift onto the target that it misses. */
    static String percentDown(double share) {
        int places = share > 0.99 && share < 1 ? 2 + (int) -Math.log10(1 - share) : 3;
        return exactPercent(
                BigDecimal.valueOf(share).setScale(places, RoundingMode.FLOOR).doubleValue());
    }

    /** "a, b and c", cut short if there are many. */
    static String list(List<String> items) {
        if (items.size() > MOST_LISTED) {
            return String.join(", ", items.subList(0, MOST_LISTED - 1)) + " and "
                    + Numbers.grouped(items.size() - MOST_LISTED + 1L) + " more";
        }
        int last = items.size() - 1;
        return last < 1
                ? String.join("", items)
                : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }
}
