package dev.laggard.internal.run.cluster;

import akka.actor.typed.ActorRef;
import akka.actor.typed.receptionist.Receptionist;
import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.engine.lane.TaskObserver;
import dev.laggard.internal.engine.rows.Span;
import dev.laggard.internal.engine.rows.SpanReport;
import dev.laggard.internal.run.prepare.SpanRunner;
import dev.laggard.internal.run.prepare.Study;
import dev.laggard.internal.run.prepare.Watcher;
import dev.laggard.internal.run.threads.LanePool;
import dev.laggard.internal.scenario.plan.Variation;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** A cluster's nodes as a run's workers. On the wall clock they hold the servers, and the coordinator is here. */
public final class Submitter implements SpanRunner {
    /** A command that has brought no node by now may be waiting in a queue. */
    private static final Duration WORTH_SAYING = Duration.ofSeconds(10);

    private final RemoteFleet fleet = new RemoteFleet();
    private final SpanScheduler scheduler;
    private final Message.Job job;
    private final Membership membership;
    private final List<Launched> children;
    private final Set<Launched> mourned = new HashSet<>();
    private final Watcher watcher;
    private final boolean tidy;
    private @Nullable Thread keeper;
    private @Nullable SpanRunner coordinator;
    private volatile Set<ActorRef<Frame>> listed = Set.of();
    private volatile boolean closed;

    private Submitter(Study study, NodeStarter starter, Watcher watcher, boolean tidy) {
        this.watcher = watcher;
        this.tidy = tidy;
        Map<String, byte[]> files = study.plan().files().contents();
        job = new Message.Job(
                study.scenario(),
                files.keySet().toArray(String[]::new),
                files.values().toArray(byte[][]::new),
                study.mode().live(),
                study.mode().estimates(),
                study.points().variations().toArray(Variation[]::new),
                study.plan().catalog().fingerprints().entrySet().stream()
                        .map(plugin -> new Message.Plugin(plugin.getKey(), plugin.getValue()))
                        .toArray(Message.Plugin[]::new));
        scheduler = new SpanScheduler(study.mode().live(), study.points()::variation, watcher::warn, fleet::receive);
        Role role = study.mode().live() ? Role.LIVE_SUBMITTER : Role.SUBMITTER;
        membership = new Membership(starter.setup(), role, this::findNodes, event -> {});
        try {
            children = starter.start(membership.setup().advertised());
        } catch (RuntimeException e) {
            membership.system().stop();
            throw e;
        }
    }

    private void findNodes(ClusterSystem system) {
        listed = Set.of();
        ActorRef<Receptionist.Listing> subscriber =
                system.listen(listing -> listed = listing.getServiceInstances(ClusterSystem.NODES));
        system.actors().receptionist().tell(Receptionist.subscribe(ClusterSystem.NODES, subscriber));
    }

    /** Joins the cluster, and returns once enough nodes have taken the job. */
    static SpanRunner connect(Study study, NodeStarter starter, Watcher watcher, boolean tidy) {
        Submitter submitter = new Submitter(study, starter, watcher, tidy);
        try {
            submitter.awaitNodes(starter.request().nodesNeeded());
            if (study.mode().live()) {
                submitter.spreadServers(study);
            }
        } catch (RuntimeException e) {
            submitter.close();
            throw e;
        }
        Thread keeper = new Thread(submitter::keepNodes, "laggard-submitter");
        keeper.setDaemon(true);
        keeper.start();
        submitter.keeper = keeper;
        return submitter;
    }

    private void awaitNodes(int minNodes) {
        long began = System.nanoTime();
        long deadline = began + joinTimeout().toNanos();
        boolean said = false;
        while (!scheduler.start(minNodes, System.nanoTime() < deadline)) {
            tickBeforeStart();
            List<Launched> alive = children.stream().filter(Launched::isAlive).toList();
            if (alive.size() < Math.min(minNodes, children.size())
                    && membership.setup().seeds().isEmpty()) {
                throw new Failure(children.stream()
                        .filter(child -> !alive.contains(child))
                        .findFirst()
                        .orElseThrow()
                        .epitaph());
            }
            if (alive.stream().anyMatch(Launched::isCommand)) {
                if (!said
                        && System.nanoTime() - began
                                > Math.min(WORTH_SAYING.toNanos(), joinTimeout().toNanos())) {
                    said = true;
                    watcher.note(
                            "Waiting for nodes, with " + scheduler.working().size() + " of " + minNodes
                                    + " ready. The run waits as long as a --launch command is alive, as in a queue. Ctrl-C stops it.");
                }
                continue;
            }
            // A node that is still reading a large job has come in time.
            long come = scheduler.working().size() + scheduler.count(Peer.State.DIALLED);
            if (System.nanoTime() > deadline && come < minNodes) {
                throw membership.hasJoined()
                        ? new Failure("Found " + Numbers.count(come, "node") + " within "
                                + joinTimeout().toSeconds() + " s, and the run needs " + minNodes
                                + ". Start more, or lower --min-nodes.")
                        : membership.setup().joinFailure();
            }
        }
        scheduler.throwIfFailed();
    }

    private void spreadServers(Study study) {
        List<Peer> nodes = scheduler.working();
        fleet.spreadOver(nodes);
        coordinator = new LanePool(membership.setup().app(), 1, true)
                .open(study, fleet::reportingTo, group -> TaskObserver.NONE);
        while (scheduler.count(Peer.State.HOSTING)
                < scheduler.working().stream().filter(nodes::contains).count()) {
            tickBeforeStart();
        }
    }

    /** Waits a moment, and offers the job to every node that the Receptionist lists. */
    private void tick() {
        membership.tick();
        listed.forEach(node -> scheduler.offer(node, membership.system(), job));
    }

    private void tickBeforeStart() {
        tick();
        scheduler.throwIfFailed();
        watcher.throwIfStopped();
    }

    /** Time without a node is counted tick by tick, so that a submitter that was itself paused still gets its full wait. */
    private void keepNodes() {
        try {
            Duration without = Duration.ZERO;
            while (!closed) {
                long start = System.nanoTime();
                tick();
                for (Launched child : children) {
                    if (!closed && !child.isAlive() && child.isCommand() && mourned.add(child)) {
                        watcher.warn(child.epitaph());
                    }
                }
                if (coordinator != null && scheduler.count(Peer.State.HOSTING) == 0) {
                    throw new Failure("Every node has been lost, and a live run cannot take on others.");
                }
                without = scheduler.working().isEmpty()
                        ? without.plusNanos(Math.min(System.nanoTime() - start, 2_000_000_000L))
                        : Duration.ZERO;
                if (without.compareTo(joinTimeout()) > 0 && scheduler.count(Peer.State.DIALLED) == 0) {
                    throw new Failure("No node is left, and none came within "
                            + joinTimeout().toSeconds() + " s.");
                }
            }
        } catch (RuntimeException | Error e) {
            scheduler.fail(Failure.of("The cluster", e));
        }
    }

    private Duration joinTimeout() {
        return membership.setup().app().cluster().joinTimeout();
    }

    @Override
    public CompletableFuture<SpanReport> submit(Span span) {
        return coordinator == null ? scheduler.submit(span) : scheduler.watchLive(span, coordinator.submit(span));
    }

    @Override
    public int lanes() {
        return coordinator == null ? scheduler.lanes() : 1;
    }

    @Override
    public Map<String, Long> nodes() {
        return scheduler.trials();
    }

    @Override
    public void close() {
        closed = true;
        Optional.ofNullable(coordinator).ifPresent(SpanRunner::close);
        scheduler.close();
        membership.leave();
        Launched.stop(children);
        if (tidy) {
            membership.system().stop();
            try {
                if (keeper != null) {
                    keeper.join();
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
