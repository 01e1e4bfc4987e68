package dev.laggard.internal.results.folder;

import dev.laggard.internal.engine.rows.Column;
import dev.laggard.internal.engine.rows.Span;
import dev.laggard.internal.engine.rows.TrialColumn;
import dev.laggard.internal.results.statistics.Grid;
import dev.laggard.internal.results.statistics.GridPoint;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One copy of a journal, and how many whole trials it has of each series: a point's ordinary trials, or one mean's
 * extra ones. They are counted up to the first row that is damaged or out of place.
 */
final class JournalCopy implements Closeable {
    private static final List<String> HEADERS =
            TrialColumn.ALL.stream().map(Column::header).toList();

    final Path path;
    final long bytes;
    private final Journal journal;
    private final Grid grid;
    private final Map<Long, Integer> trials = new HashMap<>();
    private final Map<String, Integer> schemes = new HashMap<>();
    private final Set<Long> weighted = new HashSet<>();
    private @Nullable CsvIn cursor;

    JournalCopy(Path path, Journal journal, Grid grid) throws IOException {
        this.path = path;
        bytes = Files.size(path);
        this.journal = journal;
        this.grid = grid;
        grid.labels().forEach(label -> schemes.put(label, schemes.size()));
        try (CsvIn in = new CsvIn(path)) {
            count(in);
        } catch (IllegalArgumentException damagedRow) {
            // The trials before it stand.
        }
    }

    /** A series' place in its file. */
    static long series(int point, int extraOf) {
        return (long) point << Integer.SIZE | (extraOf + 1);
    }

    Set<Long> series() {
        return trials.keySet();
    }

    int trials(long series) {
        return trials.getOrDefault(series, 0);
    }

    /** Whether a series of extra trials has any weight but 1. */
    boolean isWeighted(long series) {
        return weighted.contains(series);
    }

    /** Moves to the next row of a trial, past any rows of earlier ones. */
    CsvIn next(long series, int trial) throws IOException {
        cursor = cursor == null ? new CsvIn(path) : cursor;
        while (cursor.next()) {
            if (trialOf(cursor) == trial && seriesOf(cursor) == series) {
                return cursor;
            }
        }
        throw new IOException(path + " changed while it was being read");
    }

    /** A figure of {@code trials.csv}, which is NaN if the file is older than its column. */
    static double figure(CsvIn in, TrialColumn column) {
        String header = HEADERS.get(column.index());
        return in.has(header) || Migration.FIRST_COLUMNS.contains(column) ? in.number(header) : Double.NaN;
    }

    /** A mean's method counts as its one trial. */
    private int trialOf(CsvIn in) {
        return journal == Journal.METHODS ? 0 : in.integer("trial");
    }

    private long seriesOf(CsvIn in) {
        return series(
                in.integer("point"), journal.isByMean() ? schemes.getOrDefault(in.text("scheme"), -2) : Span.ORDINARY);
    }

    private void count(CsvIn in) {
        long series = 0;
        long rows = 0;
        while (in.next()) {
            long next = seriesOf(in);
            int index = in.integer("point");
            int trial = trials(next);
            if (next < series
                    || index >= grid.points().size()
                    || trialOf(in) != trial
                    || (rows > 0 && next != series)
                    || !isSound(in, grid.points().get(index), rows)) {
                return;
            }
            series = next;
            if (journal == Journal.EXTRA_TRIALS && in.number("weight") != 1) {
                weighted.add(series);
            }
            if (++rows == (journal.isByMean() ? 1 : journal.rows(grid.points().get(index), trial))) {
                trials.put(series, trial + 1);
                rows = 0;
            }
        }
    }

    private boolean isSound(CsvIn in, GridPoint point, long row) {
        return switch (journal) {
            case ESTIMATES -> {
                in.number("estimate");
                in.number("truth");
                yield in.integer("component") == row % point.sizes().outputLength();
            }
            case STRAGGLERS -> in.text("pattern").matches("[ox_]+");
            case EXTRA_TRIALS -> in.number("weight") >= 0 && in.number("mse") >= 0;
            case METHODS -> in.text("method").equals("plain") || in.integer("patterns") > 0;
            case TRIALS ->
                in.text("scheme").equals(grid.labels().get((int)
                                (row % grid.labels().size())))
                        && figure(in, TrialColumn.MSE) >= 0
                        && figure(in, TrialColumn.LONGEST_RUN) >= 0
                        && TrialColumn.ALL.stream()
                                .allMatch(column -> column.isPossible(figure(in, column), point.largestCount()));
        };
    }

    /** Closes the file. It opens again, at its beginning, if more is read. */
    @Override
    public void close() throws IOException {
        if (cursor != null) {
            cursor.close();
            cursor = null;
        }
    }
}
