package dev.laggard.internal.data.trace;

import static dev.laggard.internal.base.failure.Causes.quote;
import static dev.laggard.internal.data.table.ColumnNames.prefer;

import dev.laggard.internal.data.table.Cells;
import dev.laggard.internal.data.table.ColumnNames;
import dev.laggard.internal.data.table.Table;
import dev.laggard.internal.data.table.TableRow;
import dev.laggard.internal.data.table.Timestamps;
import dev.laggard.settings.BadInputException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Chooses the column of a log that holds the times. */
final class TimeChoice {
    private static final Pattern RANGE = Pattern.compile(
            "[(\\[].{1,60},.{1,60}[)\\]]|[<≤]=? ?[\\d.]+ ?\\w*|[\\d.]+ ?[a-z]* ?(-|–|to) ?[\\d.]+ ?[a-z]*");

    private TimeChoice() {}

    /** The user's column, the tool's, or the only one that can be meant: not a taken one, and seldom a compared one. */
    static int column(Log log, Set<Integer> taken, Collection<Integer> compared) {
        Table table = log.table;
        TraceFormat format = log.file.format;
        String named = format.columns().time();
        if (named != null) {
            if (log.time < 0 && !format.pairsColumns()) {
                table.warnIfNumberIsName(named);
            }
            if (taken.contains(log.column(named))) {
                throw log.file.error("column " + quote(named) + " cannot hold both the times and something else.");
            }
            return log.column(named);
        }
        if (log.time >= 0 || table.columns().size() == 1) {
            return Math.max(0, log.time);
        }
        int start = format.columns().start() == null
                ? -1
                : log.column(format.columns().start());
        List<Integer> found = new ArrayList<>(table.numericColumns(log.file.hints));
        IntStream stamped = table.indices().filter(i -> start >= 0 && isStamped(table, i));
        stamped.filter(i -> !found.contains(i)).forEach(found::add);
        found.removeIf(i -> i == start || taken.contains(i));
        found.removeIf(i -> taken.size() == 1 ? !holdsValues(table, i) : table.isIndex(i));
        prefer(found, i -> !table.isIndex(i));
        prefer(found, i -> !compared.contains(i));
        // One number above a list of them describes the run.
        prefer(found, i -> !table.layout().isInherited(i) || new HashSet<>(table.sample(i)).size() > 1);
        if (start < 0) {
            prefer(found, i -> all(table, i, Cells::hasUnit));
            // Beside other numbers, H:MM:SS is more often a time of day.
            IntPredicate colons = i -> all(table, i, cell -> cell.contains(":"));
            boolean alone = found.stream().allMatch(i -> colons.test(i) || Cells.countUp(table.sample(i)));
            prefer(found, i -> colons.test(i) && (alone || ColumnNames.isLength(table.label(i))));
            prefer(found, i -> !colons.test(i));
        } else {
            prefer(found, i -> isStamped(table, i) == isStamped(table, start));
        }
        if (found.size() != 1) {
            throw refusal(log, found);
        }
        TableRow first = table.sample().get(0);
        if (CountColumn.mayBe(table, found.get(0)) && first.cells().stream().anyMatch(RANGE.asMatchPredicate())) {
            String advice = "Give each row one time, such as its range's middle, and set `count-column`.";
            throw table.error(first, "has ranges with their counts, and no column of times.", advice);
        }
        return found.get(0);
    }

    /** Whether a column may hold times. An index does where it counts no rows, as in pandas' value_counts(). */
    static boolean holdsValues(Table table, int column) {
        return !table.isIndex(column) || !Cells.countUp(table.sample(column));
    }

    private static boolean all(Table table, int column, Predicate<String> test) {
        return table.count(column, cell -> Cells.isNumeric(cell) && !test.test(cell)) == 0;
    }

    private static boolean isStamped(Table table, int column) {
        return table.count(column, Timestamps::isOne) > 0;
    }

    private static BadInputException refusal(Log log, List<Integer> found) {
        Table table = log.table;
        Predicate<String> clock = cell -> Timestamps.isOne(cell) || Timestamps.isSinceEpoch(Cells.number(cell));
        long clocks = table.indices().filter(i -> table.count(i, clock) > 0).count();
        String difference = clocks > 1 ? "For an end minus a start, set `column` and `start-column`." : "";
        if (found.isEmpty()) {
            return log.file.error(table.sample().isEmpty() ? Table.NO_ROWS : "has no column of numbers.", difference);
        }
        String names = ColumnNames.list(found.stream().map(table::label).toList());
        String comma = "If each line is one number with a decimal comma, set `decimal = comma`.";
        String weights = "If the other holds counts or percentiles, set `count-column` or `percentile-column` too.";
        String fact = log.file.wording().of("is ambiguous: it has several numeric columns. Set `column` to one of: ");
        comma = table.columns().equals(List.of("", "")) ? comma : "";
        weights = found.size() == 2 && clocks == 0 ? weights : "";
        return table.error(table.sample().get(0), fact + names + ".", difference, comma, weights);
    }
}
