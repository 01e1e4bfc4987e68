package dev.laggard.internal.run.cluster;

import akka.actor.Address;
import akka.actor.PoisonPill;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.eventstream.EventStream;
import akka.actor.typed.javadsl.Adapter;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.receptionist.ServiceKey;
import akka.cluster.Cluster;
import akka.cluster.ClusterEvent;
import akka.cluster.Member;
import akka.cluster.MemberStatus;
import akka.remote.artery.ThisActorSystemQuarantinedEvent;
import dev.laggard.internal.base.config.Hocon;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** An actor system that is one member of one cluster. Akka lets it join once, so a process may need one after another. */
final class ClusterSystem {
    static final ServiceKey<Frame> NODES = ServiceKey.create(Frame.class, "nodes");

    private static final Duration PATIENCE = Duration.ofSeconds(20);
    private static final Set<MemberStatus> STAYING =
            Set.of(MemberStatus.joining(), MemberStatus.weaklyUp(), MemberStatus.up());

    private final Role role;
    private final Duration failureTimeout;
    private final ActorSystem<Void> actors;
    private final Cluster cluster;
    private final Codec codec;
    private final AtomicInteger spawned = new AtomicInteger();
    private volatile boolean quarantined;

    ClusterSystem(ClusterSetup setup, Role role) {
        this.role = role;
        failureTimeout = setup.app().cluster().failureTimeout();
        setup.bind().requireFree();
        actors = Hocon.explained(
                "akka settings",
                () -> ActorSystem.create(Behaviors.empty(), Endpoint.SYSTEM, AkkaSettings.with(setup, role)));
        cluster = Cluster.get(actors);
        codec = new Codec(ActorRefResolver.get(actors));
        subscribe(ThisActorSystemQuarantinedEvent.class, event -> quarantined = true);
        quarantineOnlyTransientMembers(setup.seeds());
    }

    /**
     * Akka's remote watcher quarantines each member that is removed, after which no message passes either way. The two
     * sides of a partition must still be able to ask each other, so it is told only of those that nobody asks after.
     */
    private void quarantineOnlyTransientMembers(List<Endpoint> seeds) {
        akka.actor.ActorRef watcher = Adapter.toClassic(actors)
                .actorSelection("/system/remote-watcher")
                .resolveOne(PATIENCE)
                .toCompletableFuture()
                .join();
        cluster.unsubscribe(watcher);
        subscribe(ClusterEvent.MemberRemoved.class, removal -> {
            Member member = removal.member();
            if (!Role.NODE.isOf(member) && !seeds.contains(Endpoint.of(member.address()))) {
                watcher.tell(removal, akka.actor.ActorRef.noSender());
            }
        });
    }

    private <E> void subscribe(Class<E> type, Consumer<E> listener) {
        actors.eventStream().tell(new EventStream.Subscribe<>(type, listen(listener)));
    }

    /** An actor that hands each message to the listener. */
    <M> ActorRef<M> listen(Consumer<M> listener) {
        return spawn(Behaviors.receiveMessage(message -> {
            listener.accept(message);
            return Behaviors.same();
        }));
    }

    <M> ActorRef<M> spawn(Behavior<M> behavior) {
        return actors.systemActorOf(behavior, "laggard-" + spawned.incrementAndGet(), Props.empty());
    }

    /** Joins the cluster of whichever of these answers first, and never starts one. */
    void join(List<Address> others) {
        cluster.joinSeedNodes(others);
    }

    void found() {
        cluster.join(actors.address());
    }

    void remove(Member member) {
        cluster.down(member.address());
    }

    /** Whether it can be found by those who look for nodes. */
    boolean isUp() {
        MemberStatus status = cluster.selfMember().status();
        return status.equals(MemberStatus.up()) || status.equals(MemberStatus.weaklyUp());
    }

    /** Whether the others have removed this member and told it so, which ends its part in any cluster. */
    boolean isRemoved() {
        return cluster.isTerminated() || actors.whenTerminated().isCompleted();
    }

    /** Whether some other process takes no more messages from this system. */
    boolean isQuarantined() {
        return quarantined;
    }

    Set<Member> unreachable() {
        return cluster.state().getUnreachable();
    }

    List<Member> others() {
        return members()
                .filter(member -> member.uniqueAddress().longUid() != uid())
                .toList();
    }

    ClusterView view() {
        List<Member> all = members().toList();
        Set<Member> unreachable = unreachable();
        List<Member> reached =
                all.stream().filter(member -> !unreachable.contains(member)).toList();
        boolean live = reached.stream().anyMatch(Role.LIVE_SUBMITTER::isOf);
        return new ClusterView(
                all.stream()
                        .mapToLong(member -> member.uniqueAddress().longUid())
                        .toArray(),
                (int) reached.stream().filter(Role.NODE::isOf).count(),
                live || reached.stream().anyMatch(Role.SUBMITTER::isOf),
                live && reached.size() > 1,
                reached.stream()
                        .map(member -> member.address().toString())
                        .sorted()
                        .findFirst()
                        .orElse(""));
    }

    private Stream<Member> members() {
        return StreamSupport.stream(cluster.state().getMembers().spliterator(), false)
                .filter(member -> STAYING.contains(member.status()));
    }

    long uid() {
        return cluster.selfUniqueAddress().longUid();
    }

    Endpoint address() {
        return Endpoint.of(actors.address());
    }

    Role role() {
        return role;
    }

    ActorSystem<Void> actors() {
        return actors;
    }

    Codec codec() {
        return codec;
    }

    Duration failureTimeout() {
        return failureTimeout;
    }

    /** Tells the others, so that they need not wait to find this member gone. */
    void leave() {
        cluster.leave(actors.address());
        awaitEnd(Duration.ofSeconds(2));
    }

    void stop() {
        actors.terminate();
        awaitEnd(Duration.ofSeconds(1));
        // Artery may wait for ever, and keep its port, if a handshake was under way. The system can end without it.
        Adapter.toClassic(actors)
                .actorSelection("/system/remoting-terminator")
                .tell(PoisonPill.getInstance(), akka.actor.ActorRef.noSender());
        awaitEnd(PATIENCE);
    }

    private void awaitEnd(Duration patience) {
        actors.getWhenTerminated()
                .handle((done, failure) -> true)
                .toCompletableFuture()
                .completeOnTimeout(false, patience.toMillis(), TimeUnit.MILLISECONDS)
                .join();
    }
}
