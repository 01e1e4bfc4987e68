package dev.laggard.internal.data.table;

import java.util.List;
import java.util.function.Predicate;

/** One row. Its cells are trimmed, and those past its end are blank. */
public record TableRow(long line, List<String> cells) {
    /** The cell in a column, where -1 is a column that the table lacks. */
    public String cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    int size() {
        return cells.size();
    }

    long count(Predicate<String> test) {
        return cells.stream().filter(test).count();
    }
}
