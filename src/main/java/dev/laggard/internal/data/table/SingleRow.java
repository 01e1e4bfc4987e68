package dev.laggard.internal.data.table;

import static dev.laggard.internal.base.failure.Causes.quote;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Times that are all on one row, of any length, read as one column. Go and NumPy print such a row in brackets. */
final class SingleRow implements Table.Rows {
    private static final int LONGEST_CELL = 400;

    private final Source source;
    private final BufferedReader text;
    private final char delimiter;
    private final boolean bracketed;
    private long line;
    private boolean ended;

    private SingleRow(Source source, long line, char delimiter, boolean bracketed) throws IOException {
        this.source = source;
        this.text = new BufferedReader(source.text());
        this.delimiter = delimiter;
        this.bracketed = bracketed;
        this.line = line;
        for (long above = 1; above < line; above++) {
            text.readLine();
        }
    }

    /** The row as a column, or null if the file is not one row of times. */
    static @Nullable Table open(Source source, Hints hints) throws IOException {
        List<String> lines = source.head().lines().limit(100).map(String::strip).toList();
        int[] filled = IntStream.range(0, lines.size())
                .filter(i -> !lines.get(i).isEmpty() && !lines.get(i).startsWith("#"))
                .toArray();
        if (filled.length == 0) {
            return null;
        }
        String first = lines.get(filled[0]);
        boolean bracketed = first.startsWith("[") && !source.head().contains(",") && first.indexOf('[', 1) < 0;

        IntStream present = "\t;|,".chars().filter(c -> first.indexOf(c) >= 0);
        char delimiter = (char) present.findFirst().orElse(' ');
        List<String> header = cells(first, delimiter);
        boolean indexed = first.charAt(0) == delimiter;
        boolean numbered = filled.length == 2 && header.size() > 2 && Headers.areColumnNumbers(header, false);
        if (!bracketed && (source.isJson() || filled.length > (numbered ? 2 : 1) || lines.size() == 100)) {
            return null;
        }
        int row = filled[numbered ? 1 : 0];
        List<String> cells = cells(lines.get(row), delimiter);
        Predicate<String> isTime = cell -> hints.isValue(cell) || Cells.isMissing(cell);
        boolean named = (!numbered || indexed) && !bracketed && !cells.isEmpty() && !isTime.test(cells.get(0));
        // The last cell may be where the head was cut.
        int whole = cells.size() - (source.text().isAllInHead() || cells.isEmpty() ? 0 : 1);
        List<String> times = cells.subList(Math.min(named ? 1 : 0, whole), whole);
        boolean several = times.size() > 2
                || (times.size() == 2 && times.stream().allMatch(cell -> cell.contains(".") || Cells.hasUnit(cell)));
        if (!several
                || !times.stream().allMatch(isTime)
                || (delimiter == ',' && hints.decimal() == Hints.Decimal.COMMA)) {
            return null;
        }
        SingleRow rows = new SingleRow(source, row + 1, delimiter, bracketed);
        if (named || (numbered && indexed)) {
            rows.next();
        }
        source.note("The times are all on one row.");
        return new Table(source, List.of(named ? cells.get(0) : ""), rows);
    }

    private static List<String> cells(String line, char delimiter) {
        List<String> cells = Cells.split(line, "[" + delimiter + "]");
        return cells.stream()
                .map(SingleRow::bare)
                .filter(cell -> !cell.isEmpty())
                .toList();
    }

    private static String bare(String cell) {
        return Cells.trim(cell.replace('"', ' ').replace('[', ' ').replace(']', ' '));
    }

    @Override
    public @Nullable TableRow next() throws IOException {
        while (!ended) {
            long at = line;
            String cell = bare(readCell());
            if (!cell.isEmpty()) {
                return new TableRow(at, List.of(cell));
            }
        }
        for (String below = text.readLine(); below != null; below = text.readLine()) {
            if (!below.isBlank() && !below.startsWith("#")) {
                throw source.error(line, "is a second row, under one of many times. Put one time on each line.");
            }
        }
        return null;
    }

    private String readCell() throws IOException {
        StringBuilder cell = new StringBuilder();
        for (int c = text.read(); c != delimiter; c = text.read()) {
            if (c < 0 || c == '\n' || c == '\r') {
                line += c == '\n' || !bracketed ? 1 : 0;
                ended = c < 0 || !bracketed;
                break;
            }
            if (cell.append((char) c).length() > LONGEST_CELL) {
                throw source.error(line, quote(cell.toString()) + " is not a number. Correct it.");
            }
        }
        return cell.toString();
    }
}
