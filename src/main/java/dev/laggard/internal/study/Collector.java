package dev.laggard.internal.study;

import dev.laggard.internal.coding.Score;
import dev.laggard.internal.results.Findings;
import dev.laggard.internal.results.Grid;
import dev.laggard.internal.results.GridPoint;
import dev.laggard.internal.results.ResultFiles;
import dev.laggard.internal.results.Sink;
import dev.laggard.internal.results.Stored;
import dev.laggard.internal.settings.Failure;
import dev.laggard.internal.settings.Numbers;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The main loop: every point's trials in order, from the folder where it has them and else from the workers. */
final class Collector {
    private static final long FLUSH_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

    private final Study study;
    private final Watcher watcher;
    private final @Nullable ResultFiles files;
    private final double totalWork;
    private long flushedAt = System.nanoTime();
    private long trialsDone;
    private double workDone;

    Collector(Study study, Watcher watcher, @Nullable ResultFiles files) {
        this.study = study;
        this.watcher = watcher;
        this.files = files;
        totalWork = study.grid().points().stream().mapToDouble(Collector::work).sum()
                * study.grid().trials();
    }

    Findings collect(Workers workers, @Nullable Stored stored, List<Sink> others)
            throws IOException, InterruptedException {
        Grid grid = study.grid();
        Findings findings = new Findings(
                grid, Stream.concat(Stream.ofNullable(files), others.stream()).toList());
        Supply supply = new Supply(study, workers, point -> stored == null ? 0 : stored.trials(point));
        for (GridPoint point : grid.points()) {
            Findings.Open open = findings.begin(point);
            int trial = 0;
            for (int held = stored == null ? 0 : stored.trials(point); stored != null && trial < held; trial++) {
                open.add(stored.read(point, trial));
                moved(point, 1, false);
            }
            while (trial < grid.trials()) {
                Score[] scores = supply.poll().orElse(new Score[0]);
                open.add(scores);
                trial += scores.length / point.rowsPerTrial();
                moved(point, scores.length / point.rowsPerTrial(), true);
            }
            open.end();
        }
        if (findings.nonFinite() > 0) {
            watcher.warn(
                    "An estimate or a true output was not finite in " + Numbers.count(findings.nonFinite(), "row")
                            + ", so mse is Infinity there. Coded inputs can fall outside the inputs' range: is the function defined there?");
        }
        return findings;
    }

    private void moved(GridPoint point, int trials, boolean fresh) throws IOException {
        trialsDone += trials;
        workDone += trials * work(point);
        watcher.progress(trialsDone, workDone / totalWork, fresh);
        if (files != null && System.nanoTime() - flushedAt > FLUSH_NANOS) {
            files.flush();
            flushedAt = System.nanoTime();
        }
        if (watcher.isStopped()) {
            throw new Failure("The run was interrupted.");
        }
    }

    private static double work(GridPoint point) {
        return (double) (point.servers() + point.batch()) * point.rounds();
    }
}
