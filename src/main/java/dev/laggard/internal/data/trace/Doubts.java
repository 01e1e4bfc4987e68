package dev.laggard.internal.data.trace;

import static dev.laggard.internal.base.failure.Causes.quote;
import static dev.laggard.internal.base.text.Durations.unitName;

import dev.laggard.internal.base.text.Durations;
import dev.laggard.internal.data.table.Cells;
import dev.laggard.internal.data.table.ColumnNames;
import dev.laggard.internal.data.table.Table;
import dev.laggard.internal.data.table.Timestamps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** Warnings for a table that can be read as samples of time, but looks like something else. */
final class Doubts {
    private static final int FEWEST_ROWS = 4;
    private static final String CLOCK =
            "(?i)((start|end|stop|finish|begin)(ed)?|time_?stamp|ts|epoch|\\w+_at)([_ -]?(time|ts|at|ns|us|ms|s)){0,3}";
    private static final String STATISTIC =
            "(?i)(.*[_ .])?(p\\(?(50|75|9\\d)[\\d.]*\\)?|[\\d.]+(%|th)( line| pct)?|mean"
                    + "|median|stdd?ev|std|avg|average)([_ ].*)?|(min|max) response time";
    private static final String NO_TIME =
            "(?i)(.*[_ .-])?(counts?|frequency|freq|percentiles?|quantiles?|bytes|size|id|index|seq|status|code|rps)";
    private static final String UNIT = "(?i)(.*\\.)?(time_?|score)?unit";
    private static final String COUNTS = "(?i)|n|weights?|samples|occurrences|requests|hits|proportion|.*count.*";
    private static final String SHARES = "(?i)|p|q|pct|e?cdf|prob(ability)?|.*(percent|quantile|cumul).*";

    private Doubts() {}

    /** Judges the column of times by its name, its first cells, and the unit that they were given, if any. */
    static void aboutTimeColumn(Log log, int column, long unitNanos) {
        TraceFile file = log.file;
        Table table = log.table;
        String name = table.label(column);
        String subject = "took column " + quote(name) + " for the times, but";
        double[] first = numbers(table, column);
        boolean several = first.length >= FEWEST_ROWS;
        double growth = several && ascend(first, false) ? first[first.length - 1] / first[0] : 0;
        boolean guessed =
                several && table.columns().size() > 1 && file.format.columns().time() == null;
        if ((name.matches(CLOCK) && table.sample(column).stream().anyMatch(cell -> cell.matches("[-+\\d.:eE]+")))
                || readsLikeClock(table, column)
                || (growth > 1 && growth < 1.001 && Timestamps.isSinceEpoch(first[0]))) {
            file.warn(subject, "it looks like clock readings. For an end minus a start, set `start-column`.");
        } else if (name.matches("(?i)skipped|(?!\\d)(" + MixedColumn.BAD + ")")
                && !name.equals(file.format.columns().time())) {
            file.warn(subject, "that may be its first cell. If it means no reply, set `never` to it.");
        } else if (name.matches(STATISTIC)) {
            String advice = "Set `column` to one of single times, or use a table with a `percentile-column`.";
            file.warn(subject, "each of its cells seems to sum up many requests, which hides their spread.", advice);
        } else if (name.matches(NO_TIME) || table.isIndex(column) || (guessed && Cells.countUp(table.sample(column)))) {
            String advice = "and set `count-column` or `percentile-column` if the rows are not single requests.";
            file.warn(subject, "it seems to hold something else. Set `column` to the times,", advice);
        } else if (unitNanos != 0 && ColumnNames.unit(name) != 0 && ColumnNames.unit(name) != unitNanos) {
            file.warn(subject, "its name has another unit than " + unitName(unitNanos) + ". Check `unit`.");
        }
        int own = table.indices()
                .filter(i -> table.label(i).matches(UNIT))
                .findFirst()
                .orElse(-1);
        var units = table.sample(own).stream().map(cell -> Durations.unit(cell.replace("/op", "")));
        if (unitNanos != 0 && units.anyMatch(unit -> unit.orElse(unitNanos) != unitNanos)) {
            String fact = "column " + quote(table.label(own)) + " names another unit than " + unitName(unitNanos);
            String set = file.wording().condition("where", table.label(own));
            file.warn(fact + ", and is not read. Set " + set + " to keep one, or put each unit in its time's cell.");
        }
    }

    /** Whether cells are times of day that ascend, but for a few that came out of turn or after midnight. */
    static boolean readsLikeClock(Table table, int column) {
        List<String> cells = new ArrayList<>(table.sample(column));
        cells.removeIf(Cells::isMissing);
        if (cells.size() < 2
                || !cells.stream().allMatch(cell -> cell.matches("(([01]?\\d|2[0-3]):)?\\d\\d?:[\\d.,]+"))) {
            return false;
        }
        int[] steps = new int[3];
        for (int i = 1; i < cells.size(); i++) {
            double step = Durations.compound(cells.get(i)).orElse(0)
                    - Durations.compound(cells.get(i - 1)).orElse(0);
            steps[1 + (int) Math.signum(step)]++;
        }
        return steps[2] > 9 * steps[0];
    }

    /** Looks for counts or percentiles beside times that are in order. */
    static void aboutOtherColumns(Log log, int time, double[] nanos) {
        Table table = log.table;
        if (log.time >= 0 || nanos.length < 3 || log.file.format.columns().start() != null) {
            return;
        }
        double[] own =
                Arrays.stream(numbers(table, time)).map(number -> -number).toArray();
        boolean fallingCounts = ascend(own, false) && Arrays.stream(own).allMatch(count -> count == Math.rint(count));
        boolean ascending = ascend(nanos, false);
        boolean rising = nanos.length >= FEWEST_ROWS && ascend(nanos, true);
        for (int column = 0; column < Math.min(table.columns().size(), 100); column++) {
            String name = table.columns().get(column);
            double[] other = numbers(table, column);
            if (column == time || other.length < table.sample().size() || Cells.countUp(table.sample(column))) {
                continue;
            }
            String subject = "took each row for one request, but column " + quote(table.label(column));
            double last = other[other.length - 1];
            boolean reachesTail = (last > 0.7 && last <= 1) || (last >= 90 && last <= 100);
            if (ascending && name.matches(SHARES) && ascend(other, true) && other[0] >= 0 && reachesTail) {
                log.file.warn(subject, "looks like percentiles. If it is, set `percentile-column` to it.");
            } else if (rising && name.matches(COUNTS) && !table.isIndex(column)) {
                log.file.warn(subject, "may be counts. If it is, set `count-column` to it.");
            } else if (table.isIndex(column) && own.length >= FEWEST_ROWS && fallingCounts) {
                String advice = "If it is, set `column` to it, and set `count-column`.";
                log.file.warn(subject, "may be the times of pandas' value_counts().", advice);
            }
        }
    }

    private static double[] numbers(Table table, int column) {
        DoubleStream all = table.sample(column).stream().mapToDouble(Cells::number);
        return all.filter(Double::isFinite).toArray();
    }

    /** Whether the numbers never fall or, if strictly, always rise. NaN is passed over. */
    static boolean ascend(double[] numbers, boolean strictly) {
        double latest = Double.NEGATIVE_INFINITY;
        for (double number : numbers) {
            if (number < latest || (strictly && number == latest)) {
                return false;
            }
            latest = Double.isNaN(number) ? latest : number;
        }
        return true;
    }
}
