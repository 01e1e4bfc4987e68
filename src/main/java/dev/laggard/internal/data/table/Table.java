package dev.laggard.internal.data.table;

import static dev.laggard.internal.base.failure.Causes.quote;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.settings.BadInputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rows of text cells under optional column names, read once from top to bottom. */
public class Table {
    public static final String NO_ROWS = "has no rows of data.";
    private static final int SAMPLE_ROWS = 500;

    /** Gives each row in turn, and then null. */
    public interface Rows {
        @Nullable
        TableRow next() throws IOException;

        /** Whether a column repeats one value over several rows that the file holds in a list beside it. */
        default boolean isInherited(int column) {
            return false;
        }

        /** The column in which the layout itself says how many times each row counts, or -1. */
        default int counts() {
            return -1;
        }
    }

    final Source source;
    private final List<String> columns;
    private final Map<String, Integer> aliases = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Rows rows;
    private final List<TableRow> sample = new ArrayList<>();
    private int replayed;

    /** The decimal mark that the file's layout implies, if any. */
    Hints.Decimal decimal = Hints.Decimal.AUTO;

    /** The fewest cells that a whole row is known to have. */
    int fewestCells;

    boolean writtenByProgram;
    boolean summariesAreData;

    public Table(Source source, List<String> columns, Rows rows) throws IOException {
        this.source = source;
        this.columns = new ArrayList<>(columns);
        this.rows = rows;
        this.fewestCells = columns.size();
        TableRow row;
        while (sample.size() < SAMPLE_ROWS && (row = rows.next()) != null) {
            sample.add(row);
        }
    }

    /** The rows of a file, in whichever layout it has. */
    public static Table open(Source source, Hints hints) throws IOException {
        if (source.isArray) {
            return NumpyArray.open(source, hints);
        }
        source.text().shortenLongWords();
        Table special = hints.namesNoColumn() ? SingleRow.open(source, hints) : null;
        if (special == null) {
            special = source.isJson() ? JsonTable.open(source, hints, Map.of()) : FixedWidths.open(source, hints);
        }
        return special == null ? DelimitedTable.detect(source, hints) : special;
    }

    /** A name for each column, which is blank where it has none. */
    public List<String> columns() {
        return columns;
    }

    /** Gives a column a second name, unless another has that name. */
    public void alias(String second, int column) {
        if (column >= 0 && !has(second)) {
            aliases.put(second, column);
        }
    }

    /** Gives the first columns these names, if the table has no header. */
    public Table namedIfBare(List<String> names) {
        if (lacksHeader()) {
            Collections.copy(columns, names.subList(0, Math.min(names.size(), columns.size())));
        }
        return this;
    }

    public Rows layout() {
        return rows;
    }

    /** The first rows, from which the kind of each column is judged. */
    public List<TableRow> sample() {
        return sample;
    }

    /** A column's cells in the first rows. */
    public List<String> sample(int column) {
        return sample.stream().map(row -> row.cell(column)).toList();
    }

    /** In how many of the first rows a column's cell passes a test. */
    public long count(int column, Predicate<String> test) {
        return sample(column).stream().filter(test).count();
    }

    /** Says that a program wrote every row with at least this many cells, so that a shorter last row was cut off. */
    public void expectWholeRows(int cells) {
        writtenByProgram = true;
        fewestCells = Math.min(fewestCells, cells);
    }

    /** Says that a last row called "Total" or "max" is meant, and is no spreadsheet's addition. */
    public void expectSummaryRows() {
        summariesAreData = true;
    }

    /** Whether the row last given ends the file, with no line break after it. */
    public boolean isAtUnfinishedLine() {
        return false;
    }

    /** The next row, or null at the end. */
    public @Nullable TableRow next() throws IOException {
        return replayed < sample.size() ? sample.get(replayed++) : replayed < SAMPLE_ROWS ? null : rows.next();
    }

    public BadInputException error(TableRow row, String fact, String... advice) {
        return source.error(row.line(), fact, advice);
    }

    public IntStream indices() {
        return IntStream.range(0, columns.size());
    }

    /** The columns in which there are numbers, and no more words than numbers. */
    public List<Integer> numericColumns(Hints hints) {
        return indices().boxed().filter(i -> hints.areNumbers(sample(i))).toList();
    }

    /** The column with this name, in any case, or else with this number from 0. */
    public int column(String wanted) {
        String name = Cells.trim(wanted);
        Predicate<String> same = columns.contains(name) ? name::equals : name::equalsIgnoreCase;
        int[] found = indices().filter(i -> same.test(columns.get(i))).toArray();
        if (found.length > 1) {
            throw source.error("several columns are called " + quote(name) + ". Choose one by its number, from 0.");
        }
        int column = found.length == 1 ? found[0] : aliases.getOrDefault(name, numbered(name));
        if (column < 0) {
            List<String> known = indices().mapToObj(this::label).toList();
            throw source.error(sample.isEmpty() ? NO_ROWS : ColumnNames.lacking("column", name, known));
        }
        return column;
    }

    /** The column with this number, or -1. */
    public int numbered(String name) {
        return name.matches("\\d{1,9}") && Integer.parseInt(name) < columns.size() ? Integer.parseInt(name) : -1;
    }

    /** The first column with the first of these names that it has, in any case, or -1. */
    public int find(String... names) {
        for (String name : names) {
            IntStream found = indices().filter(i -> columns.get(i).equalsIgnoreCase(name));
            int column = found.findFirst().orElse(aliases.getOrDefault(name, -1));
            if (column >= 0) {
                return column;
            }
        }
        return -1;
    }

    public boolean has(String... names) {
        return Arrays.stream(names).allMatch(name -> find(name) >= 0);
    }

    public boolean lacksHeader() {
        return columns.stream().allMatch(String::isEmpty);
    }

    /** A column's name, or its number if it has none, fit for a message. */
    public String label(int column) {
        return columns.get(column).isEmpty() ? Integer.toString(column) : Causes.shorten(columns.get(column));
    }

    /** Whether a column is the unnamed index that pandas and R write first. */
    public boolean isIndex(int column) {
        return columns.size() > 1
                && ((column == 0 && columns.get(0).isEmpty() && !columns.get(1).isEmpty())
                        || columns.get(column).matches("Unnamed: 0(\\.\\d+)?"));
    }

    /** Warns if a column was found by a name that is also another column's number, and says whether it did. */
    public boolean warnIfNumberIsName(String wanted) {
        boolean doubt = numbered(wanted) >= 0 && numbered(wanted) != column(wanted) && !isIndex(numbered(wanted));
        if (doubt) {
            source.warn("took " + wanted + " for the name of a column, which is number " + column(wanted)
                    + " when every column is counted from 0. To mean the number, write 0" + wanted + " in quotes.");
        }
        return doubt;
    }
}
