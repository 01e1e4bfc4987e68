package dev.laggard.internal.run.cluster;

import dev.laggard.internal.engine.rows.Span;
import java.util.HashSet;
import java.util.Set;

/** A node as a submitter knows it, for as long as one link lasts. */
final class Peer {
    enum State {
        DIALLED,
        READY,
        HOSTING,
        GONE
    }

    final String address;
    final Link link;
    final Set<Span> running = new HashSet<>();
    State state = State.DIALLED;
    boolean refused;
    int lanes;
    int room;

    Peer(String address, Link link) {
        this.address = address;
        this.link = link;
    }

    boolean isWorking() {
        return state == State.READY || state == State.HOSTING;
    }
}
