package dev.laggard.internal.run.cluster;

import akka.actor.Address;
import akka.actor.typed.ActorRef;

/** How processes tell each other which cluster they are in, whether or not it is the same one. */
sealed interface Probe {
    ActorRef<Probe> from();

    default Address address() {
        return from().path().address();
    }

    /**
     * A question.
     *
     * @param onlyNodes whether the address is asked only because a node once had it
     */
    record Ask(ActorRef<Probe> from, long poll, boolean fromNode, boolean onlyNodes) implements Probe {}

    /**
     * The reply to one.
     *
     * @param member Akka's unique number of the one that answers
     * @param mayFound whether it starts a cluster if it finds none
     */
    record Answer(ActorRef<Probe> from, long poll, long member, boolean mayFound, ClusterView view) implements Probe {}
}
