package dev.laggard.internal.run.trials;

import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.engine.rows.Scores;
import dev.laggard.internal.results.folder.ResultFiles;
import dev.laggard.internal.results.statistics.PointTally;
import dev.laggard.internal.results.statistics.SummaryRow;
import dev.laggard.internal.run.prepare.Watcher;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Where a run's rows go: to its files if it has any, and to a program's listeners. */
final class RowSink {
    private static final long FLUSH_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

    private final @Nullable ResultFiles files;
    private final Watcher watcher;
    private long flushedAt = System.nanoTime();

    RowSink(@Nullable ResultFiles files, Watcher watcher) {
        this.files = files;
        this.watcher = watcher;
    }

    Watcher watcher() {
        return watcher;
    }

    void add(Scores scores) throws IOException {
        if (files != null) {
            files.add(scores);
        }
        watcher.rows(scores);
    }

    void end(PointTally tally, List<SummaryRow> rows) throws IOException {
        if (files != null) {
            files.end(tally, rows);
        }
    }

    void addMethod(int point, int scheme, int patterns) throws IOException {
        if (files != null) {
            files.addMethod(point, scheme, patterns);
        }
    }

    void addExtra(int point, int scheme, int trial, double weight, double mse) throws IOException {
        if (files != null) {
            files.addExtra(point, scheme, trial, weight, mse);
        }
    }

    /** Sees that little would be lost in a crash, and ends the run if the user has asked. */
    void keepUp() {
        if (files != null && System.nanoTime() - flushedAt > FLUSH_NANOS) {
            try {
                files.flush();
            } catch (IOException e) {
                throw Failure.of("Writing the results", e);
            }
            flushedAt = System.nanoTime();
        }
        watcher.throwIfStopped();
    }
}
