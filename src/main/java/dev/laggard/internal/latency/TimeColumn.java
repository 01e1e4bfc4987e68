package dev.laggard.internal.latency;

import static java.util.stream.Collectors.joining;

import dev.laggard.internal.settings.Causes;
import dev.laggard.internal.settings.Durations;
import dev.laggard.internal.settings.Numbers;
import dev.laggard.internal.settings.Place;
import dev.laggard.internal.table.Cells;
import dev.laggard.internal.table.NumberReader;
import dev.laggard.internal.table.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** The column of a trace that holds the times. It counts the cells that it skips. */
final class TimeColumn {
    private final Table table;
    private final int column;
    private final long unitNanos;
    private final NumberReader numbers;
    private long skipped;
    private long firstSkipped;

    TimeColumn(Table table, int column, TraceFormat format) {
        this.table = table;
        this.column = column;
        this.unitNanos = format.unitNanos();
        this.numbers = new NumberReader(table, new int[] {column}, format.decimal());
    }

    /** The column that the user names, or else the only numeric one besides those taken. */
    static TimeColumn find(Table table, TraceFormat format, Set<Integer> taken) {
        if (format.column() != null) {
            return new TimeColumn(table, table.column(format.column()), format);
        }
        int[] numeric = Arrays.stream(
                        Cells.numericColumns(table.sample(), table.columns().size()))
                .filter(column -> !taken.contains(column) && !table.isRowCounter(column))
                .toArray();
        if (numeric.length == 1 || table.columns().size() == 1) {
            return new TimeColumn(table, numeric.length == 1 ? numeric[0] : 0, format);
        }
        if (numeric.length == 0) {
            throw Place.of(table.name()).error("has no column of numbers.");
        }
        String names = Arrays.stream(numeric).limit(20).mapToObj(table::label).collect(joining(", "));
        boolean maybeOne = numeric.length == 2 && table.columns().equals(List.of("", ""));
        throw table.error(
                table.sample().get(0),
                "is ambiguous: it has several numeric columns. Set column to one of: " + names + "."
                        + (maybeOne ? " If each line is one number with a decimal comma, set decimal = comma." : ""));
    }

    /** The row's time in nanoseconds, or NaN if it is blank or NA. */
    double nanos(Table.Row row) {
        String cell = row.cell(column);
        if (Cells.isMissing(cell)) {
            firstSkipped = skipped++ == 0 ? row.line() : firstSkipped;
            return Double.NaN;
        }
        String letters = NumberReader.unit(cell);
        long own = letters.isEmpty() ? 0 : Durations.unit(letters).orElse(0);
        double amount = own == 0 ? numbers.number(row, column) : numbers.quantity(row, column);
        if (own == 0 && unitNanos == 0) {
            throw table.error(row, Causes.quote(cell) + " has no unit. Set unit to " + Durations.UNITS + ".");
        }
        double nanos = Math.rint(amount * (own == 0 ? unitNanos : own));
        if (amount < 0 || Double.isInfinite(nanos)) {
            throw table.error(
                    row,
                    Causes.quote(cell) + (amount < 0 ? " is a negative time." : " is too long a time.")
                            + " Correct it or remove it.");
        }
        return Math.abs(nanos);
    }

    /** Ends the reading, with one warning for all the skipped cells. */
    void finish(long read, Consumer<String> warnings) {
        if (read == 0) {
            throw Place.of(table.name())
                    .error("has no measurements in column " + Causes.quote(table.label(column)) + ".");
        }
        if (skipped > 0) {
            warnings.accept(table.name() + ": skipped " + Numbers.count(skipped, "blank or NA cell")
                    + ", the first on line " + firstSkipped + ".");
        }
    }
}
