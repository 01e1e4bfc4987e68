package dev.laggard.internal.cluster;

import dev.laggard.internal.actors.Crew;
import dev.laggard.internal.actors.Observer;
import dev.laggard.internal.coding.Score;
import dev.laggard.internal.settings.Failure;
import dev.laggard.internal.settings.Numbers;
import dev.laggard.internal.study.Engine;
import dev.laggard.internal.study.Span;
import dev.laggard.internal.study.Study;
import dev.laggard.internal.study.Watcher;
import dev.laggard.internal.study.Workers;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** A cluster's nodes as a run's workers. On the wall clock they hold the servers, and the coordinator is here. */
public final class Submitter implements Workers {
    private final Wiring wiring;
    private final RemoteFleet fleet = new RemoteFleet();
    private final Dispatch dispatch;
    private final Scout scout;
    private final List<Process> children;
    private @Nullable Workers coordinator;
    private volatile boolean closed;

    private Submitter(Study study, Wiring wiring, LocalNodes localNodes, Watcher watcher) {
        this.wiring = wiring;
        Map<String, byte[]> files = study.plan().files().contents();
        Message.Job job = new Message.Job(
                study.scenario(),
                files.keySet().toArray(String[]::new),
                files.values().toArray(byte[][]::new),
                study.mode().live(),
                study.mode().estimates());
        dispatch = new Dispatch(study.mode().live(), watcher::warn, fleet::receive);
        scout = new Scout(wiring, dispatch, job);
        children = localNodes.start(scout.member().address());
    }

    /** Joins the cluster, and returns once enough nodes have taken the job. */
    public static Workers connect(Study study, Wiring wiring, int minNodes, LocalNodes localNodes, Watcher watcher) {
        Submitter submitter = new Submitter(study, wiring, localNodes, watcher);
        try {
            submitter.awaitNodes(minNodes, watcher);
            if (study.mode().live()) {
                submitter.spreadServers(study, watcher);
            }
        } catch (RuntimeException e) {
            submitter.close();
            throw e;
        }
        Thread keeper = new Thread(submitter::keepNodes, "laggard-submitter");
        keeper.setDaemon(true);
        keeper.start();
        return submitter;
    }

    private void awaitNodes(int minNodes, Watcher watcher) {
        long deadline = System.nanoTime() + joinTimeout().toNanos();
        while (!dispatch.start(minNodes, System.nanoTime() < deadline)) {
            glance(watcher);
            if (children.stream().anyMatch(child -> !child.isAlive())
                    && wiring.seeds().isEmpty()
                    && children.stream().filter(Process::isAlive).count() < minNodes) {
                throw new Failure("A local node ended before it was ready.");
            }
            // A node that is still reading a large job has come in time.
            long come = dispatch.working().size() + dispatch.count(Peer.State.DIALLED);
            if (System.nanoTime() > deadline && come < minNodes) {
                throw scout.member().hasJoined()
                        ? new Failure("Found " + Numbers.count(come, "node") + " within "
                                + joinTimeout().toSeconds() + " s, and the run needs " + minNodes
                                + ". Start more, or lower --min-nodes.")
                        : wiring.joinFailure();
            }
        }
        dispatch.throwIfFailed();
    }

    private void spreadServers(Study study, Watcher watcher) {
        List<Peer> nodes = dispatch.working();
        fleet.spreadOver(nodes);
        coordinator = new Engine(wiring.operator(), 1, true).open(study, lane -> Crew.live(lane, fleet), Observer.NONE);
        while (dispatch.count(Peer.State.HOSTING)
                < dispatch.working().stream().filter(nodes::contains).count()) {
            glance(watcher);
        }
    }

    private void glance(Watcher watcher) {
        scout.glance();
        dispatch.throwIfFailed();
        if (watcher.isStopped()) {
            throw new Failure("The run was interrupted.");
        }
    }

    /** Time without a node is counted in glances, so that a submitter that was itself paused still gets its full wait. */
    private void keepNodes() {
        try {
            Duration without = Duration.ZERO;
            while (!closed) {
                long start = System.nanoTime();
                scout.glance();
                if (coordinator != null && dispatch.count(Peer.State.HOSTING) == 0) {
                    throw new Failure("Every node has been lost, and a live run cannot take on others.");
                }
                without = dispatch.working().isEmpty()
                        ? without.plusNanos(Math.min(System.nanoTime() - start, 2_000_000_000L))
                        : Duration.ZERO;
                if (without.compareTo(joinTimeout()) > 0 && dispatch.count(Peer.State.DIALLED) == 0) {
                    throw new Failure("No node is left, and none came within "
                            + joinTimeout().toSeconds() + " s.");
                }
            }
        } catch (RuntimeException | Error e) {
            dispatch.fail(Failure.of("The cluster", e));
        }
    }

    private Duration joinTimeout() {
        return wiring.operator().cluster().joinTimeout();
    }

    @Override
    public CompletableFuture<Score[]> submit(Span span) {
        return coordinator == null ? dispatch.submit(span) : dispatch.watchLive(span, coordinator.submit(span));
    }

    @Override
    public int lanes() {
        return coordinator == null ? dispatch.lanes() : 1;
    }

    @Override
    public Map<String, Long> nodes() {
        return dispatch.trials();
    }

    @Override
    public void close() {
        closed = true;
        Optional.ofNullable(coordinator).ifPresent(Workers::close);
        dispatch.close();
        if (!wiring.seeds().isEmpty()) {
            scout.member().leave();
        }
        LocalNodes.stop(children);
    }
}
