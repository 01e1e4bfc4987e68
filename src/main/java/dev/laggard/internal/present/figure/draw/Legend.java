package dev.laggard.internal.present.figure.draw;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The key under a figure, where it can cover nothing. Its entries fill rows, of which there are as few as fit. */
final class Legend {
    /** The length of an entry's line. */
    static final double SAMPLE = 24;

    /** From the line to its text. */
    static final double GAP = 3;

    /** From one column to the next. */
    static final double GUTTER = 7;

    /** A name, with a line or a marker or both. */
    record Entry(
            String name, Pen pen, boolean line, @Nullable Marker marker, boolean hollow) {}

    /** An entry whose top left corner is this far from the legend's. */
    record Cell(Entry entry, List<String> lines, double x, double y) {}

    private final List<Cell> cells = new ArrayList<>();
    private final int columns;
    private final double width;
    private double height;

    /** An entry with no name is left out. */
    Legend(List<Entry> all, double room, Ruler ruler) {
        List<Entry> entries =
                all.stream().filter(entry -> !entry.name.isEmpty()).toList();
        List<List<String>> texts = entries.stream()
                .map(entry -> ruler.wrap(entry.name, room - SAMPLE - GAP))
                .toList();
        double[] widths = texts.stream()
                .mapToDouble(lines -> SAMPLE + GAP + ruler.width(lines))
                .toArray();
        columns = IntStream.rangeClosed(1, widths.length)
                .map(rows -> (widths.length + rows - 1) / rows)
                .filter(count -> starts(widths, count)[count] - GUTTER <= room)
                .findFirst()
                .orElse(1);
        double[] starts = starts(widths, columns);
        width = starts[columns] - GUTTER;
        double top = 0;
        for (int i = 0; i < entries.size(); i++) {
            top = i % columns == 0 ? height : top;
            cells.add(new Cell(entries.get(i), texts.get(i), starts[i % columns], top));
            height = Math.max(height, top + texts.get(i).size() * Ruler.LINE);
        }
    }

    /** Where each column starts, and where one more would. */
    private static double[] starts(double[] widths, int columns) {
        double[] starts = new double[columns + 1];
        for (int column = 0; column < columns; column++) {
            double widest = 0;
            for (int i = column; i < widths.length; i += columns) {
                widest = Math.max(widest, widths[i]);
            }
            starts[column + 1] = starts[column] + widest + GUTTER;
        }
        return starts;
    }

    List<Cell> cells() {
        return cells;
    }

    int columns() {
        return columns;
    }

    double width() {
        return width;
    }

    double height() {
        return height;
    }
}
