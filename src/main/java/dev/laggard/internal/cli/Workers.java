package dev.laggard.internal.cli;

import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.run.cluster.ClusterRequest;
import dev.laggard.internal.run.cluster.ClusterSetup;
import dev.laggard.internal.run.prepare.AppConfig;
import dev.laggard.internal.run.prepare.Mode;
import dev.laggard.internal.run.prepare.SpanRunner;
import dev.laggard.internal.run.prepare.Study;
import dev.laggard.internal.run.prepare.Watcher;
import dev.laggard.internal.run.threads.LanePool;
import dev.laggard.settings.BadInputException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** Whoever is to simulate for one command: lanes in this process, or a cluster's. */
final class Workers implements AutoCloseable {
    private final RunFlags flags;
    private final Console console;
    private final boolean live;
    private final AppConfig app;
    private final Optional<ClusterSetup> setup;
    private final CompletableFuture<LanePool> pool;

    /** Starts Akka in the background, so that it is ready once the scenario has been checked. */
    Workers(RunFlags flags, boolean live, Console console) {
        this.flags = flags;
        this.console = console;
        this.live = live;
        app = flags.installation.app(flags.threads);
        setup = flags.cluster.request().setup(app);
        pool = setup.isPresent()
                ? new CompletableFuture<>()
                : CompletableFuture.supplyAsync(() -> new LanePool(app, live ? 1 : app.threads(), live));
    }

    AppConfig app() {
        return app;
    }

    Mode mode(boolean estimates) {
        return new Mode(setup.isEmpty() ? Mode.Part.ALONE : Mode.Part.SUBMITTER, Mode.Output.written(estimates), live);
    }

    SpanRunner hire(Study study, Watcher watcher) {
        return setup.isPresent()
                ? flags.cluster
                        .request()
                        .connect(
                                study,
                                setup.get(),
                                new ClusterRequest.Software(
                                        flags.installation.configs(), flags.installation.plugins, flags.threads),
                                watcher,
                                !console.ownsProcess())
                : started().open(study);
    }

    private LanePool started() {
        try {
            return pool.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof BadInputException bad ? bad : Failure.of("Starting Akka", e);
        }
    }

    @Override
    public void close() {
        if (setup.isEmpty() && !console.ownsProcess()) {
            started().close();
        }
    }
}
