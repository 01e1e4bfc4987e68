package dev.laggard.internal.study;

import dev.laggard.internal.actors.Crew;
import dev.laggard.internal.coding.Score;
import dev.laggard.internal.results.Folder;
import dev.laggard.internal.results.Grid;
import dev.laggard.internal.results.GridPoint;
import dev.laggard.internal.results.Manifest;
import dev.laggard.internal.results.Platform;
import dev.laggard.internal.results.Stored;
import dev.laggard.internal.scenario.Catalog;
import dev.laggard.internal.scenario.DataFiles;
import dev.laggard.internal.scenario.Draft;
import dev.laggard.internal.settings.Causes;
import dev.laggard.internal.settings.Failure;
import dev.laggard.internal.settings.Hocon;
import dev.laggard.internal.settings.Numbers;
import dev.laggard.internal.settings.Place;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;

/** Runs one stored trial again, checks it against its rows, and writes its timeline. */
public final class Replay {
    /** Another JVM or CPU may round a sine differently, which moves the root of the error by about this much. */
    private static final double RELATIVE_TOLERANCE = 1e-6;

    private Replay() {}

    public static Path run(
            Folder folder, int pointIndex, int trial, Catalog catalog, Operator operator, Consumer<String> warnings) {
        Manifest manifest = folder.manifest();
        Place place = Place.of(folder.path().toString());
        if (manifest.live()) {
            throw place.error("was run with --live, which cannot be replayed.");
        }
        Grid grid = folder.grid(manifest);
        if (pointIndex < 0 || pointIndex >= grid.points().size()) {
            throw Place.of("--point")
                    .error("must be from 0 to " + (grid.points().size() - 1) + ", and is " + pointIndex + ".");
        }
        Draft draft = Draft.of(Hocon.file(folder.scenario()));
        try (Stored stored = new Stored(folder, grid, false);
                Study study = Study.prepare(
                        draft, catalog, DataFiles.onDisk(), operator, Study.Mode.local(false, false), warnings)) {
            GridPoint point = grid.points().get(pointIndex);
            if (trial < 0 || trial >= stored.trials(point)) {
                throw Place.of("--trial")
                        .error("is " + trial + ", and the folder holds " + Numbers.count(stored.trials(point), "trial")
                                + " of that point, numbered from 0.");
            }
            if (!study.grid().labels().equals(grid.labels())
                    || study.grid().points().size() != grid.points().size()
                    || study.grid().points().get(pointIndex).rounds() != point.rounds()) {
                throw place.error("has a scenario.conf that was changed after its run. Restore it to replay.");
            }
            Resumption.refuseChangedData(
                    manifest.data(), study.plan().files().digests(), place, " Restore the file to replay.");
            Platform.current()
                    .contrast(manifest.platform())
                    .ifPresent(difference -> warnings.accept(folder.path() + " was run with " + difference));
            Score[] rows = stored.read(point, trial);
            TimelineFile timeline = new TimelineFile(study.point(pointIndex));
            try (Engine engine = new Engine(operator, 1, false);
                    Workers workers = engine.open(study, Crew::virtual, timeline)) {
                compare(
                        grid,
                        point,
                        rows,
                        workers.submit(new Span(pointIndex, trial, 1)).join());
            }
            folder.replace(folder.timeline(pointIndex, trial), file -> timeline.write(file, rows));
            return folder.timeline(pointIndex, trial);
        } catch (IOException | CompletionException e) {
            throw Failure.of("The replay", e);
        }
    }

    private static void compare(Grid grid, GridPoint point, Score[] stored, Score[] replayed) {
        for (int row = 0; row < stored.length; row++) {
            Score was = stored[row];
            Score is = replayed[row];
            double slack = RELATIVE_TOLERANCE * Math.sqrt(is.mse())
                    + Math.sqrt(point.goals().ratesFloor() > 1e-20 ? 1e-12 : 1e-24);
            boolean close = was.mse() == is.mse()
                    || (Double.isFinite(slack) && Math.abs(Math.sqrt(was.mse()) - Math.sqrt(is.mse())) <= slack);
            if (!close || !counts(was).equals(counts(is))) {
                throw new Failure("The replay differs from trials.csv for scheme "
                        + Causes.quote(grid.labels().get(row % grid.labels().size()))
                        + " in round " + row / grid.labels().size() + ". Stored: mse " + was.mse() + counts(was)
                        + ". Replayed: mse " + is.mse() + counts(is)
                        + ". Has the scenario, a plug-in or the file changed?");
            }
        }
    }

    private static String counts(Score score) {
        return ", replies " + score.replies() + ", stragglers " + score.stragglers() + ", longest_run "
                + score.longestRun() + ", missing " + score.missing() + ", latency_ms " + score.latencyMillis();
    }
}
