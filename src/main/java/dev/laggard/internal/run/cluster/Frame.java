package dev.laggard.internal.run.cluster;

import akka.actor.typed.ActorRef;

/** What crosses Artery. These records never change, so that any two versions can tell each other that they differ. */
sealed interface Frame extends Link.Input {
    /** Asks a node for a link. */
    record Open(String version, ActorRef<Frame> from) implements Frame {}

    record Accept(ActorRef<Frame> link) implements Frame {}

    record Refuse(String reason) implements Frame {}

    record Chunk(long number, byte[] bytes) implements Frame {}

    /** Every chunk below this number has arrived. It doubles as a heartbeat. */
    record Ack(long next) implements Frame {}

    record Bye() implements Frame {}
}
