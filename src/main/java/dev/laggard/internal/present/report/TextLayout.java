package dev.laggard.internal.present.report;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.IntStream;

/** Lays text out for a terminal. */
public final class TextLayout {
    private TextLayout() {}

    /** Rows in columns, of which the first few are flush left and the rest flush right. */
    public static List<String> table(List<List<String>> rows, int flushLeft) {
        int[] widths = IntStream.range(0, rows.get(0).size())
                .map(i ->
                        rows.stream().mapToInt(row -> row.get(i).length()).max().orElseThrow())
                .toArray();
        return rows.stream()
                .map(row -> IntStream.range(0, widths.length)
                        .mapToObj(i -> {
                            String padding = " ".repeat(widths[i] - row.get(i).length());
                            return i < flushLeft ? row.get(i) + padding : padding + row.get(i);
                        })
                        .collect(joining("  "))
                        .stripTrailing())
                .toList();
    }
}
