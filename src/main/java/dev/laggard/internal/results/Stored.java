package dev.laggard.internal.results;

import dev.laggard.internal.coding.Score;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The whole trials that a results folder holds, read back in order. A resumed run sets its old journals aside and
 * writes them anew, so after a crash each point's trials come from whichever copy has the most.
 */
public final class Stored implements Closeable {
    /** One copy of a journal, and how many whole trials of each point it has. */
    private static final class Copy {
        final Path path;
        final int[] trials;
        private @Nullable CsvIn in;

        Copy(Path path, int[] trials) {
            this.path = path;
            this.trials = trials;
        }

        /** Moves to the next row of a trial, past any rows of earlier ones. */
        CsvIn next(int point, int trial) throws IOException {
            in = in == null ? new CsvIn(path) : in;
            while (in.next()) {
                if (in.integer("point") == point && in.integer("trial") == trial) {
                    return in;
                }
            }
            throw new IOException(path + " changed while it was being read");
        }
    }

    private final Grid grid;
    private final Map<Journal, List<Copy>> copies = new HashMap<>();

    public Stored(Folder folder, Grid grid, boolean estimates) throws IOException {
        this.grid = grid;
        for (Journal journal : Journal.values()) {
            if (estimates || journal != Journal.ESTIMATES) {
                List<Copy> found = new ArrayList<>();
                for (Path path : folder.copies(journal)) {
                    found.add(new Copy(path, count(path, journal)));
                }
                copies.put(journal, found);
            }
        }
    }

    /** How many of a point's first trials are here. */
    public int trials(GridPoint point) {
        int trials = grid.trials();
        for (Journal journal : copies.keySet()) {
            int held =
                    best(journal, point).map(copy -> copy.trials[point.index()]).orElse(0);
            trials = journal.rows(point, held) == 0 ? trials : Math.min(trials, held);
        }
        return trials;
    }

    /** The copies that no point needs. */
    List<Path> spare() {
        List<Path> spare = new ArrayList<>();
        copies.forEach((journal, found) -> {
            Set<Copy> needed = grid.points().stream()
                    .flatMap(point -> best(journal, point).stream())
                    .collect(Collectors.toSet());
            found.stream().filter(copy -> !needed.contains(copy)).forEach(copy -> spare.add(copy.path));
        });
        return spare;
    }

    /** A trial's scores, by round and scheme. Trials must be asked for in order. */
    public Score[] read(GridPoint point, int trial) throws IOException {
        Copy rows = best(Journal.TRIALS, point).orElseThrow();
        Copy estimates = best(Journal.ESTIMATES, point).orElse(null);
        Score[] scores = new Score[point.rowsPerTrial()];
        for (int i = 0; i < scores.length; i++) {
            double[] estimated = estimates == null ? Score.NONE : new double[point.batch() * point.outputLength()];
            double[] truth = estimated.length == 0 ? Score.NONE : new double[estimated.length];
            for (int j = 0; estimates != null && j < estimated.length; j++) {
                CsvIn in = estimates.next(point.index(), trial);
                estimated[j] = in.number("estimate");
                truth[j] = in.number("truth");
            }
            String pattern = i < Journal.STRAGGLERS.rows(point, trial)
                    ? best(Journal.STRAGGLERS, point)
                            .orElseThrow()
                            .next(point.index(), trial)
                            .text("pattern")
                    : "";
            scores[i] = score(rows.next(point.index(), trial), estimated, truth, pattern);
        }
        return scores;
    }

    private static Score score(CsvIn in, double[] estimates, double[] truth, String pattern) {
        return new Score(
                in.number("mse"),
                in.number("agreement"),
                in.integer("replies"),
                in.integer("stragglers"),
                in.integer("longest_run"),
                in.integer("missing"),
                in.number("latency_ms"),
                estimates,
                truth,
                pattern);
    }

    private Optional<Copy> best(Journal journal, GridPoint point) {
        return copies.getOrDefault(journal, List.of()).stream()
                .max(Comparator.comparingInt(copy -> copy.trials[point.index()]));
    }

    /** Counts whole trials up to the first row that is damaged or out of place. */
    private int[] count(Path path, Journal journal) throws IOException {
        int[] trials = new int[grid.points().size()];
        try (CsvIn in = new CsvIn(path)) {
            int point = 0;
            long rows = 0;
            while (in.next()) {
                int next = in.integer("point");
                if (next < point
                        || next >= trials.length
                        || in.integer("trial") != trials[next]
                        || (rows > 0 && next != point)) {
                    break;
                }
                point = next;
                if (!isSound(in, journal, grid.points().get(point), rows)) {
                    break;
                }
                if (++rows == journal.rows(grid.points().get(point), trials[point])) {
                    trials[point]++;
                    rows = 0;
                }
            }
            return trials;
        } catch (IllegalArgumentException damagedRow) {
            return trials;
        }
    }

    private boolean isSound(CsvIn in, Journal journal, GridPoint point, long row) {
        if (journal == Journal.ESTIMATES) {
            in.number("estimate");
            in.number("truth");
            return in.integer("component") == row % point.outputLength();
        }
        if (journal == Journal.STRAGGLERS) {
            return in.text("pattern").matches("[ox_]+");
        }
        Score score = score(in, Score.NONE, Score.NONE, "");
        return in.text("scheme")
                        .equals(grid.labels().get((int) (row % grid.labels().size())))
                && score.mse() >= 0
                && score.longestRun() >= 0
                && score.longestRun() <= point.servers();
    }

    @Override
    public void close() throws IOException {
        for (Copy copy : copies.values().stream().flatMap(List::stream).toList()) {
            if (copy.in != null) {
                copy.in.close();
            }
        }
    }
}
