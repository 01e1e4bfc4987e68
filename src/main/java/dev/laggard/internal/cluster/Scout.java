package dev.laggard.internal.cluster;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.receptionist.Receptionist;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** Keeps a submitter in a cluster, and offers its job to every node that the Receptionist lists. */
final class Scout {
    private final Wiring wiring;
    private final Dispatch dispatch;
    private final Message.Job job;
    private final Set<Endpoint> knownNodes = new HashSet<>();
    private volatile Set<ActorRef<Frame>> listed = Set.of();
    private volatile Membership member;
    private long nextProbe;

    /** Joins the wiring's seeds, or starts a cluster if there are none. */
    Scout(Wiring wiring, Dispatch dispatch, Message.Job job) {
        this.wiring = wiring;
        this.dispatch = dispatch;
        this.job = job;
        knownNodes.addAll(wiring.seeds());
        nextProbe = System.nanoTime();
        member = enter(wiring.seeds());
    }

    Membership member() {
        return member;
    }

    /** Does what is due, and waits a moment. */
    void glance() {
        member.tend(knownNodes);
        if (member.isOut() || (member.isAlone() && isAnyNodeBack())) {
            member.stop();
            listed = Set.of();
            member = enter(List.copyOf(knownNodes));
        }
        listed.forEach(node -> dispatch.meet(node, member, job));
        Membership.pause();
    }

    /** A node that was restarted, or frozen for long, is in a cluster of its own, and has to be gone to. */
    private boolean isAnyNodeBack() {
        if (System.nanoTime() < nextProbe) {
            return false;
        }
        nextProbe = System.nanoTime() + TimeUnit.SECONDS.toNanos(1);
        return knownNodes.stream().anyMatch(Endpoint::answers);
    }

    private Membership enter(List<Endpoint> seeds) {
        Membership entered = new Membership(wiring, Membership.SUBMITTER);
        entered.join(seeds.isEmpty() ? List.of(entered.address()) : seeds);
        ActorRef<Receptionist.Listing> subscriber = entered.spawn(Behaviors.receiveMessage(listing -> {
            listed = listing.getServiceInstances(Membership.NODES);
            return Behaviors.same();
        }));
        entered.system().receptionist().tell(Receptionist.subscribe(Membership.NODES, subscriber));
        return entered;
    }
}
