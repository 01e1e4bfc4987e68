package dev.laggard.internal.results.folder;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.settings.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** One of a folder's small CSV files, whole, whatever its columns. */
public final class StoredCsv {
    private static final String WAY_OUT = " Restore the file as Laggard wrote it, or run the scenario again.";

    private final Path file;
    private final List<String> header;
    private final List<Line> lines = new ArrayList<>();

    /** An unfinished run may not have begun the file, or may have left its last line half written. */
    public StoredCsv(Path file, boolean finished) {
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
            throw Place.of(file).error("cannot be read: " + Causes.of(e) + "." + WAY_OUT);
        }
    }

    public List<String> header() {
        return header;
    }

    public List<Line> lines() {
        return lines;
    }

    /** A row. */
    public final class Line {
        private final List<String> cells;
        private final int number;

        private Line(List<String> cells, int number) {
            this.cells = cells;
            this.number = number;
        }

        public String text(String column) {
            if (!header.contains(column)) {
                throw Place.of(file).error("has no column " + Causes.quote(column) + " between commas." + WAY_OUT);
            }
            return cells.get(header.indexOf(column));
        }

        /** NaN for an empty cell or a column that the file lacks, and 1 and 0 for true and false. */
        public double number(String column) {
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

        public BadInputException error(String message) {
            return Place.of(file + ":" + number).error(message + WAY_OUT);
        }
    }
}
