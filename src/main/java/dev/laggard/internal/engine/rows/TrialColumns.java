package dev.laggard.internal.engine.rows;

import static java.util.stream.Collectors.joining;

import java.util.List;

/**
 * Which columns some rows have: those of every run, and any that their scenario adds. One that they lack takes no room.
 *
 * @param bits one for each column, by its index
 */
public record TrialColumns(int bits) {
    public static final TrialColumns USUAL = new TrialColumns((1 << TrialColumn.ACCURACY.index()) - 1);

    public TrialColumns with(TrialColumn column, boolean wanted) {
        return wanted ? new TrialColumns(bits | 1 << column.index()) : this;
    }

    public TrialColumns and(TrialColumns others) {
        return new TrialColumns(bits | others.bits);
    }

    public boolean has(TrialColumn column) {
        return (bits >>> column.index() & 1) == 1;
    }

    public int count() {
        return Integer.bitCount(bits);
    }

    /** A column's place among these. */
    int place(TrialColumn column) {
        return Integer.bitCount(bits & (1 << column.index()) - 1);
    }

    public List<TrialColumn> list() {
        return TrialColumn.ALL.stream().filter(this::has).toList();
    }

    /** The names of those that are not usual, with spaces between. */
    public String added() {
        return list().stream()
                .filter(column -> !USUAL.has(column))
                .map(Column::header)
                .collect(joining(" "));
    }

    public static TrialColumns withAdded(String names) {
        TrialColumns columns = USUAL;
        for (TrialColumn column : TrialColumn.ALL) {
            columns = columns.with(column, List.of(names.split(" ", -1)).contains(column.header()));
        }
        return columns;
    }
}
