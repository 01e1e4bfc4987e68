package dev.laggard.internal.data.table;

import static dev.laggard.internal.base.failure.Causes.quote;
import static java.util.function.Predicate.not;

import dev.laggard.internal.base.text.Durations;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.settings.BadInputException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds what parts the cells of a table, by trying each candidate on its first lines. */
final class Delimiters {
    private static final int SAMPLE_ROWS = 500;
    private static final Pattern DECIMAL_COMMA =
            Pattern.compile("[+-]?[\\d.]+(,\\d+)*(\\.\\d+)?([eE][+-]?\\d+)?\\h*\\p{L}*|\\d+:\\d\\d,\\d+");

    /** Marks of the writer's own choice between three or more names, as sacct's --delimiter puts them. */
    private static final Pattern OWN_DELIMITER =
            Pattern.compile("\\s*+\\w++([|!#$%&*:=@^~]{1,5}+)\\w++(?:\\1\\w*+){1,500}+\\R");

    /** HdrHistogram aligns its columns with spaces, and writes decimal commas in some locales. */
    private static final Pattern PERCENTILE_HEADER = Pattern.compile("Value +Percentile +TotalCount");

    private Delimiters() {}

    static String find(Source source, String head, Hints hints) {
        if (PERCENTILE_HEADER.matcher(head).find()) {
            return Splitter.SPACES;
        }
        Matcher own = OWN_DELIMITER.matcher(head);
        for (String candidate : List.of(own.lookingAt() ? own.group(1) : "\t", "\t", ";", "|", ",")) {
            List<TableRow> rows = rows(source, head, candidate);
            boolean numbers =
                    rows.stream().anyMatch(row -> row.count(Cells::isNumeric) > 0 || row.count(Timestamps::isOne) > 1);
            if (usualWidth(rows) > 1 && numbers && !(candidate.equals(",") && isOneColumn(source, head, hints))) {
                return candidate;
            }
        }
        List<TableRow> rows = rows(source, head, Splitter.SPACES);
        Predicate<String> isNumber = cell -> Numbers.parse(cell).isPresent();
        long spaced = rows.stream().filter(row -> row.count(isNumber) > 1).count();
        boolean mostly = 2 * spaced >= rows.size() && spaced > 0;
        return mostly || hasWordsBesideNumbers(source, head, rows) ? Splitter.SPACES : Splitter.NONE;
    }

    /** Whether spaces part words from numbers under a header, as R's write.table has them. A unit is no such word. */
    private static boolean hasWordsBesideNumbers(Source source, String head, List<TableRow> rows) {
        int width = usualWidth(rows);
        return width > 1
                && rows.size() > 1
                && (rows.get(0).size() == width || head.startsWith("\""))
                && rows.get(0).cells().stream().noneMatch(Cells::isNumeric)
                && rows.stream().skip(1).noneMatch(Delimiters::hasUnitAfterNumber)
                && rows.stream().anyMatch(row -> row.cells().stream().anyMatch(Cells::isNumeric))
                && rows(source, head, Splitter.NONE).stream().noneMatch(row -> Cells.isNumeric(row.cell(0)));
    }

    private static boolean hasUnitAfterNumber(TableRow row) {
        return IntStream.range(1, row.size())
                .anyMatch(i -> Cells.isNumeric(row.cell(i - 1))
                        && Durations.unit(row.cell(i)).isPresent());
    }

    /** Whether the commas in lines such as {@code 12,5} are inside numbers, and not between them. */
    private static boolean isOneColumn(Source source, String head, Hints hints) {
        List<TableRow> lines = rows(source, head, Splitter.NONE);
        List<String> texts = lines.stream().map(row -> row.cell(0)).toList();
        int first = (int) texts.stream().takeWhile(not(Cells::isNumeric)).count();
        List<String> data =
                texts.stream().skip(first).filter(not(Cells::isMissing)).toList();
        long numbers = data.stream().filter(DECIMAL_COMMA.asMatchPredicate()).count();
        List<TableRow> split = rows(source, head, ",");
        if (2 * numbers <= data.size() || first > split.size()) {
            return false;
        }
        if (first > 0 && split.get(first - 1).size() > 1) {
            return false;
        } else if (hints.decimal() != Hints.Decimal.AUTO) {
            return hints.decimal() == Hints.Decimal.COMMA || (hints.likelyOneColumn() && first > 0);
        } else if (first == 0) {
            return hints.likelyOneColumn() && data.stream().anyMatch(text -> !text.contains(","));
        }
        boolean pairs = data.stream().allMatch(text -> text.matches("[+-]?\\d+(,\\d+)?"));
        if (!hints.likelyOneColumn() && pairs && hints.wanted().isEmpty()) {
            String fact = quote(data.get(0)) + " is ambiguous: it may be one number or two.";
            throw source.error(lines.get(first).line(), fact, "Set `decimal = comma` or `decimal = point`.");
        }
        return hints.likelyOneColumn() || pairs;
    }

    /** The commonest number of cells in a row, and the latest row's in a tie, since titles come first. */
    static int usualWidth(List<TableRow> rows) {
        Map<Integer, Integer> counts = new HashMap<>();
        int usual = 0;
        for (TableRow row : rows) {
            if (counts.merge(row.size(), 1, Integer::sum) >= counts.getOrDefault(usual, 0)) {
                usual = row.size();
            }
        }
        return usual;
    }

    /** The first rows under a trial delimiter, as far as they can be read with it. */
    static List<TableRow> rows(Source source, String head, String delimiter) {
        List<TableRow> rows = new ArrayList<>();
        Splitter splitter = new Splitter(source, new StringReader(head), delimiter);
        try {
            for (TableRow row = splitter.next(); row != null && rows.size() < SAMPLE_ROWS; row = splitter.next()) {
                rows.add(row);
            }
            return rows;
        } catch (BadInputException wrongDelimiter) {
            return rows;
        }
    }
}
