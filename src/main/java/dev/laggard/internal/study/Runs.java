package dev.laggard.internal.study;

import dev.laggard.internal.report.Report;
import dev.laggard.internal.results.Findings;
import dev.laggard.internal.results.Folder;
import dev.laggard.internal.results.Grid;
import dev.laggard.internal.results.GridPoint;
import dev.laggard.internal.results.Manifest;
import dev.laggard.internal.results.ResultFiles;
import dev.laggard.internal.results.Sink;
import dev.laggard.internal.results.Stored;
import dev.laggard.internal.settings.Causes;
import dev.laggard.internal.settings.Failure;
import dev.laggard.internal.settings.Place;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;

/** Runs a study to its end, into a folder or only into memory. */
public final class Runs {
    private Runs() {}

    public static Findings inMemory(Study study, Workers workers, Watcher watcher, List<Sink> sinks) {
        try {
            return new Collector(study, watcher, null).collect(workers, null, sinks);
        } catch (IOException | InterruptedException | OutOfMemoryError e) {
            throw failure(e);
        }
    }

    /** Whatever goes wrong, {@code run.json} says so and the rows written so far can be resumed. */
    public static Findings into(
            Destination destination, Study study, Workers workers, Watcher watcher, List<Sink> sinks) {
        Folder folder = destination.folder();
        Manifest manifest = destination.manifest();
        long start = System.nanoTime();
        DoubleSupplier seconds = () -> manifest.outcome().seconds() + (System.nanoTime() - start) / 1e9;
        try {
            Findings findings;
            String fingerprint;
            try (Stored stored = destination.begin(study);
                    ResultFiles files = new ResultFiles(folder.path(), study.grid(), manifest.estimates())) {
                findings = new Collector(study, watcher, files).collect(workers, stored, sinks);
                fingerprint = files.finish(findings.slopes());
            }
            Manifest complete = manifest.with(new Manifest.Outcome(
                    Manifest.Status.COMPLETE, seconds.getAsDouble(), fingerprint, "", workers.nodes()));
            folder.dropKept();
            Report.write(folder, findings, complete, study.scenario());
            folder.write(complete);
            return findings;
        } catch (IOException | InterruptedException | RuntimeException | Error e) {
            RuntimeException failure = failure(e);
            try {
                String error = Causes.shorten(Causes.of(failure));
                folder.write(manifest.with(new Manifest.Outcome(
                        Manifest.Status.FAILED, seconds.getAsDouble(), "", error, workers.nodes())));
            } catch (IOException second) {
                failure.addSuppressed(second);
            }
            throw failure;
        }
    }

    private static RuntimeException failure(Throwable cause) {
        if (cause instanceof InterruptedException) {
            Thread.currentThread().interrupt();
            return new Failure("The run was interrupted.", cause);
        }
        return Failure.of(cause instanceof IOException ? "Writing the results" : "The run", cause);
    }

    /** Writes a folder's report again from its rows, with no need of the scenario's data files or plug-ins. */
    public static void report(Folder folder, Consumer<String> warnings) {
        Manifest manifest = folder.manifest();
        Grid grid = folder.grid(manifest);
        Findings findings = new Findings(grid, List.of());
        try (Stored stored = new Stored(folder, grid, false)) {
            for (GridPoint point : grid.points()) {
                int trials = stored.trials(point);
                if (trials > 0) {
                    Findings.Open open = findings.begin(point);
                    for (int trial = 0; trial < trials; trial++) {
                        open.add(stored.read(point, trial));
                    }
                    open.end();
                }
            }
            if (findings.summaries().isEmpty()) {
                throw Place.of(folder.path().toString())
                        .error("holds no whole trial to report on. Finish the run with --resume.");
            }
            if (!manifest.isComplete() || !folder.isUntouched(manifest)) {
                warnings.accept(folder.path()
                        + (manifest.isComplete()
                                ? " has a trials.csv that was changed after its run."
                                : " is not complete.")
                        + " The report covers the trials that it holds.");
            }
            Report.write(folder, findings, manifest, Files.readString(folder.scenario()));
        } catch (IOException e) {
            throw Failure.of("Writing the report", e);
        }
    }
}
