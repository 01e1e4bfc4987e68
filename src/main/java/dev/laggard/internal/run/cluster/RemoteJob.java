package dev.laggard.internal.run.cluster;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import dev.laggard.internal.base.config.Hocon;
import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.engine.rows.Span;
import dev.laggard.internal.results.folder.Platform;
import dev.laggard.internal.run.prepare.AppConfig;
import dev.laggard.internal.run.prepare.Mode;
import dev.laggard.internal.run.prepare.SpanRunner;
import dev.laggard.internal.run.prepare.Study;
import dev.laggard.internal.run.threads.HostedServers;
import dev.laggard.internal.run.threads.LanePool;
import dev.laggard.internal.scenario.plan.DataFiles;
import dev.laggard.internal.scenario.plan.Draft;
import dev.laggard.internal.scenario.plan.Variation;
import dev.laggard.internal.scenario.plugin.Catalog;
import dev.laggard.settings.BadInputException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One job on a node, from its arrival until its link closes. It takes its messages in order, on a thread of its own. */
final class RemoteJob implements Link.Listener {
    private final ExecutorService thread = Executors.newSingleThreadExecutor();
    private final Link link;
    private final LanePool pool;
    private final AppConfig app;
    private final Catalog catalog;
    private final Consumer<String> log;
    private final AtomicLong trials = new AtomicLong();
    private final AtomicBoolean failed = new AtomicBoolean();
    private volatile boolean closed;
    private @Nullable Study study;
    private @Nullable SpanRunner runner;
    private @Nullable HostedServers servers;

    /** A live job's own lanes, since its fine timers would cost the node a few per cent at all other times. */
    private @Nullable LanePool livePool;

    RemoteJob(Link link, LanePool pool, AppConfig app, Catalog catalog, Consumer<String> log) {
        this.link = link;
        this.pool = pool;
        this.app = app;
        this.catalog = catalog;
        this.log = log;
    }

    @Override
    public void on(Message message) {
        thread.execute(() -> {
            try {
                if (!closed && !failed.get()) {
                    handle(message);
                }
            } catch (Throwable failure) {
                fail(failure);
            }
        });
    }

    private void handle(Message message) {
        if (message instanceof Message.Job job) {
            onJob(job);
        } else if (message instanceof Message.Assign assign) {
            onAssign(assign.span(), assign.variation());
        } else if (message instanceof Message.Host host) {
            onHost(host);
        } else if (message instanceof Message.Work work) {
            requireNonNull(servers)
                    .send(work.server(), work.whole(requireNonNull(study).points()::get));
        } else if (message instanceof Message.Stop stop) {
            requireNonNull(servers).send(stop.server(), stop.stop());
        } else if (message instanceof Message.Failed unreadable) {
            throw new Failure(unreadable.reason());
        }
    }

    private void onJob(Message.Job job) {
        Map<String, byte[]> files = new HashMap<>();
        IntStream.range(0, job.names().length).forEach(i -> files.put(job.names()[i], job.files()[i]));
        Mode mode = new Mode(Mode.Part.NODE, Mode.Output.written(job.estimates()), job.live());
        Draft draft = Draft.of(Hocon.sealed(job.scenario(), "scenario.conf"));
        study = job.variations().length == 0
                ? Study.prepare(draft, catalog, DataFiles.shipped(files), app, mode, shownBySubmitter -> {})
                : Study.searching(draft, catalog, DataFiles.shipped(files), app, mode, shownBySubmitter -> {});
        for (int index = 0; index < job.variations().length; index++) {
            study.points().add(index, job.variations()[index]);
        }
        requireSamePlugins(job.plugins());
        runner = pool.open(study);
        log.accept("started");
        link.send(new Message.Ready(Platform.current(), runner.lanes()));
        // One spare span for each lane hides the time that the next takes to come.
        link.send(new Message.Pull(2 * runner.lanes()));
    }

    /** Either side may have a plug-in where the other has a built-in of the same name. */
    private void requireSamePlugins(Message.Plugin[] submitters) {
        Map<String, String> own = catalog.fingerprints();
        Map<String, String> theirs =
                Stream.of(submitters).collect(toMap(Message.Plugin::name, Message.Plugin::fingerprint));
        String differing = Stream.concat(own.keySet().stream(), theirs.keySet().stream())
                .distinct()
                .filter(name -> !Objects.equals(own.get(name), theirs.get(name)))
                .map(Causes::quote)
                .collect(joining(" and "));
        if (!differing.isEmpty()) {
            throw new Failure("the plug-in " + differing + " differs between the node and the run, so their trials "
                    + "would be of two models. Start both with the same --plugin.");
        }
    }

    private void onAssign(Span span, @Nullable Variation variation) {
        if (variation != null) {
            requireNonNull(study).points().add(span.point(), variation);
        }
        whenDone(requireNonNull(runner).submit(span).thenAccept(result -> {
            trials.addAndGet(span.firstRound() == 0 ? span.trials() : 0);
            link.send(new Message.Done(result), new Message.Pull(1));
        }));
    }

    private void onHost(Message.Host host) {
        int count = requireNonNull(study).mostServers();
        livePool = new LanePool(app, 1, true);
        servers = livePool.onLane(lane -> new HostedServers(
                        lane, count, host.share(), host.shares(), report -> link.send(new Message.Report(report))))
                .join();
        whenDone(servers.failure());
        link.send(new Message.Hosting());
    }

    private void whenDone(CompletionStage<?> work) {
        work.exceptionally(failure -> {
            fail(failure);
            return null;
        });
    }

    private void fail(Throwable failure) {
        if (!closed && !failed.getAndSet(true)) {
            String reason =
                    Causes.of(failure instanceof BadInputException ? failure : Failure.of("The simulation", failure));
            log.accept("failed: " + reason);
            link.send(new Message.Failed(reason));
        }
    }

    @Override
    public void closed() {
        closed = true;
        thread.execute(() -> {
            Optional.ofNullable(runner).ifPresent(SpanRunner::close);
            Optional.ofNullable(servers).ifPresent(HostedServers::stop);
            Optional.ofNullable(livePool).ifPresent(LanePool::close);
            Optional.ofNullable(study).ifPresent(Study::close);
            log.accept("ended" + (servers == null ? ", after " + Numbers.count(trials.get(), "trial") + " here" : ""));
        });
        thread.shutdown();
    }
}
