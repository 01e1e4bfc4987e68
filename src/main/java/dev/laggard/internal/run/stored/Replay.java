package dev.laggard.internal.run.stored;

import dev.laggard.internal.base.config.Hocon;
import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.engine.rows.Scores;
import dev.laggard.internal.engine.rows.Span;
import dev.laggard.internal.results.folder.Folder;
import dev.laggard.internal.results.folder.Manifest;
import dev.laggard.internal.results.folder.Migration;
import dev.laggard.internal.results.folder.StoredTrials;
import dev.laggard.internal.results.statistics.Grid;
import dev.laggard.internal.results.statistics.GridPoint;
import dev.laggard.internal.run.prepare.AppConfig;
import dev.laggard.internal.run.prepare.Mode;
import dev.laggard.internal.run.prepare.SpanRunner;
import dev.laggard.internal.run.prepare.Study;
import dev.laggard.internal.run.threads.LanePool;
import dev.laggard.internal.scenario.plan.DataFiles;
import dev.laggard.internal.scenario.plan.Draft;
import dev.laggard.internal.scenario.plugin.Catalog;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;

/** Runs one stored trial again, checks it against its rows, and writes its timeline. */
public final class Replay {

    private Replay() {}

    public static Path run(
            Folder folder,
            int pointIndex,
            int trial,
            Catalog catalog,
            AppConfig app,
            Consumer<String> warnings,
            Consumer<String> notes) {
        Manifest manifest = folder.manifest();
        Place place = Place.of(folder.path());
        if (manifest.live()) {
            throw place.error("was run with --live, which cannot be replayed.");
        }
        Grid grid = folder.grid(manifest);
        if (pointIndex < 0 || pointIndex >= grid.points().size()) {
            throw Place.of("--point")
                    .error("must be from 0 to " + (grid.points().size() - 1) + ", and is " + pointIndex + ".");
        }
        Draft draft = Migration.scenario(Draft.of(Hocon.file(folder.scenario())), folder, notes);
        try (StoredTrials stored = new StoredTrials(folder, grid, false);
                Study study = Study.prepare(draft, catalog, DataFiles.onDisk(), app, Mode.IN_MEMORY, warnings)) {
            GridPoint point = grid.points().get(pointIndex);
            int held = grid.keepsAll() ? stored.trials(point) : grid.trials();
            boolean checked = trial < stored.trials(point);
            if (trial < 0 || trial >= held) {
                throw Place.of("--trial")
                        .error("is " + trial + ", and the folder holds " + Numbers.count(held, "trial")
                                + " of that point, numbered from 0.");
            }
            if (!study.grid().labels().equals(grid.labels())
                    || study.grid().points().size() != grid.points().size()
                    || study.grid().points().get(pointIndex).rounds() != point.rounds()) {
                throw place.error("has a scenario.conf that was changed after its run. Restore it to replay.");
            }
            Repeatability.refuseOtherSources(folder, study, " Restore the file to replay.", " Restore it to replay.");
            Repeatability.warnOfOtherPlatform(folder, warnings);

            Repeatability repeats = new Repeatability(manifest, grid, warnings);
            TimelineFile timeline = new TimelineFile(study.points().get(pointIndex));
            try (LanePool pool = new LanePool(app, 1, false);
                    SpanRunner runner = pool.open(study, null, timeline::observer)) {
                for (Span part : point.spans(trial, 1)) {
                    Scores again = runner.submit(part).join().requireRows();
                    if (checked) {
                        repeats.difference(stored.read(part), again).ifPresent(difference -> {
                            throw new Failure(difference);
                        });
                    }
                    timeline.add(again);
                }
            }
            if (!checked) {
                notes.accept("The folder has no row of trial " + trial
                        + " to check the replay against, since keep-trials is " + grid.keptTrials() + ".");
            }
            if (timeline.rounds() < point.rounds()) {
                notes.accept((checked ? "Every round was checked, and the" : "The") + " timeline has the first "
                        + Numbers.grouped(timeline.rounds()) + (checked ? "." : " rounds."));
            }
            folder.replace(folder.timeline(pointIndex, trial), timeline::write);
            return folder.timeline(pointIndex, trial);
        } catch (IOException | CompletionException e) {
            throw Failure.of("The replay", e);
        }
    }
}
