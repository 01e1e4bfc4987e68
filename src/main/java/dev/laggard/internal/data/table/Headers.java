package dev.laggard.internal.data.table;

import static dev.laggard.internal.base.failure.Causes.quote;

import dev.laggard.internal.base.text.Durations;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The headers that pandas, NumPy and R write, which do not look like other headers. */
record Headers(Source source, String head, String delimiter, List<TableRow> rows, int width, Hints hints) {
    /** Whether the first row of numbers is the {@code 0,1,2} of a pandas frame with no names. It says which way it decided. */
    boolean holdsColumnNumbers(int index) {
        TableRow first = rows.get(index);
        if (rows.size() < index + 2 || first.size() != width || !areColumnNumbers(first.cells(), false)) {
            return false;
        }
        List<TableRow> rest = rows.subList(index + 1, rows.size());
        Stream<String> cells = rest.stream().flatMap(row -> row.cells().stream());
        List<String> below = cells.filter(Cells::isNumeric).toList();
        String shown = quote(String.join(",", first.cells()));
        if (!below.isEmpty() && below.stream().allMatch(Headers::isFloat)) {
            String fact = "Took " + shown + " on line " + first.line() + " for the header that pandas writes.";
            source.note(fact, "If it is data, set `header = false`.");
            return true;
        }
        if (rest.stream().noneMatch(row -> row.cells().equals(first.cells()))) {
            String advice = "If it is the header that pandas writes, set `header = true`, or else `header = false`.";
            source.warn(first.line(), "took " + shown + " for data.", advice);
        }
        return false;
    }

    /** Whether a row gives the units of the header above it. */
    boolean holdsUnits(int index) {
        if (index < 1 || index >= rows.size() || width == 1) {
            return false;
        }
        TableRow row = rows.get(index);
        TableRow header = rows.get(index - 1);
        Predicate<String> isUnit =
                bare -> bare.equals("%") || Durations.unit(bare).isPresent();
        long units = row.count(cell -> isUnit.test(cell.replaceAll("[()\\[\\]]", "")));
        boolean whole = header.size() == width && header.count(Cells::isMissing) == 0;
        return whole && units > 0 && units + row.count(Cells::isMissing) == row.size();
    }

    /** Whether cells are what pandas calls the columns of a frame with no names, after a blank if it has an index. */
    static boolean areColumnNumbers(List<String> cells, boolean indexed) {
        int first = indexed ? 1 : 0;
        int end = cells.size() - (cells.size() > 1 && cells.lastIndexOf("") == cells.size() - 1 ? 1 : 0);
        IntPredicate inPlace = i -> cells.get(i).equals(i < first ? "" : Integer.toString(i - first));
        return end > first && IntStream.range(0, end).allMatch(inPlace);
    }

    /** pandas gives every float a decimal mark or an exponent. */
    private static boolean isFloat(String cell) {
        return cell.contains(".") || cell.contains(",") || cell.contains("e") || cell.contains(" days");
    }

    /** The names in a header, after a blank one for R's row names. */
    List<String> inRow(int header) {
        List<String> cells = rows.get(header).cells();
        return lacksRowNames(header) ? Cells.after("", cells) : cells;
    }

    /** Whether a row is the header of R's write.table, which has no cell above the row names. */
    boolean lacksRowNames(int header) {
        List<String> names = rows.get(header).cells();
        List<TableRow> data = rows.subList(header + 1, rows.size());
        if (names.size() != width - 1
                || data.stream().allMatch(row -> row.cell(width - 1).isEmpty())) {
            return false;
        }
        List<String> rowNames = data.stream().map(row -> row.cell(0)).toList();
        if (line(rows.get(header).line()).startsWith("\"")
                && line(data.get(0).line()).startsWith("\"")) {
            // Where a program quotes every cell, one cell above two is a title.
            return (width > 2 || !line(data.get(0).line()).endsWith("\""))
                    && Set.copyOf(rowNames).size() == data.size();
        }
        // Unquoted, an extra comma is more likely a decimal one, and a lone word a title.
        return !delimiter.equals(",")
                && (rowNames.get(0).equals("1") || delimiter.equals(Splitter.SPACES))
                && Cells.countUp(rowNames)
                && (width > 2 || hints.likelyOneColumn() || names.get(0).matches("x|V1"));
    }

    /** The names in a comment just above the data, where NumPy's savetxt puts them, or else blank ones. */
    List<String> inComment(int data) {
        String above = data < rows.size() ? line(rows.get(data).line() - 1) : "";
        if (above.startsWith("#") && !hints.saysHeader(false)) {
            for (String separator : List.of("[,;\t|]", "\\h+")) {
                List<String> names = Cells.split(above.substring(1), separator);
                if (names.size() == width
                        && names.stream().noneMatch(cell -> cell.isEmpty() || Cells.isNumeric(cell))) {
                    return names;
                }
            }
        }
        return Collections.nCopies(width, "");
    }

    private String line(long number) {
        return ("\n" + head).lines().skip(number).findFirst().orElse("").strip();
    }
}
