package dev.laggard.internal.run.trials;

import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.present.answer.RunFigures;
import dev.laggard.internal.present.report.Report;
import dev.laggard.internal.present.report.SearchReport;
import dev.laggard.internal.results.folder.Folder;
import dev.laggard.internal.results.folder.Manifest;
import dev.laggard.internal.results.folder.ResultFiles;
import dev.laggard.internal.results.folder.StoredTrials;
import dev.laggard.internal.results.folder.TallyFiles;
import dev.laggard.internal.run.prepare.SpanRunner;
import dev.laggard.internal.run.prepare.Study;
import dev.laggard.internal.run.prepare.Watcher;
import dev.laggard.internal.run.stored.ClaimedFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs a study to its end, into a folder or only into memory. */
public final class StudyRunner {
    private StudyRunner() {}

    /** With a folder, whatever goes wrong, {@code run.json} says so and the rows written so far can be resumed. */
    public static RunFigures run(@Nullable ClaimedFolder claimed, Study study, SpanRunner runner, Watcher watcher) {
        try {
            if (claimed == null) {
                return trials(
                        study,
                        runner,
                        new StoredTrials(study.grid()),
                        new RowSink(null, new TallyFiles(null), watcher));
            }
            study.tooManyRows().ifPresent(watcher::warn);
            claimed.confirm(study, runner, watcher);
        } catch (IOException | OutOfMemoryError e) {
            throw Failure.ofRun(e);
        }
        Folder folder = claimed.folder();
        return claimed.recording(runner, () -> {
            RunFigures figures;
            String fingerprint;
            try (StoredTrials stored = claimed.begin(study);
                    TallyFiles tallies = TallyFiles.of(folder, study.grid());
                    ResultFiles files = new ResultFiles(
                            folder, study.grid(), claimed.manifest().estimates())) {
                figures = trials(study, runner, stored, new RowSink(files, tallies, watcher));
                tallies.finish();
                fingerprint = files.finish(figures.summaries());
            }
            Manifest complete = claimed.completed(fingerprint, runner);
            folder.dropKept();
            LatencySampler.write(folder, study, figures);
            Report.write(folder, figures, complete, study.scenario());
            folder.write(complete);
            return figures;
        });
    }

    private static RunFigures trials(Study study, SpanRunner runner, StoredTrials stored, RowSink output)
            throws IOException {
        RunFigures figures = new OrdinaryTrials(study, runner, stored, output).run();
        new ExtraTrials(study, runner, stored, output).refine(figures);
        return figures;
    }

    /** Writes a folder's report again from its rows, with no need of the scenario's data files or plug-ins. */
    public static void report(Folder folder, Consumer<String> warnings) {
        Manifest manifest = folder.manifest();
        if (manifest.aim() != null) {
            SearchReport.writeAgain(folder, manifest, warnings);
            return;
        }
        try {
            RunFigures figures = RunFigures.read(folder, folder.grid(manifest));
            if (figures.summaries().isEmpty()) {
                throw Place.of(folder.path()).error("holds no whole trial to report on. Finish the run with --resume.");
            }
            if (!manifest.isComplete() || !folder.isUntouched(manifest)) {
                warnings.accept(folder.path()
                        + (manifest.isComplete()
                                ? " has a trials.csv that was changed after its run."
                                : " is not complete.")
                        + " The report covers the trials that it holds.");
            }
            Report.write(folder, figures, manifest, Files.readString(folder.scenario()));
        } catch (IOException e) {
            throw Failure.of("Writing the report", e);
        }
    }
}
