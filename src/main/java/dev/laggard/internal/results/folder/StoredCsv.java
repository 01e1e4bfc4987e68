package dev.laggard.internal.present.figure;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.results.folder.CsvIn;
import dev.laggard.settings.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** One of a folder's small CSV files, whole, whatever its columns. */
final class StoredCsv {
    private static final String WAY_OUT = " Restore the file as Laggard wrote it, or run the scenario again.";

    private final Path file;
    private final List<String> header;
    private final List<Line> lines = new ArrayList<>();
    private final Map<String, Swept> parsed = new HashMap<>();

    /** An unfinished run may not have begun the file, or may have left its last line half written. */
    StoredCsv(Path file, boolean finished) {
        this.file = file;
        if (!finished && !Files.exists(file)) {
            header = List.of();
            return;
        }
        try (CsvIn in = new CsvIn(file)) {
            header = in.cells();
            while (in.next()) {
                lines.add(new Line(in.cells(), lines.size() + 2));
            }
            int cells = in.cells().size();
            if (finished && cells > 0 && !in.cells().equals(header)) {
                throw new Line(in.cells(), lines.size() + 2)
                        .error(
                                cells == header.size()
                                        ? "has no line end, so it may have been cut short."
                                        : "has " + Numbers.count(cells, "cell") + ", and the header " + header.size()
                                                + ".");
            }
        } catch (IOException e) {
            throw Place.of(file.toString()).error("cannot be read: " + Causes.of(e) + "." + WAY_OUT);
        }
    }

    List<String> header() {
        return header;
    }

    List<Line> lines() {
        return lines;
    }

    /** A row. */
    final class Line {
        private final List<String> cells;
        private final int number;

        private Line(List<String> cells, int number) {
            this.cells = cells;
            this.number = number;
        }

        String text(String column) {
            if (!header.contains(column)) {
                throw Place.of(file.toString())
                        .error("has no column " + Causes.quote(column) + " between commas." + WAY_OUT);
            }
            return cells.get(header.indexOf(column));
        }

        /** NaN for an empty cell or a column that the file lacks, and 1 and 0 for true and false. */
        double number(String column) {
            String cell = header.contains(column) ? text(column).strip() : "";
            return switch (cell.toLowerCase(Locale.ROOT)) {
                case "", "nan" -> Double.NaN;
                case "infinity", "inf" -> Double.POSITIVE_INFINITY;
                case "true" -> 1;
                case "false" -> 0;
                default ->
                    Numbers.parse(cell)
                            .orElseThrow(() -> error(column + " is " + Causes.quote(cell) + ", which is no number."));
            };
        }

        /** The swept values, of which those of the time axes are in milliseconds. */
        Map<String, Swept> at(List<String> axes, Collection<String> timeAxes) {
            Map<String, Swept> at = new LinkedHashMap<>();
            for (String axis : axes) {
                at.put(axis, parsed.computeIfAbsent(text(axis) + (timeAxes.contains(axis) ? "ms" : ""), Swept::of));
            }
            return at;
        }

        BadInputException error(String message) {
            return Place.of(file + ":" + number).error(message + WAY_OUT);
        }
    }
}
