package dev.laggard.internal.data.table;

import static dev.laggard.internal.base.failure.Causes.quote;

import java.io.StringReader;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How a delimited file is laid out, judged from its first lines. Any title and header are above the data. */
record Layout(String delimiter, List<String> columns, int rowsAboveData) {
    static Layout detect(Source source, Hints hints) {
        String start = source.head();
        int lastBreak = Math.max(start.lastIndexOf('\n'), start.lastIndexOf('\r'));
        String head = source.text().isAllInHead() || lastBreak < 0 ? start : start.substring(0, lastBreak);
        String delimiter = Delimiters.find(source, head, hints);
        List<TableRow> rows = Delimiters.rows(source, head, delimiter);
        if (rows.isEmpty()) {
            // Reading again without forgiveness names a fault in the quotes, if that is the cause.
            new Splitter(source, new StringReader(head), delimiter).next();
            throw source.error(Table.NO_ROWS);
        }
        int width = Delimiters.usualWidth(rows);
        Headers headers = new Headers(source, head, delimiter, rows, width, hints);
        int header = hints.saysHeader(false) ? -1 : namedHeader(rows, hints.wanted(), width);
        int data = header + (header >= 0 && headers.holdsUnits(header + 1) ? 2 : 1);
        if (header < 0 && !hints.saysHeader(false)) {
            data = firstData(rows, width, hints);
            // Under a header of words, 0,1,2 is data.
            if (data < rows.size()) {
                long gap = data == 0
                        ? 0
                        : rows.get(data).line() - rows.get(data - 1).line();
                boolean unnamed = data == 0 || isTitle(rows.get(data - 1), width) || (width == 1 && gap > 1);
                data += unnamed && ((data == 0 && hints.saysHeader(true)) || headers.holdsColumnNumbers(data)) ? 1 : 0;
            }
            boolean named = data > 0 && (!isTitle(rows.get(data - 1), width) || headers.lacksRowNames(data - 1));
            header = named ? data - 1 : -1;
            header -= headers.holdsUnits(header) ? 1 : 0;
            if (header > 0 && width == 1) {
                String fact = "took " + quote(rows.get(header).cell(0)) + " for the header, and what is above it";
                source.warn(rows.get(header).line(), fact, "for a title. Set `column` to be sure.");
            }
        }
        return new Layout(delimiter, header < 0 ? headers.inComment(data) : headers.inRow(header), data);
    }

    /** The first row that holds a wanted name, unless the next such row is the real header under a title. */
    private static int namedHeader(List<TableRow> rows, List<String> wanted, int width) {
        Predicate<String> isWanted = cell ->
                !cell.matches("\\d+") && wanted.stream().map(Cells::trim).anyMatch(cell::equalsIgnoreCase);
        int found = -1;
        for (int i = 0; i < rows.size(); i++) {
            List<String> cells = rows.get(i).cells();
            // Beside numbers, a name is a header's only above numbers. Otherwise it is a label in the data.
            boolean besideNumbers = cells.stream().anyMatch(Cells::isNumeric);
            TableRow below = rows.get(Math.min(i + 1, rows.size() - 1));
            IntStream named = IntStream.range(0, cells.size()).filter(column -> isWanted.test(cells.get(column)));
            if (named.mapToObj(below::cell).anyMatch(c -> !besideNumbers || Cells.isNumeric(c) || Cells.isMissing(c))) {
                found = i;
            } else if (found >= 0 && !isTitle(rows.get(found), width) && besideNumbers) {
                break;
            }
        }
        return found;
    }

    /** The first row of data: one with a number, or with nothing, where the rows below have numbers. */
    private static int firstData(List<TableRow> rows, int width, Hints hints) {
        List<TableRow> later = rows.subList(rows.size() / 2, rows.size());
        IntPredicate numbers =
                i -> hints.areNumbers(later.stream().map(row -> row.cell(i)).toList());
        int[] numeric = IntStream.range(0, width).filter(numbers).toArray();
        int[] columns = numeric.length > 0 ? numeric : IntStream.range(0, width).toArray();
        int first = 0;
        while (first < rows.size()
                && Arrays.stream(columns).mapToObj(rows.get(first)::cell).noneMatch(hints::isValue)) {
            first++;
        }
        if (first == rows.size()) {
            return rows.get(0).count(Timestamps::isOne) > 0 ? 0 : 1;
        }
        if (Headers.areColumnNumbers(rows.get(first).cells(), true)) {
            return first + 1;
        }
        while (first > 0 && isDataWithoutNumbers(rows, first - 1, columns)) {
            first--;
        }
        return first;
    }

    /** Whether a row is blank, or is so in the columns of numbers under another, or has a clock's reading as the next. */
    private static boolean isDataWithoutNumbers(List<TableRow> rows, int index, int[] numeric) {
        TableRow row = rows.get(index);
        TableRow next = rows.get(index + 1);
        IntPredicate clocks =
                i -> Stream.of(row, next).allMatch(each -> each.cell(i).matches("[\\d/T -]*\\d:\\d\\d\\S*"));
        Stream<String> numbers = Arrays.stream(numeric).mapToObj(row::cell);
        boolean untimed = index > 0 && !isTitle(row, row.size()) && numbers.allMatch(Cells::isMissing);
        boolean alike = row.size() == next.size()
                && (untimed || IntStream.range(0, row.size()).anyMatch(clocks));
        return alike || row.count(Cells::isMissing) == row.size();
    }

    private static boolean isTitle(TableRow row, int width) {
        boolean lone = row.cells().stream().skip(1).allMatch(String::isEmpty);
        return width > 1 && lone && (width > 2 || row.size() == 1);
    }
}
