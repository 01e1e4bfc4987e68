package dev.laggard.internal.run.cluster;

import akka.actor.typed.ActorRef;
import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.engine.rows.Span;
import dev.laggard.internal.engine.rows.SpanReport;
import dev.laggard.internal.results.folder.Platform;
import dev.laggard.internal.run.prepare.TrialAffinity;
import dev.laggard.internal.scenario.plan.Variation;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Which nodes a submitter has, and which spans wait or run where. Any thread may call it. */
final class SpanScheduler {
    private final Consumer<String> warnings;
    private final Consumer<Message.Report> replies;
    private final boolean live;
    private final IntFunction<@Nullable Variation> variations;
    private final Map<ActorRef<Frame>, Peer> peers = new LinkedHashMap<>();
    private final Map<Span, CompletableFuture<SpanReport>> unfinished = new HashMap<>();
    private final Set<Span> waiting = new TreeSet<>(Comparator.comparingInt(Span::point)
            .thenComparingInt(Span::extraOf)
            .thenComparingInt(Span::firstTrial)
            .thenComparingInt(Span::firstRound)
            .thenComparingInt(Span::trials)
            .thenComparingInt(Span::rounds));
    private final TrialAffinity<Peer> holders = new TrialAffinity<>();
    private final Map<String, Long> trials = new TreeMap<>();
    private @Nullable Failure failure;
    private boolean started;
    private boolean closed;

    SpanScheduler(
            boolean live,
            IntFunction<@Nullable Variation> variations,
            Consumer<String> warnings,
            Consumer<Message.Report> replies) {
        this.variations = variations;
        this.live = live;
        this.warnings = warnings;
        this.replies = replies;
    }

    /** Offers the job to a node, unless it has it already or has turned it down. */
    void offer(ActorRef<Frame> node, ClusterSystem system, Message.Job job) {
        Peer peer = new Peer(Endpoint.of(node.path().address()).toString(), new Link(system));
        synchronized (this) {
            Peer known = peers.get(node);
            if (closed || (live && started) || (known != null && (known.state != Peer.State.GONE || known.refused))) {
                return;
            }
            peers.put(node, peer);
            peer.link.dial(node, new Link.Listener() {
                @Override
                public void on(Message message) {
                    if (message instanceof Message.Report reply) {
                        replies.accept(reply);

                    } else {
                        take(peer, message);
                    }
                }

                @Override
                public void closed() {
                    lose(peer);
                }
            });
        }
        peer.link.send(job);
    }

    private synchronized void take(Peer peer, Message message) {
        if (message instanceof Message.Ready ready) {
            peer.state = Peer.State.READY;
            peer.lanes = ready.lanes();
            trials.putIfAbsent(peer.address, 0L);
            Platform.current()
                    .contrast(ready.platform())
                    .ifPresent(difference -> warnings.accept("Node " + peer.address + " runs " + difference));
        } else if (message instanceof Message.Hosting) {
            peer.state = Peer.State.HOSTING;
        } else if (message instanceof Message.Pull pull) {
            peer.room += pull.spans();
        } else if (message instanceof Message.Done done) {
            onDone(peer, done);
        } else if (message instanceof Message.Failed failed) {
            onFailed(peer, failed.reason());
        }
        assign();
    }

    /** A span that comes back twice counts once. */
    private void onDone(Peer peer, Message.Done done) {
        peer.running.remove(done.span());
        CompletableFuture<SpanReport> result = unfinished.remove(done.span());
        if (result != null) {
            waiting.remove(done.span());
            trials.merge(
                    peer.address, done.span().firstRound() == 0 ? done.span().trials() : 0L, Long::sum);
            result.complete(done.result());
        }
    }

    /** A latecomer that cannot take the job is no reason to stop a run that is going well. */
    private void onFailed(Peer peer, String reason) {
        peer.refused = true;
        String message = "Node " + peer.address + (peer.isWorking() ? " failed: " : " cannot run this job: ") + reason;
        if (started && !peer.isWorking()) {
            warnings.accept(message);
            peer.link.close();
        } else {
            fail(new Failure(message));
        }
    }

    private synchronized void lose(Peer peer) {
        if (peer.isWorking() && !closed) {
            warnings.accept("Lost node " + peer.address
                    + (live ? ". Its servers are stragglers from now on." : ". Its trials will run elsewhere."));
        }
        peer.state = Peer.State.GONE;
        peer.running.stream().filter(unfinished::containsKey).forEach(waiting::add);
        peer.running.clear();
        holders.forget(peer);
        assign();
    }

    /** Gives the earliest waiting spans to the nodes with the most room. */
    private void assign() {
        List<Peer> working = working();
        for (Iterator<Span> spans = waiting.iterator();
                spans.hasNext() && working.stream().anyMatch(peer -> peer.room > 0); ) {
            Span span = spans.next();
            working.stream()
                    .filter(peer -> peer.room > 0 && holders.mayTake(span, peer))
                    .max(Comparator.comparingDouble(peer -> (double) peer.room / peer.lanes))
                    .ifPresent(peer -> {
                        spans.remove();
                        holders.took(span, peer);
                        peer.room--;
                        peer.running.add(span);
                        peer.link.send(new Message.Assign(span, variations.apply(span.point())));
                    });
        }
    }

    synchronized CompletableFuture<SpanReport> submit(Span span) {
        CompletableFuture<SpanReport> result = watch(span, new CompletableFuture<>());
        waiting.add(span);
        assign();
        return result;
    }

    /** Has a span that runs here, on servers that the nodes hold, fail when the job does. */
    synchronized CompletableFuture<SpanReport> watchLive(Span span, CompletableFuture<SpanReport> result) {
        unfinished.values().removeIf(CompletableFuture::isDone);
        working().forEach(peer -> trials.merge(peer.address, (long) span.trials(), Long::sum));
        return watch(span, result);
    }

    private CompletableFuture<SpanReport> watch(Span span, CompletableFuture<SpanReport> result) {
        unfinished.put(span, result);
        if (failure != null) {
            result.completeExceptionally(failure);
        }
        return result;
    }

    synchronized void fail(Failure cause) {
        Failure first = Objects.requireNonNullElse(failure, cause);
        failure = first;
        unfinished.values().forEach(result -> result.completeExceptionally(first));
    }

    synchronized void throwIfFailed() {
        if (failure != null) {
            throw failure;
        }
    }

    /** Begins the run if enough nodes are ready, and every other that is known has had its say. */
    synchronized boolean start(int minNodes, boolean patient) {
        started = working().size() >= minNodes && !(patient && count(Peer.State.DIALLED) > 0);
        return started;
    }

    synchronized List<Peer> working() {
        return peers.values().stream().filter(Peer::isWorking).toList();
    }

    synchronized long count(Peer.State state) {
        return peers.values().stream().filter(peer -> peer.state == state).count();
    }

    synchronized int lanes() {
        return Math.max(1, working().stream().mapToInt(peer -> peer.lanes).sum());
    }

    synchronized Map<String, Long> trials() {
        return new TreeMap<>(trials);
    }

    synchronized void close() {
        closed = true;
        peers.values().forEach(peer -> peer.link.close());
    }
}
