package dev.laggard.internal.data.trace;

import static dev.laggard.internal.base.failure.Causes.quote;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.text.Durations;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.data.table.Cells;
import dev.laggard.internal.data.table.ColumnNames;
import dev.laggard.internal.data.table.NumberReader;
import dev.laggard.internal.data.table.Table;
import dev.laggard.internal.data.table.TableRow;
import dev.laggard.internal.data.table.Timestamps;
import dev.laggard.latency.LatencyModel;
import java.math.BigDecimal;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the times in a column, or its differences from a column of starts. It counts the cells that it skips. */
final class TimeColumn {
    private static final double DAY = 86_400e9;
    private static final Pattern PLAIN = Pattern.compile("-?\\d{1,30}(\\.\\d{1,30})?");
    private static final String USE_START = "Set `column` to the ends, and set `start-column` to the starts.";

    final int column;
    private final TraceFile file;
    private final Log log;
    private final Table table;
    private final int start;
    private final long unitNanos;
    private final NumberReader numbers;
    private long read;
    private long skipped;
    private long firstSkipped;
    private long clockReadings;
    private @Nullable TableRow firstClockReading;
    private boolean usedUnit;

    /** The letters that every cell so far has ended with, or nothing if they differ. */
    private String commonUnit = "";

    /** The cells of any other column that is given settle the decimal mark first. */
    TimeColumn(Log log, int column, int... others) {
        String startName = log.file.format.columns().start();
        this.file = log.file;
        this.log = log;
        this.table = log.table;
        this.column = column;
        this.start = startName != null ? log.column(startName) : column == log.time ? log.start : -1;
        long unit = file.unit(log.unit(column));
        this.unitNanos = unit != 0 ? unit : ColumnNames.unit(table.columns().get(column));
        int[] columns = IntStream.concat(IntStream.of(others), IntStream.of(column, start))
                .toArray();
        this.numbers = new NumberReader(table, file.format.decimal(), columns);
        if (start == column) {
            throw file.error("has one column for both ends and starts.", "Check `column` and `start-column`.");
        }
    }

    /** Whether the file ends inside this row's time: in an exponent, or short of the unit that every other time has. */
    boolean isCutOff(TableRow row) {
        if (!table.isAtUnfinishedLine() || read == 0 || row.cells().size() != column + 1 || isNever(row)) {
            return false;
        }
        String cell = row.cell(column);
        String unit = NumberReader.unit(cell);
        boolean shortOfUnit = read > 2 && commonUnit.length() > unit.length() && commonUnit.startsWith(unit);
        return cell.matches(
                        "[\\d.]+[eE][+-]?|\\d+ d(ays?)? ?[\\d:]{0,7}(?<![s\\s])|\\d{4}-[\\d-]{0,5}([T ][\\d:]{0,7})?")
                || (shortOfUnit && !Cells.isMissing(cell) && (unitNanos == 0 || !unit.isEmpty()));
    }

    /** A start of 0 may be a true one, even where an end of 0 means no reply. */
    boolean isNever(TableRow row) {
        Predicate<String> never = file.hints.never();
        return never.test(row.cell(column))
                || (start >= 0 && !row.cell(start).equals("0") && never.test(row.cell(start)));
    }

    boolean isBlank(TableRow row) {
        return Cells.isMissing(row.cell(column)) && !isNever(row);
    }

    /** The row's time in nanoseconds: infinite for no reply, and NaN if it is blank, or a failure's that is not valid. */
    double nanos(TableRow row, boolean failed) {
        String cell = row.cell(column);
        if (Cells.isInfinite(cell) || isNever(row)) {
            return LatencyModel.NEVER;
        }
        if (Cells.isMissing(cell) || (start >= 0 && Cells.isMissing(row.cell(start)))) {
            firstSkipped = skipped++ == 0 ? row.line() : firstSkipped;
            return Double.NaN;
        }
        int word = isWord(cell) ? column : start >= 0 && isWord(row.cell(start)) ? start : -1;
        double nanos = word >= 0 ? -1 : start < 0 ? length(row, column) : difference(row);
        if (nanos >= 0 && Double.isFinite(nanos)) {
            read++;
            return Math.abs(Math.rint(nanos));
        } else if (failed) {
            file.note("A failure with no valid time has none to keep, so it is left out.");
            return Double.NaN;
        }
        String shown = word < 0 ? cell : row.cell(word);
        if (shown.matches("\\d+:\\d\\d")) {
            throw table.error(row, quote(shown) + " may be minutes and seconds, or hours and minutes. Write H:MM:SS.");
        }
        String fault = start < 0 ? " is a negative time" : " is before its start, " + quote(row.cell(start));
        fault = word >= 0 ? " in column " + quote(table.label(word)) + " is not a number" : fault;
        throw table.error(
                row,
                quote(shown) + (nanos > 0 ? " is too long a time" : fault) + ". If it means no reply, set "
                        + file.wording().list("never", Causes.shorten(shown)) + ".",
                "If another column tells which requests failed, set `succeeded`.");
    }

    private static boolean isWord(String cell) {
        return Double.isNaN(Cells.number(cell)) && !Cells.isNumeric(cell) && !Timestamps.isOne(cell);
    }

    private double length(TableRow row, int at) {
        String cell = row.cell(at);
        String letters = NumberReader.unit(cell);
        commonUnit = read == 0 || commonUnit.equals(letters) ? letters : "";
        if (!letters.isEmpty() || cell.indexOf(':') >= 0) {
            OptionalDouble compound = Durations.compound(cell);
            if (compound.isEmpty() && Timestamps.isOne(cell)) {
                throw table.error(row, quote(cell) + " is a clock reading, not a length of time.", USE_START);
            }
            return compound.orElseGet(
                    () -> numbers.quantity(row, at) * Durations.unit(letters).orElseThrow());
        }
        double amount = numbers.number(row, at);
        if (Timestamps.isSinceEpoch(amount) && clockReadings++ == 0) {
            firstClockReading = row;
        }
        return amount < 0 ? -1 : amount * unit(row, at, amount);
    }

    private long unit(TableRow row, int at, double amount) {
        if (unitNanos == 0) {
            String clock = Timestamps.isSinceEpoch(amount) ? "If it is a clock reading, set `start-column` too." : "";
            throw table.error(
                    row, quote(row.cell(at)) + " has no unit.", "Set `unit` to " + Durations.UNITS + ".", clock);
        }
        usedUnit = true;
        return unitNanos;
    }

    /** The subtraction is exact, since a double cannot hold a clock reading to the nanosecond. */
    private double difference(TableRow row) {
        String end = row.cell(column);
        String begin = row.cell(start);
        Timestamps.Stamp to = Timestamps.parse(end);
        Timestamps.Stamp from = Timestamps.parse(begin);
        if (to != null && from != null && to.dated() == from.dated() && to.zoned() == from.zoned()) {
            return to.seconds().subtract(from.seconds()).movePointRight(9).doubleValue();
        }
        boolean lengths =
                Durations.compound(end).isPresent() && Durations.compound(begin).isPresent();
        if ((to != null || from != null) && !lengths) {
            String pair = quote(begin) + " and " + quote(end);
            throw table.error(row, pair + " are not the same kind of clock reading. Write them alike.");
        }
        if (Cells.hasUnit(end) || Cells.hasUnit(begin) || end.contains(":")) {
            return Math.rint(length(row, column)) - Math.rint(length(row, start));
        }
        double amount = exact(row, column).subtract(exact(row, start)).doubleValue();
        if (Timestamps.isSinceEpoch(amount) && amount * unitNanos > DAY) {
            String fact = "its start, " + quote(begin) + ", is no clock reading like its end.";
            throw table.error(row, fact, "Check `start-column`. If the request failed, set `succeeded`.");
        }
        return amount * unit(row, column, 0);
    }

    private BigDecimal exact(TableRow row, int at) {
        double number = numbers.number(row, at);
        String cell = row.cell(at);
        boolean plain = PLAIN.matcher(cell).matches() && Double.parseDouble(cell) == number;
        return plain ? new BigDecimal(cell) : BigDecimal.valueOf(number);
    }

    /** Ends the reading: refuses clock readings, says where the times were, and warns once of all the skipped cells. */
    void finish() {
        String name = "column " + quote(table.label(column));
        boolean ofPoints = log.kinds >= 0 && column == log.time && log.start < 0;
        boolean unknown = start < 0 && log.unit(column) == 0;
        TableRow clock = 2 * clockReadings > read ? firstClockReading : null;
        clock = clock != null && numbers.number(clock, column) * unitNanos > DAY ? clock : null;
        if (column != log.time && read > 2 && Doubts.readsLikeClock(table, column) && !ColumnNames.isLength(name)) {
            clock = table.sample().get(0);
        }
        if (unknown && clock != null) {
            String fact = name + " holds clock readings such as " + quote(clock.cell(column)) + ", not lengths.";
            throw table.error(clock, fact, USE_START, "If they are lengths in order, call the column elapsed.");
        }
        String minus = start < 0 ? "" : " minus " + quote(table.label(start));
        String times = (ofPoints ? "the points of " + quote(log.kind) : name) + minus;
        file.note.recognised(times, usedUnit || read == 0 ? unitNanos : 0);
        if (skipped > 0) {
            file.warn("skipped " + Numbers.count(skipped, "blank or NA cell") + ", the first on line " + firstSkipped
                    + ".");
        }
        if (unknown && column != log.time) {
            Doubts.aboutTimeColumn(log, column, usedUnit ? unitNanos : 0);
        }
    }
}
