package dev.laggard;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.laggard.internal.present.figure.Output;
import dev.laggard.internal.present.figure.Selection;
import dev.laggard.internal.present.figure.Selection.Pair;
import dev.laggard.internal.present.figure.TableFormat;
import dev.laggard.internal.present.figure.TableText;
import dev.laggard.settings.BadInputException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table of results folders, as {@code laggard table} prints it: a row for each value of a swept setting, and a column
 * for each series. It is immutable: each method gives a changed copy.
 *
 * <pre>{@code
 * String latex = ResultTable.from(Path.of("results/a")).of("mse_p50").format(ResultTable.Format.LATEX).text();
 * }</pre>
 */
public final class ResultTable {
    /** How a table is written. In each, a mean that has not settled has a {@code ?} after it. */
    public enum Format {
        /** With three significant digits. */
        MARKDOWN,
        /** A {@code tabular} for booktabs, with three significant digits. */
        LATEX,
        /** With all digits. */
        CSV
    }

    private final List<Consumer<Selection>> choices;
    private final @Nullable TableFormat format;

    private ResultTable(List<Consumer<Selection>> choices, @Nullable TableFormat format) {
        this.choices = choices;
        this.format = format;
    }

    /**
     * Starts a table. The folders are read when it is written, and need neither their data files nor their plug-ins.
     *
     * @param folders one or more that a run or a search wrote
     * @return a table with the command's defaults
     */
    public static ResultTable from(Path... folders) {
        List<Path> all = List.of(folders);
        return new ResultTable(List.of(selection -> selection.folders.addAll(all)), null);
    }

    /**
     * Chooses the swept setting of the rows, as {@code --x} does. By default it is {@code servers}, or the only one.
     *
     * @param path its path, such as {@code latency.p}
     * @return the changed table
     */
    public ResultTable x(String path) {
        return select(selection -> selection.x = path);
    }

    /**
     * Chooses the figures, as {@code --of} does. By default they are {@code mse_mean}, or what a search found.
     *
     * @param column a column of {@code summary.csv}, or of a search's file
     * @return the changed table
     */
    public ResultTable of(String column) {
        return select(selection -> selection.column = column);
    }

    /**
     * Keeps only the rows with this value, or with another that is given for the same path.
     *
     * @param path a swept path, or a path inside a swept part
     * @param value a number, a {@link Duration}, or text as a scenario has it, such as {@code "10ms"}
     * @return the changed table
     */
    public ResultTable where(String path, Object value) {
        Pair condition = Pair.of(path, value);
        return select(selection -> selection.where.add(condition));
    }

    /**
     * Keeps only this scheme, and any other that is given.
     *
     * @param label the scheme's label
     * @return the changed table
     */
    public ResultTable scheme(String label) {
        return select(selection -> selection.schemes.add(label));
    }

    /**
     * Renames a series, or a scheme, folder, path or value in its name.
     *
     * @param old the name that it would have had
     * @param text the words to show, exactly
     * @return the changed table
     */
    public ResultTable label(String old, String text) {
        return select(selection -> selection.labels.add(List.of(new Pair(old, text))));
    }

    /**
     * Puts a title above.
     *
     * @param text the words to show, exactly
     * @return the changed table
     */
    public ResultTable title(String text) {
        return select(selection -> selection.title = text);
    }

    /**
     * Names the first column.
     *
     * @param text the words to show, exactly
     * @return the changed table
     */
    public ResultTable xLabel(String text) {
        return select(selection -> selection.xLabel = text);
    }

    /**
     * Sets the format, which by default is that of the file's ending, or else Markdown.
     *
     * @param format the format
     * @return the changed table
     */
    public ResultTable format(Format format) {
        return new ResultTable(choices, TableFormat.named(format.name()));
    }

    /**
     * Reads the folders, and gives the table.
     *
     * @return its text, which ends with a line break
     * @throws BadInputException if a folder or a name is at fault
     */
    public String text() {
        return text(warning -> {});
    }

    /**
     * Reads the folders, and gives the table and its warnings.
     *
     * @param warnings takes what the command line would have printed as warnings
     * @return its text, which ends with a line break
     * @throws BadInputException if a folder or a name is at fault
     */
    public String text(Consumer<String> warnings) {
        return TableText.of(Selection.after(choices), TableFormat.of(format, null), warnings);
    }

    /**
     * Reads the folders, and writes the table.
     *
     * @param file a {@code .md}, {@code .tex}, {@code .csv} or {@code .txt} file, which is replaced if it exists
     * @return what the command line would have printed as warnings
     * @throws BadInputException if a folder, a name or the file is at fault. Nothing is then written
     */
    public List<String> write(Path file) {
        List<String> warnings = new ArrayList<>();
        String table = new ResultTable(choices, TableFormat.of(format, file)).text(warnings::add);
        Output.write(file, table.getBytes(UTF_8));
        return List.copyOf(warnings);
    }

    private ResultTable select(Consumer<Selection> change) {
        return new ResultTable(
                Stream.concat(choices.stream(), Stream.of(change)).toList(), format);
    }
}
