package dev.laggard.internal.run.cluster;

import akka.actor.Address;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The other addresses that a process was given or has known as standing nodes. It asks after no others. */
final class KnownAddresses {
    private final Address own;
    private final List<Address> given;
    private final Set<Address> all = ConcurrentHashMap.newKeySet();

    KnownAddresses(Endpoint own, List<Endpoint> given) {
        this.own = own.toAkka();
        this.given = given.stream().map(Endpoint::toAkka).toList();
        this.given.forEach(this::addNode);
    }

    void addNode(Address address) {
        if (!address.equals(own)) {
            all.add(address);
        }
    }

    boolean wasGiven(Address address) {
        return given.contains(address);
    }

    List<Address> all() {
        return List.copyOf(all);
    }
}
