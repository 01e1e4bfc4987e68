package dev.laggard.internal.table;

import dev.laggard.internal.settings.Causes;
import dev.laggard.internal.settings.Numbers;
import dev.laggard.internal.settings.Place;
import dev.laggard.settings.BadInputException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * How a delimited file is laid out, judged from its first lines.
 *
 * @param firstLine where the data begins, below any title and header
 */
record Layout(char delimiter, List<String> columns, long firstLine, List<Table.Row> sample) {
    private static final int SAMPLE_ROWS = 500;
    private static final Pattern DECIMAL_COMMA =
            Pattern.compile("[+-]?[\\d.]+(,\\d+)*(\\.\\d+)?([eE][+-]?\\d+)?\\h*\\p{L}*");

    /** HdrHistogram aligns its columns with spaces, and writes decimal commas in some locales. */
    private static final Pattern PERCENTILE_HEADER = Pattern.compile("Value +Percentile +TotalCount");

    static Layout detect(String name, String start, boolean whole, Table.Hints hints) {
        int lastBreak = Math.max(start.lastIndexOf('\n'), start.lastIndexOf('\r'));
        String head = whole || lastBreak < 0 ? start : start.substring(0, lastBreak);
        char delimiter = delimiter(name, head, hints);
        List<Table.Row> rows = rows(name, head, delimiter).stream()
                .filter(row -> !row.cell(0).matches("sep=.?"))
                .toList();
        if (rows.isEmpty()) {
            // Reading again without forgiveness names a fault in the quotes, if that is the cause.
            new Splitter(name, new StringReader(head), delimiter).next();
            throw Place.of(name).error("has no rows of data.");
        }
        int width = usualWidth(rows);
        int header = namedHeader(rows, hints.wanted(), width);
        int data = header + 1;
        if (header < 0) {
            data = firstData(rows, width);
            header = data > 0 && !isTitle(rows.get(data - 1), width) ? data - 1 : -1;
            if (header > 0 && width == 1) {
                hints.warnings()
                        .accept(name + ":" + rows.get(header).line() + ": took "
                                + Causes.quote(rows.get(header).cell(0))
                                + " for the header, and what is above it for a title. Set column to be sure.");
            }
        }
        List<String> columns =
                header < 0 ? Collections.nCopies(width, "") : rows.get(header).cells();
        long firstLine = data == 0 ? rows.get(0).line() : rows.get(data - 1).line() + 1;
        return new Layout(delimiter, columns, firstLine, rows.subList(data, rows.size()));
    }

    private static char delimiter(String name, String head, Table.Hints hints) {
        if (PERCENTILE_HEADER.matcher(head).find()) {
            return Splitter.SPACES;
        }
        for (char candidate : new char[] {'\t', ';', '|', ','}) {
            List<Table.Row> rows = rows(name, head, candidate);
            boolean numbers = rows.stream().anyMatch(row -> row.cells().stream().anyMatch(Cells::isNumeric));
            if (usualWidth(rows) > 1 && numbers && !(candidate == ',' && isOneColumn(name, head, hints))) {
                return candidate;
            }
        }
        List<Table.Row> rows = rows(name, head, Splitter.SPACES);
        long spaced = rows.stream()
                .filter(row -> row.cells().stream()
                                .filter(cell -> Numbers.parse(cell).isPresent())
                                .count()
                        > 1)
                .count();
        return 2 * spaced >= rows.size() && spaced > 0 ? Splitter.SPACES : Splitter.NONE;
    }

    /** Whether the commas in lines such as {@code 12,5} are inside numbers, and not between them. */
    private static boolean isOneColumn(String name, String head, Table.Hints hints) {
        List<Table.Row> lines = rows(name, head, Splitter.NONE);
        List<Table.Row> data = lines.stream()
                .dropWhile(row -> !Cells.isNumeric(row.cell(0)))
                .filter(row -> !Cells.isMissing(row.cell(0)))
                .toList();
        long numbers = data.stream()
                .filter(row -> DECIMAL_COMMA.matcher(row.cell(0)).matches())
                .count();
        if (2 * numbers <= data.size()) {
            return false;
        }
        int first = lines.indexOf(data.get(0));
        List<Table.Row> split = rows(name, head, ',');
        if (first > split.size()) {
            return false;
        }
        if (hints.decimal() != Decimal.AUTO
                && (first == 0 || split.get(first - 1).cells().size() == 1)) {
            return hints.decimal() == Decimal.COMMA || (hints.oneColumn() && first > 0);
        }
        if (first == 0) {
            return hints.oneColumn()
                    && data.stream().anyMatch(row -> !row.cell(0).contains(","));
        }
        if (split.get(first - 1).cells().size() > 1) {
            return false;
        }
        boolean pairs = data.stream().allMatch(row -> row.cell(0).matches("[+-]?\\d+(,\\d+)?"));
        if (!hints.oneColumn() && pairs && hints.wanted().isEmpty()) {
            throw Place.of(name + ":" + data.get(0).line())
                    .error(Causes.quote(data.get(0).cell(0))
                            + " is ambiguous: it may be one number or two. Set decimal = comma or decimal = point.");
        }
        return hints.oneColumn() || pairs;
    }

    /** The first row that holds a wanted name, unless the next such row is the real header under a title. */
    private static int namedHeader(List<Table.Row> rows, List<String> wanted, int width) {
        List<String> names = wanted.stream()
                .map(Cells::trim)
                .filter(name -> !name.matches("\\d+"))
                .toList();
        int found = -1;
        for (int i = 0; i < rows.size(); i++) {
            List<String> cells = rows.get(i).cells();
            if (cells.stream().anyMatch(cell -> names.stream().anyMatch(cell::equalsIgnoreCase))) {
                found = i;
            } else if (found >= 0
                    && !isTitle(rows.get(found), width)
                    && cells.stream().anyMatch(Cells::isNumeric)) {
                break;
            }
        }
        return found;
    }

    /** The first row of data: one with a number, or with nothing, where the rows below have numbers. */
    private static int firstData(List<Table.Row> rows, int width) {
        int[] numeric = Cells.numericColumns(rows.subList(rows.size() / 2, rows.size()), width);
        int[] columns = numeric.length > 0 ? numeric : IntStream.range(0, width).toArray();
        int first = 0;
        while (first < rows.size() && !hasNumber(rows.get(first), columns)) {
            first++;
        }
        if (first == rows.size()) {
            return 1;
        }
        if (isCountingHeader(rows.get(first))) {
            return first + 1;
        }
        while (first > 0 && rows.get(first - 1).cells().stream().allMatch(Cells::isMissing)) {
            first--;
        }
        return first;
    }

    private static boolean hasNumber(Table.Row row, int[] columns) {
        return Arrays.stream(columns).anyMatch(column -> Cells.isNumeric(row.cell(column)));
    }

    /** The header that pandas gives a frame with no names: a blank, then 0, 1, 2 and so on. */
    private static boolean isCountingHeader(Table.Row row) {
        return row.cells().size() > 1
                && row.cell(0).isEmpty()
                && IntStream.range(1, row.cells().size())
                        .allMatch(i -> row.cell(i).equals(Integer.toString(i - 1)));
    }

    private static boolean isTitle(Table.Row row, int width) {
        return width > 1
                && row.cells().stream().skip(1).allMatch(String::isEmpty)
                && (width > 2 || row.cells().size() == 1);
    }

    /** The commonest number of cells in a row, and the latest row's in a tie, since titles come first. */
    private static int usualWidth(List<Table.Row> rows) {
        Map<Integer, Integer> counts = new HashMap<>();
        int usual = 0;
        for (Table.Row row : rows) {
            if (counts.merge(row.cells().size(), 1, Integer::sum) >= counts.getOrDefault(usual, 0)) {
                usual = row.cells().size();
            }
        }
        return usual;
    }

    /** The first rows under a trial delimiter, as far as they can be read with it. */
    private static List<Table.Row> rows(String name, String head, char delimiter) {
        List<Table.Row> rows = new ArrayList<>();
        Splitter splitter = new Splitter(name, new StringReader(head), delimiter);
        try {
            for (Table.Row row = splitter.next(); row != null && rows.size() < SAMPLE_ROWS; row = splitter.next()) {
                rows.add(row);
            }
            return rows;
        } catch (BadInputException wrongDelimiter) {
            return rows;
        }
    }
}
