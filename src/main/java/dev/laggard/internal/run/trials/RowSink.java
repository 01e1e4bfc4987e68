package dev.laggard.internal.run.trials;

import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.results.folder.ResultFiles;
import dev.laggard.internal.results.folder.TallyFiles;
import dev.laggard.internal.results.statistics.Grid;
import dev.laggard.internal.run.prepare.Watcher;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Where a run's rows and tallies go: to its files if it has any, and to a program's listeners. */
final class RowSink {
    private static final long FLUSH_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

    private static final long CHECKPOINT_NANOS = TimeUnit.SECONDS.toNanos(4);

    private final @Nullable ResultFiles files;
    private final TallyFiles tallies;
    private final Watcher watcher;
    private long checkpointAt = System.nanoTime() + CHECKPOINT_NANOS;
    private long flushedAt = System.nanoTime();

    RowSink(@Nullable ResultFiles files, TallyFiles tallies, Watcher watcher) {
        this.tallies = tallies;
        this.files = files;
        this.watcher = watcher;
    }

    Watcher watcher() {
        return watcher;
    }

    TallyFiles tallies() {
        return tallies;
    }

    /** How many of the first trials have their rows written. */
    int keptTrials(Grid grid) {
        return files == null ? 0 : grid.keptTrials();
    }

    /** Whether tallies should be saved now. If so, the rows that they cover have been flushed. */
    boolean isCheckpointDue() throws IOException {
        boolean due = System.nanoTime() - checkpointAt > 0;
        if (due) {
            write(ResultFiles::flush);
            checkpointAt = System.nanoTime() + CHECKPOINT_NANOS;
        }
        return due;
    }

    /** Something to write. */
    interface Entry {
        void writeTo(ResultFiles files) throws IOException;
    }

    void write(Entry entry) throws IOException {
        if (files != null) {
            entry.writeTo(files);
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
