package dev.laggard.internal.data.trace;

import dev.laggard.internal.base.text.Durations;
import dev.laggard.internal.data.table.Cells;
import dev.laggard.internal.data.table.Table;
import dev.laggard.internal.data.table.TableRow;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A table of requests, and what its tool means by the columns. A tool states what it knows, and omits the rest. */
final class Log {
    final TraceFile file;
    final Table table;

    /** The nanoseconds in the unit of each column that the tool knows to hold times, or 0 if it does not say. */
    final Map<Integer, Long> units = new HashMap<>();

    int time = -1;

    /** The column of starts, if that of the time holds ends. */
    int start = -1;

    int label = -1;

    @Nullable
    Predicate<TableRow> failure;

    /** Which rows are no requests. It sees each row once, in order. */
    Predicate<TableRow> noRequest = row -> false;

    /** The column that tells what kind of record a row is, the kind to read, and the kind that announces one. */
    int kinds = -1;

    String kind = "";

    @Nullable
    String announcement;

    Log(TraceFile file, Table table) {
        this.file = file;
        this.table = table;
    }

    /** States the column of the whole time, and others that hold times in the same unit. */
    Log timedBy(String unit, String whole, String... others) {
        time = table.column(whole);
        units.put(time, Durations.unit(unit).orElse(0));
        Arrays.stream(others).forEach(name -> units.put(table.find(name), unit(time)));
        table.expectWholeRows(table.columns().size());
        return this;
    }

    /** States the column that tells one kind of request from another, if the table has it. */
    Log labelledBy(String name) {
        label = table.find(name);
        return alias("label", name);
    }

    /** States how a column shows a failure, if the table has it. */
    Log failedIf(String name, Predicate<String> isFailure) {
        int column = table.find(name);
        failure = column < 0 ? null : row -> isFailure.test(row.cell(column));
        return this;
    }

    /** States that the rows are records of several kinds, of which one is read unless the user names another. */
    Log only(String column, String wanted) {
        kinds = table.column(column);
        kind = wanted;
        return this;
    }

    Log alias(String second, String name) {
        table.alias(second, table.find(name));
        return this;
    }

    static boolean isErrorStatus(String cell) {
        return Cells.number(cell) >= 400;
    }

    /** The column that the user means. Where columns are paired, a number is a place even if it is also a name. */
    int column(String name) {
        return file.format.pairsColumns() && table.numbered(name) >= 0 ? table.numbered(name) : table.column(name);
    }

    long unit(int column) {
        return units.getOrDefault(column, 0L);
    }
}
