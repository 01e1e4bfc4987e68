package dev.laggard.internal.data.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Columns that are marked out by their place in the line, so that a cell may be blank or hold spaces. */
public record FixedWidths(int[] ends) {
    private static final Pattern RULE = Pattern.compile(" *+---[- ]*+");
    private static final Pattern DASHES = Pattern.compile("-+");

    /** The table, or null if the file has no header with a rule of dashes near its start. */
    static @Nullable Table open(Source source, Hints hints) throws IOException {
        List<String> first = source.firstLines(20, 100_000);
        for (int i = 1; i + 1 < first.size() && !hints.saysHeader(false); i++) {
            String rule = first.get(i);
            FixedWidths widths = under(rule);
            if (RULE.matcher(rule).matches() && widths.fitsHeader(first.get(i - 1), first.get(i + 1))) {
                return widths.table(source, widths.cells(first.get(i - 1)), i + 1);
            }
        }
        return null;
    }

    /** A table with no header, parted where all these lines have a space. Null unless all but the last are as long. */
    public static @Nullable Table unruled(Source source, List<String> lines) throws IOException {
        char[] rule = new char[lines.get(0).getBytes(UTF_8).length];
        for (int row = 0; row < lines.size(); row++) {
            byte[] line = lines.get(row).getBytes(UTF_8);
            if (line.length > rule.length || (line.length < rule.length && row + 1 < lines.size())) {
                return null;
            }
            IntStream.range(0, line.length).filter(i -> line[i] != ' ').forEach(i -> rule[i] = '-');
        }
        FixedWidths widths = under(new String(rule));
        return widths.table(source, Collections.nCopies(widths.ends.length, ""), 0);
    }

    private static FixedWidths under(String rule) {
        return new FixedWidths(
                DASHES.matcher(rule).results().mapToInt(MatchResult::end).toArray());
    }

    private Table table(Source source, List<String> columns, int linesAbove) throws IOException {
        Lines lines = new Lines(source);
        for (int above = 0; above < linesAbove; above++) {
            lines.next();
        }
        return new DelimitedTable(source, columns, Splitter.SPACES, () -> {
            String line = lines.next(each -> !RULE.matcher(each).matches() && !each.startsWith("#"));
            return line == null ? null : new TableRow(lines.number(), cells(line));
        });
    }

    /** One run of dashes may only underline a title, unless a lone number is below it. */
    private boolean fitsHeader(String header, String below) {
        return isAligned(header)
                && cells(header).stream().noneMatch(Cells::isNumeric)
                && (ends.length > 1 || Cells.isNumeric(below.strip()));
    }

    private boolean isAligned(String line) {
        return Arrays.stream(ends, 0, ends.length - 1).allMatch(end -> end >= line.length() || line.charAt(end) == ' ');
    }

    /** C pads by bytes, not by letters, and a number that is too wide pushes the rest of its line along. */
    private List<String> cells(String text) {
        boolean byBytes = !isAligned(text);
        String line = byBytes ? new String(text.getBytes(UTF_8), ISO_8859_1) : text;
        List<String> cells = new ArrayList<>();
        int pushed = 0;
        for (int start = 0; start < line.length(); ) {
            int end = cells.size() == ends.length - 1
                    ? line.length()
                    : Math.min(line.length(), ends[cells.size()] + pushed);
            for (; end < line.length() && line.charAt(end) != ' '; end++) {
                pushed++;
            }
            String cell = line.substring(start, end);
            cells.add(Cells.trim(byBytes ? new String(cell.getBytes(ISO_8859_1), UTF_8) : cell));
            start = end;
        }
        return cells;
    }
}
