package dev.laggard.internal.present.report;

import dev.laggard.internal.base.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Rows of text under a header, with what its columns mean.
 *
 * @param rows the header first, or nothing if there is no row
 * @param keys how many of the first columns name a row, and hold no figure
 * @param legend pairs of a column or a mark, and its meaning
 */
record TextTable(List<List<String>> rows, int keys, List<List<String>> legend) {
    /** A column. One that explains itself, or that the one before it explains, has no meaning. */
    record Column<R>(String header, Function<R, String> cell, String meaning) {}

    static <R> TextTable of(List<R> items, List<Column<R>> keys, List<Column<R>> figures) {
        if (items.isEmpty()) {
            return new TextTable(List.of(), 0, List.of());
        }
        List<Column<R>> columns = new ArrayList<>(keys);
        columns.addAll(figures);
        List<List<String>> rows = new ArrayList<>();
        rows.add(columns.stream().map(Column::header).toList());
        items.forEach(item -> rows.add(
                columns.stream().map(column -> column.cell().apply(item)).toList()));
        return new TextTable(
                rows,
                keys.size(),
                columns.stream()
                        .filter(column -> !column.meaning().isEmpty())
                        .map(column -> List.of(column.header(), column.meaning()))
                        .toList());
    }

    /** The rows and the legend as a terminal shows them, and where the rows are that were left out, if any were. */
    List<String> lines(int leftOut, String file) {
        List<String> lines = new ArrayList<>(TextLayout.table(rows, keys));
        if (leftOut > 0) {
            lines.add("... and " + Numbers.count(leftOut, "more row") + " in " + file);
        }
        lines.add("");
        TextLayout.table(legend, 2).forEach(line -> lines.add("  " + line));
        return lines;
    }
}
