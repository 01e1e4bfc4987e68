package dev.laggard.internal.data.table;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Splits text into rows of trimmed cells, and passes over comments. */
final class Splitter implements Table.Rows {
    /** As a delimiter: each line is one cell. */
    static final String NONE = "\u001f";

    /** As a delimiter: any run of spaces or tabs. */
    static final String SPACES = " ";

    /** Between spaces, quotes are left to {@link #WORD}. */
    private static final char NO_QUOTE = '\u001e';

    /** A cell between spaces, which R puts in quotes. */
    private static final Pattern WORD = Pattern.compile("\"((?:[^\"\\\\]++|\\\\.){0,200}+)\"(?!\\H)|\\H+");

    /** Spreadsheets' error cells begin like a comment, and must not vanish as one. */
    private static final Pattern ERROR_CELL =
            Pattern.compile("(N/A|DIV/0!|VALUE!|REF!|NAME\\?|NUM!|NULL!|#{2,}[,;\t]).*");

    private static final String PAST_LIMIT = "the row is past the limit of 16 MB or 16,384 cells.";

    private final Source source;
    private final String delimiter;
    private final Iterator<CsvRecord> records;
    private long line;

    Splitter(Source source, Reader text, String delimiter) {
        this.source = source;
        this.delimiter = delimiter;
        this.records = CsvReader.builder()
                .fieldSeparator(delimiter.equals(SPACES) ? NONE : delimiter)
                .quoteCharacter(delimiter.equals(SPACES) ? NO_QUOTE : '"')
                .commentStrategy(CommentStrategy.READ)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .trimWhitespacesAroundQuotes(true)
                .ofCsvRecord(text)
                .iterator();
    }

    @Override
    public @Nullable TableRow next() {
        try {
            while (records.hasNext()) {
                CsvRecord record = records.next();
                line = record.getStartingLineNumber();
                List<String> cells = cells(record);
                if (!cells.isEmpty()) {
                    return new TableRow(line, cells);
                }
            }
            return null;
        } catch (CsvParseException e) {
            if (e.getCause() instanceof IOException unreadable) {
                throw new UncheckedIOException(unreadable);
            }
            boolean quotes =
                    e.getCause() == null || String.valueOf(e.getCause()).contains("after closing quote");
            String other = quotes ? "has text after its closing quote. Correct the quotes." : PAST_LIMIT;
            throw source.error(line + 1, "a quoted cell is not closed, or " + other);
        }
    }

    private List<String> cells(CsvRecord record) {
        String first = record.getField(0);
        if (record.isComment()) {
            return ERROR_CELL.matcher(first).matches() ? split("#" + first) : List.of();
        }
        boolean comment = first.startsWith("//") || (first.stripLeading().startsWith("#") && !first.startsWith("#"));
        if (comment || (first.startsWith("sep=") && first.length() < 6)) {
            return List.of();
        } else if (delimiter.equals(SPACES)) {
            return first.isBlank() ? List.of() : split(first);
        }
        String[] cells = new String[record.getFieldCount()];
        boolean empty = true;
        for (int i = 0; i < cells.length; i++) {
            cells[i] = Cells.trim(record.getField(i));
            empty &= cells[i].isEmpty();
        }
        // A lone "" is how a single column writes a blank cell, which is not the same as an empty row.
        return empty && !(cells.length == 1 && first.isEmpty()) ? List.of() : Arrays.asList(cells);
    }

    private List<String> split(String text) {
        if (delimiter.equals(SPACES)) {
            return WORD.matcher(Cells.trim(text))
                    .results()
                    .map(word -> Cells.trim(
                            word.group(1) == null ? word.group() : word.group(1).replace("\\\"", "\"")))
                    .toList();
        }
        return Cells.split(text, Pattern.quote(delimiter));
    }
}
