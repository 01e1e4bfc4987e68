package dev.laggard.internal.results.folder;

import static java.util.Objects.requireNonNull;

import dev.laggard.internal.engine.rows.Scores;
import dev.laggard.internal.engine.rows.Span;
import dev.laggard.internal.engine.rows.TrialColumn;
import dev.laggard.internal.results.statistics.Grid;
import dev.laggard.internal.results.statistics.GridPoint;
import dev.laggard.internal.results.statistics.Moments;
import dev.laggard.internal.results.statistics.SampleMean;
import dev.laggard.internal.results.statistics.StopRule;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The whole trials that a results folder holds, read back in order. A resumed run sets its old journals aside and
 * writes them anew, so after a crash each series of trials comes from whichever copy has the most.
 */
public final class StoredTrials implements Closeable {
    /** A row of {@code extra-trials.csv}. */
    public record Extra(double weight, double mse) {}

    private final Grid grid;
    private final Map<Journal, List<JournalCopy>> copies = new EnumMap<>(Journal.class);

    /** Holds no trial. */
    public StoredTrials(Grid grid) {
        this.grid = grid;
        copies.put(Journal.TRIALS, List.of());
    }

    public StoredTrials(Folder folder, Grid grid, boolean estimates) throws IOException {
        this(grid);
        for (Journal journal : Journal.values()) {
            if (estimates || journal != Journal.ESTIMATES) {
                List<JournalCopy> found = new ArrayList<>();
                for (Path path : folder.copies(journal)) {
                    found.add(new JournalCopy(path, journal, grid));
                }
                copies.put(journal, found);
            }
        }
    }

    /** How many of a point's first ordinary trials are here. */
    public int trials(GridPoint point) {
        int trials = Math.min(grid.trials(), grid.keptTrials());
        for (Journal journal : copies.keySet()) {
            int held = held(journal, JournalCopy.series(point.index(), Span.ORDINARY));
            trials = journal.rows(point, held) == 0 ? trials : Math.min(trials, held);
        }
        return trials;
    }

    /** How many of a mean's first extra trials are here. */
    public int extraTrials(int point, int scheme) {
        return held(Journal.EXTRA_TRIALS, JournalCopy.series(point, scheme));
    }

    /** Whether a mean's extra trials were begun. */
    public boolean hasMethod(int point, int scheme) {
        return held(Journal.METHODS, JournalCopy.series(point, scheme)) > 0 || extraTrials(point, scheme) > 0;
    }

    /**
     * The patterns of a mean that has extra trials here, or 0 if those are plain. Means must be asked for in order. Format 2
     * did not store methods, and had only one pattern, which its weights show.
     */
    public int patterns(int point, int scheme) throws IOException {
        long series = JournalCopy.series(point, scheme);
        if (held(Journal.METHODS, series) == 0) {
            return best(Journal.EXTRA_TRIALS, series).orElseThrow().isWeighted(series) ? 1 : 0;
        }
        CsvIn in = next(Journal.METHODS, series, 0);
        return in.text("method").equals("plain") ? 0 : in.integer("patterns");
    }

    /** Ordinary rows. Spans must be asked for in order, and a trial's rounds from the first. */
    public Scores read(Span span) throws IOException {
        GridPoint point = grid.points().get(span.point());
        long series = JournalCopy.series(span.point(), Span.ORDINARY);
        Scores scores = Scores.blank(
                span, grid.labels().size(), point.columns(), copies.containsKey(Journal.ESTIMATES), point.sampled());
        JournalCopy rows = best(Journal.TRIALS, series).orElseThrow();
        List<TrialColumn> columns = point.columns().list();
        for (int row = 0; row < scores.rows(); row++) {
            int trial = scores.trial(row);
            CsvIn in = rows.next(series, trial);
            for (TrialColumn column : columns) {
                scores.set(row, column, JournalCopy.figure(in, column));
            }
            if (scores.samples(trial, scores.round(row))) {
                requireNonNull(scores.whoStraggled())[row] =
                        next(Journal.STRAGGLERS, series, trial).text("pattern");
            }
            if (scores.vectors() != null) {
                readVectors(
                        point.sizes().outputs() * point.sizes().outputLength(), series, trial, scores.vectors(), row);
            }
        }
        return scores;
    }

    private void readVectors(int length, long series, int trial, Scores.Vectors into, int row) throws IOException {
        into.estimates()[row] = new double[length];
        into.truths()[row] = new double[length];
        JournalCopy copy = best(Journal.ESTIMATES, series).orElseThrow();
        for (int i = 0; i < length; i++) {
            CsvIn in = copy.next(series, trial);
            into.estimates()[row][i] = in.number("estimate");
            into.truths()[row][i] = in.number("truth");
        }
    }

    /** An extra trial. They too must be asked for in order. */
    public Extra readExtra(int point, int scheme, int trial) throws IOException {
        CsvIn in = next(Journal.EXTRA_TRIALS, JournalCopy.series(point, scheme), trial);
        return new Extra(in.number("weight"), in.number("mse"));
    }

    /** The mean of all a mean's extra trials that are here. */
    public SampleMean extraMean(int point, int scheme) throws IOException {
        Moments values = new Moments();
        while (values.count() < extraTrials(point, scheme)) {
            Extra extra = readExtra(point, scheme, values.count());
            values.add(StopRule.weighted(extra.weight(), extra.mse()));
        }
        return values.result();
    }

    /** The copies that no series needs. */
    List<Path> spare() {
        List<Path> spare = new ArrayList<>();
        copies.forEach((journal, found) -> found.stream()
                .filter(copy -> copy.series().stream()
                        .noneMatch(series -> best(journal, series).orElseThrow().equals(copy)))
                .forEach(copy -> spare.add(copy.path)));
        return spare;
    }

    private CsvIn next(Journal journal, long series, int trial) throws IOException {
        return best(journal, series).orElseThrow().next(series, trial);
    }

    private int held(Journal journal, long series) {
        return best(journal, series).map(copy -> copy.trials(series)).orElse(0);
    }

    /** Of the copies that have the most of a series' trials that are wanted, the smallest. */
    private Optional<JournalCopy> best(Journal journal, long series) {
        int wanted = journal.isByMean() ? Integer.MAX_VALUE : grid.trials();
        return copies.getOrDefault(journal, List.of()).stream()
                .max(Comparator.<JournalCopy>comparingInt(copy -> Math.min(wanted, copy.trials(series)))
                        .thenComparingLong(copy -> -copy.bytes));
    }

    @Override
    public void close() throws IOException {
        for (JournalCopy copy : copies.values().stream().flatMap(List::stream).toList()) {
            copy.close();
        }
    }
}
