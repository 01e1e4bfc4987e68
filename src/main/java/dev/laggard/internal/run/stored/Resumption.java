package dev.laggard.internal.run.stored;

import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.engine.rows.Scores;
import dev.laggard.internal.engine.rows.Span;
import dev.laggard.internal.results.folder.Folder;
import dev.laggard.internal.results.folder.Manifest;
import dev.laggard.internal.results.folder.StoredTrials;
import dev.laggard.internal.results.folder.TallyFiles;
import dev.laggard.internal.results.statistics.Grid;
import dev.laggard.internal.results.statistics.GridPoint;
import dev.laggard.internal.results.statistics.PointTally;
import dev.laggard.internal.run.prepare.PendingSpans;
import dev.laggard.internal.run.prepare.Study;
import dev.laggard.internal.run.prepare.Watcher;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Decides whether a folder's trials belong to a scenario, so that rows of two models never share a file. */
final class Resumption {
    private static final String WAY_OUT = " Use --overwrite to start again, or choose another --out.";

    /** About this many trials are run again in all, and at least two at each point. */
    private static final int RERUN_TRIALS = 32;

    private static final int RERUN_TASKS = 1 << 20;
    private static final int RERUN_ROUNDS = 500;

    private final Folder folder;
    private final Manifest stored;
    private final Grid grid;
    private final StoredTrials trials;
    private final Place place;
    private final Repeatability repeats;

    /** Refuses a folder that cannot be carried on, by all that can be told without simulating. */
    Resumption(Folder folder, Study study, Manifest wanted, Consumer<String> warnings) throws IOException {
        this.folder = folder;
        stored = folder.manifest();
        folder.requireTrials(stored);
        grid = study.grid();
        place = Place.of(folder.path());
        if (stored.live()) {
            throw place.error("was run with --live, which cannot be resumed." + WAY_OUT);
        }
        if (wanted.trials() < stored.past().leastTrials()) {
            throw place.error("was run with trials = " + stored.past().leastTrials()
                    + ", and can be resumed only with that many or more.");
        }
        Repeatability.refuseOtherSources(folder, study, WAY_OUT, WAY_OUT);
        Optional<String> change = ScenarioChange.find(folder, study, wanted);
        if (change.isPresent()) {
            throw place.error("holds another scenario: " + change.get() + "." + WAY_OUT);
        }
        if (!Set.copyOf(stored.sources().data().values())
                .equals(Set.copyOf(wanted.sources().data().values()))) {
            throw place.error(
                    "was run on other data: a file that the scenario's network reads has changed since." + WAY_OUT);
        }
        trials = new StoredTrials(folder, grid, wanted.estimates());
        if (folder.isEdited(stored, trials)) {
            throw place.error("has a trials.csv that was changed after its run." + WAY_OUT);
        }
        Repeatability.warnOfOtherPlatform(folder, warnings);
        repeats = new Repeatability(stored, grid, warnings);
        if (wanted.trials() < stored.trials()) {
            warnings.accept(folder.path() + " is taken back to " + Numbers.count(wanted.trials(), "trial")
                    + " from an unfinished run of " + Numbers.grouped(stored.trials())
                    + ", whose later rows are dropped.");
        }
    }

    /** What the folder held when it was claimed. */
    StoredTrials trials() {
        return trials;
    }

    /** Runs each point's first stored trials and its last again, and refuses the folder if they differ. */
    void runSomeAgain(PendingSpans pending, Watcher watcher) throws IOException {
        try (trials) {
            Map<Span, Scores> witnesses = witnesses();
            pending.offer(Stream.concat(grid.points().stream().flatMap(this::sample), witnesses.keySet().stream())
                    .toList());
            while (!pending.isEmpty()) {
                Scores again = pending.take(watcher::throwIfStopped).requireRows();
                Scores witness = witnesses.get(again.span());
                Optional<String> difference =
                        repeats.difference(witness == null ? trials.read(again.span()) : witness, again);
                if (difference.isPresent()) {
                    throw place.error("holds trials that no longer repeat. " + difference.get() + " Nothing in "
                            + folder.path() + " was changed." + WAY_OUT);
                }
            }
        }
    }

    /** For the points with no rows, those few that their tallies have. */
    private Map<Span, Scores> witnesses() throws IOException {
        Map<Span, Scores> witnesses = new LinkedHashMap<>();
        Grid before = folder.grid(stored);
        try (TallyFiles tallies = TallyFiles.of(folder, before)) {
            for (GridPoint point : before.points()) {
                TallyFiles.Key key = TallyFiles.ordinary(before, point);
                if (trials.trials(point) == 0 && tallies.trials(key, before.trials()) > 0) {
                    PointTally tally = new PointTally(before, point, scheme -> Optional.empty());
                    tallies.mergeInto(tally, key, tallies.trials(key, before.trials()));
                    tally.witnesses().stream()
                            .limit(Math.max(1, RERUN_TRIALS / grid.points().size()))
                            .forEach(rows -> witnesses.put(rows.span(), rows));
                }
            }
        }
        return witnesses;
    }

    private Stream<Span> sample(GridPoint point) {
        int held = trials.trials(point);
        long affordable = RERUN_TASKS / ((long) point.servers() * point.rowsPerTrial());
        long first =
                Math.max(1, Math.min(affordable, RERUN_TRIALS / grid.points().size()));
        return IntStream.concat(IntStream.range(0, (int) Math.min(first, held - 1)), IntStream.of(held - 1))
                .filter(trial -> trial >= 0)
                .mapToObj(trial ->
                        new Span(point.index(), Span.ORDINARY, 0, trial, 1, 0, Math.min(point.rounds(), RERUN_ROUNDS)));
    }
}
