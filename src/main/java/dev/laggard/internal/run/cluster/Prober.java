package dev.laggard.internal.run.cluster;

import akka.actor.Address;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Adapter;
import akka.actor.typed.javadsl.Behaviors;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.BooleanSupplier;

/** Asks the members and the known addresses which cluster they are in, poll by poll, and answers those who ask. */
final class Prober {
    private static final String NAME = "laggard-prober";
    private static final int FRESH_POLLS = 2;

    /**
     * The pause is longer than Artery's {@code stop-idle-outbound-after}, so each try has a new connection. One that
     * has been through a partition may wait two minutes for TCP to send again.
     */
    private static final int POLLS_BETWEEN_TRIES = 5;

    private static final Executor CONNECTING = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, NAME);
        thread.setDaemon(true);
        return thread;
    });

    private final ClusterSystem system;
    private final KnownAddresses known;
    private final BooleanSupplier mayFound;
    private final ActorRef<Probe> self;
    private final Map<Address, Probe.Answer> answers = new ConcurrentHashMap<>();
    private final Set<Address> heard = ConcurrentHashMap.newKeySet();
    private final Set<Address> listening = ConcurrentHashMap.newKeySet();
    private long poll;

    Prober(ClusterSystem system, KnownAddresses known, BooleanSupplier mayFound) {
        this.system = system;
        this.known = known;
        this.mayFound = mayFound;
        Behavior<Probe> behavior = Behaviors.receive((context, probe) -> {
            on(probe, context.getSelf());
            return Behaviors.same();
        });
        self = system.actors().systemActorOf(behavior, NAME, Props.empty());
    }

    private void on(Probe probe, ActorRef<Probe> self) {
        if (probe instanceof Probe.Answer answer) {
            answers.put(answer.address(), answer);
        } else if (probe instanceof Probe.Ask ask && (system.role() == Role.NODE || !ask.onlyNodes())) {
            ask.from().tell(new Probe.Answer(self, ask.poll(), system.uid(), mayFound.getAsBoolean(), system.view()));
            if (ask.fromNode()) {
                known.addNode(ask.address());
            }
        }
        heard.add(probe.address());
    }

    /** Sends the next poll's questions, and gives the latest answers to those just before it. */
    List<Probe.Answer> nextPoll() {
        answers.values().removeIf(answer -> answer.poll() < poll - FRESH_POLLS);
        List<Probe.Answer> fresh = List.copyOf(answers.values());
        Set<Address> members = new HashSet<>();
        system.others().forEach(member -> members.add(member.address()));
        Set<Address> all = new HashSet<>(known.all());
        all.addAll(members);
        boolean triesAll = poll % POLLS_BETWEEN_TRIES == 0 || !system.view().exists();
        for (Address address : all) {
            boolean expected = members.contains(address) || known.wasGiven(address);
            Probe.Ask ask = new Probe.Ask(self, poll, system.role() == Role.NODE, !expected);
            if (members.contains(address) || heard.contains(address)) {
                send(address, ask);
            } else if (triesAll) {
                // Artery would knock at a closed port three times a second.
                CONNECTING.execute(() -> {
                    if (Endpoint.of(address).acceptsConnections()) {
                        listening.add(address);
                        send(address, ask);
                    }
                });
            }
        }
        heard.clear();
        poll++;
        return fresh;
    }

    /** Whether something listens at a known address and has not answered, as a process may that is still starting. */
    boolean awaitsAnswer() {
        return !answers.keySet().containsAll(listening);
    }

    private void send(Address address, Probe.Ask ask) {
        Adapter.toClassic(system.actors())
                .actorSelection(address + "/system/" + NAME)
                .tell(ask, akka.actor.ActorRef.noSender());
    }
}
