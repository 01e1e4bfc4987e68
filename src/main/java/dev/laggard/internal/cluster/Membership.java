package dev.laggard.internal.cluster;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.receptionist.ServiceKey;
import akka.cluster.Member;
import akka.cluster.MemberStatus;
import akka.cluster.UniqueAddress;
import akka.cluster.typed.Cluster;
import akka.cluster.typed.Down;
import akka.cluster.typed.JoinSeedNodes;
import akka.cluster.typed.Leave;
import dev.laggard.internal.settings.Hocon;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * This process's place in a cluster, until it leaves or is thrown out.
 *
 * <p>Every member gives up on any that it cannot reach, whatever their number. A split does no harm, since a span that
 * is run twice counts once, whereas keeping the majority could take down the one survivor of two.
 */
final class Membership {
    static final String NODE = "node";
    static final String SUBMITTER = "submitter";
    static final ServiceKey<Frame> NODES = ServiceKey.create(Frame.class, "nodes");

    /** How often an owner is to call {@link #tend}. */
    static final Duration GLANCE = Duration.ofMillis(50);

    private final Wiring wiring;
    private final ActorSystem<Void> system;
    private final Cluster cluster;
    private final Codec codec;
    private final AtomicInteger spawned = new AtomicInteger();
    private final Map<UniqueAddress, Integer> unreachableFor = new HashMap<>();
    private boolean joined;

    Membership(Wiring wiring, String role) {
        this.wiring = wiring;
        wiring.bind().requireFree();
        system = Hocon.explained(
                "akka settings", () -> ActorSystem.create(Behaviors.empty(), Endpoint.SYSTEM, wiring.akka(role)));
        cluster = Cluster.get(system);
        codec = new Codec(ActorRefResolver.get(system));
    }

    /** Joins whichever of these answers first. If the first is this process, it starts a cluster when none does. */
    void join(List<Endpoint> seeds) {
        cluster.manager()
                .tell(new JoinSeedNodes(
                        seeds.stream().distinct().map(Endpoint::toAkka).toList()));
    }

    /** Gives up on members that have been out of reach too long, and notes which nodes would be worth rejoining. */
    void tend(Set<Endpoint> knownNodes) {
        MemberStatus own = cluster.selfMember().status();
        joined |= own.equals(MemberStatus.up()) || own.equals(MemberStatus.weaklyUp());
        Set<Member> unreachable = cluster.state().getUnreachable();
        unreachableFor
                .keySet()
                .retainAll(unreachable.stream().map(Member::uniqueAddress).toList());
        for (Member lost : unreachable) {
            int glances = unreachableFor.merge(lost.uniqueAddress(), 1, Integer::sum);
            if (glances == failureTimeout().dividedBy(3).dividedBy(GLANCE)) {
                cluster.manager().tell(new Down(lost.address()));
            }
        }
        others().filter(other -> other.hasRole(NODE)).forEach(node -> {
            if (node.status().equals(MemberStatus.leaving()) || node.status().equals(MemberStatus.exiting())) {
                knownNodes.remove(Endpoint.of(node.address()));
            } else {
                knownNodes.add(Endpoint.of(node.address()));
            }
        });
    }

    boolean hasJoined() {
        return joined;
    }

    boolean isAlone() {
        return joined && others().findAny().isEmpty();
    }

    /** Whether the others have thrown this member out, which ends its actor system. */
    boolean isOut() {
        return cluster.isTerminated() || system.whenTerminated().isCompleted();
    }

    private Stream<Member> others() {
        UniqueAddress self = cluster.selfMember().uniqueAddress();
        return StreamSupport.stream(cluster.state().getMembers().spliterator(), false)
                .filter(member -> !member.uniqueAddress().equals(self));
    }

    Endpoint address() {
        return Endpoint.of(system.address());
    }

    ActorSystem<Void> system() {
        return system;
    }

    Codec codec() {
        return codec;
    }

    Duration failureTimeout() {
        return wiring.operator().cluster().failureTimeout();
    }

    <M> ActorRef<M> spawn(Behavior<M> behavior) {
        return system.systemActorOf(behavior, "laggard-" + spawned.incrementAndGet(), Props.empty());
    }

    /** Tells the others, so that they need not wait to find this member gone. */
    void leave() {
        if (joined && !isOut() && !isAlone()) {
            cluster.manager().tell(new Leave(system.address()));
            awaitEnd(Duration.ofSeconds(2));
        }
    }

    /** Ends the actor system, and frees its port. */
    void stop() {
        system.terminate();
        awaitEnd(Duration.ofSeconds(20));
    }

    private void awaitEnd(Duration patience) {
        for (long i = 0;
                i < patience.dividedBy(GLANCE) && !system.whenTerminated().isCompleted();
                i++) {
            pause();
        }
    }

    static void pause() {
        LockSupport.parkNanos(GLANCE.toNanos());
    }
}
