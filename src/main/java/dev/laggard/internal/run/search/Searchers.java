package dev.laggard.internal.run.search;

import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.run.prepare.PendingSpans;
import dev.laggard.internal.run.prepare.SpanRunner;
import dev.laggard.internal.run.prepare.Study;
import dev.laggard.internal.run.prepare.Watcher;
import dev.laggard.settings.BadInputException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Runs searches ahead of their turn, each on a thread of its own, so that many lanes have work while one search waits for a look. No
 * answer depends on that, and the watcher is called only from the thread that asks for the answers.
 */
final class Searchers implements AutoCloseable {

    /** A search that has been begun. */
    final class Begun {
        final Simulation simulation;
        private final Future<Conclusion> conclusion;
        private volatile double value = Double.NaN;
        private volatile int trials;

        private Begun(SchemeSearch search) {
            simulation = new Simulation(search, study, runner, (tried, soFar) -> {
                value = tried;
                trials = soFar;
                if (closed) {
                    throw new Failure("The run was stopped.");
                }
            });
            conclusion = threads.submit(() -> search.run(simulation));
        }

        /** Waits for its end, and tells now and then how far it has come. */
        Conclusion await(Simulation.Progress progress) {
            while (true) {
                try {
                    Conclusion found = conclusion.get(PendingSpans.GLANCE_MILLIS, TimeUnit.MILLISECONDS);
                    tell(progress);
                    return found;
                } catch (TimeoutException e) {
                    tell(progress);
                } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                    throw new Failure("The run was interrupted.", e);
                } catch (ExecutionException e) {
                    throw e.getCause() instanceof BadInputException bad ? bad : Failure.of("The search", e);
                }
            }
        }

        private void tell(Simulation.Progress progress) {
            if (!Double.isNaN(value)) {
                progress.at(value, trials);
            }
            watcher.throwIfStopped();
        }
    }

    private final Study study;
    private final SpanRunner runner;
    private final Watcher watcher;

    private final List<Thread> made = new CopyOnWriteArrayList<>();
    private final ExecutorService threads;
    private volatile boolean closed;

    Searchers(Study study, SpanRunner runner, Watcher watcher) {
        this.study = study;
        this.runner = runner;
        this.watcher = watcher;
        threads = Executors.newFixedThreadPool(PendingSpans.atOnce(runner), work -> {
            Thread thread = new Thread(work, "laggard-search");
            thread.setDaemon(true);
            made.add(thread);
            return thread;
        });
    }

    Begun begin(SchemeSearch search) {
        return new Begun(search);
    }

    /** A search that is under way ends at its next glance. */
    @Override
    public void close() {
        closed = true;
        threads.shutdownNow();
        try {
            for (Thread thread : made) {
                thread.join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
