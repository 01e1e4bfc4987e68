package dev.laggard.internal.table;

import dev.laggard.internal.settings.Causes;
import dev.laggard.internal.settings.Place;
import dev.laggard.internal.settings.Spelling;
import dev.laggard.internal.settings.TextFiles;
import dev.laggard.settings.BadInputException;
import dev.laggard.settings.DataFile;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rows of text cells under optional column names, read once from top to bottom. */
public interface Table extends Closeable {
    /** One row. Its cells are trimmed, and those past its end are blank. */
    record Row(long line, List<String> cells) {
        public String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }
    }

    /**
     * What the caller knows of a file.
     *
     * @param wanted names of columns that it will ask for, which help to find the header
     * @param oneColumn whether a single column is the likelier reading of lines such as {@code 12,5}
     */
    record Hints(List<String> wanted, Decimal decimal, boolean oneColumn, Consumer<String> warnings) {}

    static Table open(DataFile file, Hints hints) throws IOException {
        BufferedReader reader = TextFiles.open(file);
        try {
            int limit = 1 << 20;
            reader.mark(limit + 1);
            String head = TextFiles.head(reader, limit);
            reader.reset();
            return JsonTable.recognises(head)
                    ? new JsonTable(file.name(), reader, hints)
                    : new DelimitedTable(
                            file.name(), reader, Layout.detect(file.name(), head, head.length() < limit, hints));
        } catch (IOException | RuntimeException e) {
            reader.close();
            throw e;
        }
    }

    /** The file's name. */
    String name();

    /** A name for each column, which is blank where it has none. */
    List<String> columns();

    /** The first rows, from which the kind of each column is judged. */
    List<Row> sample();

    /** The decimal mark that the file's layout implies, if any. */
    Decimal decimal();

    default boolean isDelimited() {
        return this instanceof DelimitedTable;
    }

    /** The next row, or null at the end. */
    @Nullable
    Row next() throws IOException;

    default BadInputException error(Row row, String message) {
        return Place.of(name() + ":" + row.line()).error(message);
    }

    /** The column with this name, in any case, or else with this number from 0. */
    default int column(String wanted) {
        List<String> names = columns();
        String name = Cells.trim(wanted);
        int[] found = IntStream.range(0, names.size())
                .filter(i -> names.get(i).equals(name))
                .toArray();
        if (found.length == 0) {
            found = IntStream.range(0, names.size())
                    .filter(i -> names.get(i).equalsIgnoreCase(name))
                    .toArray();
        }
        if (found.length > 1) {
            throw Place.of(name())
                    .error("several columns are called " + Causes.quote(name) + ". Choose one by its number, from 0.");
        }
        if (found.length == 1) {
            return found[0];
        }
        if (name.matches("\\d{1,9}") && Integer.parseInt(name) < names.size()) {
            return Integer.parseInt(name);
        }
        if (sample().isEmpty()) {
            throw Place.of(name()).error("has no rows of data.");
        }
        List<String> labels =
                IntStream.range(0, names.size()).mapToObj(this::label).toList();
        throw Place.of(name())
                .error("there is no column " + Causes.quote(name) + ". " + Spelling.advice(name, labels, ""));
    }

    /** A column's name, or its number if it has none. */
    default String label(int column) {
        return columns().get(column).isEmpty()
                ? Integer.toString(column)
                : columns().get(column);
    }

    /** Whether a column is the unnamed row counter that pandas and R write first. */
    default boolean isRowCounter(int column) {
        return column == 0
                && columns().size() > 1
                && columns().get(0).isEmpty()
                && !columns().get(1).isEmpty();
    }
}
