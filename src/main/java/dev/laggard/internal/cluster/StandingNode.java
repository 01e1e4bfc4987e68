package dev.laggard.internal.cluster;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.receptionist.Receptionist;
import dev.laggard.internal.results.Platform;
import dev.laggard.internal.scenario.Catalog;
import dev.laggard.internal.study.Engine;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A cluster node: it serves any submitter's jobs, and finds its way back when it has been cut off. */
public final class StandingNode {
    private static final Duration FIRST_RETRY = Duration.ofSeconds(2);
    private static final Duration LAST_RETRY = Duration.ofMinutes(2);

    private final Catalog catalog;
    private final Consumer<String> log;
    private final Engine engine;
    private final Wiring wiring;
    private final Set<Endpoint> knownNodes = new HashSet<>();
    private volatile Membership member;
    private volatile boolean leaving;

    /** Binds and joins, and returns once the node can take work. */
    public StandingNode(Wiring wanted, Catalog catalog, Consumer<String> log) {
        this.catalog = catalog;
        this.log = log;
        member = new Membership(wanted, Membership.NODE);
        wiring = wanted.boundTo(member.address());
        member.join(
                wiring.seeds().isEmpty() || wiring.seeds().contains(address())
                        ? withSelf(wiring.seeds())
                        : wiring.seeds());
        engine = new Engine(wiring.operator(), wiring.operator().threads(), false);
        offerWork(member);
        long deadline =
                System.nanoTime() + wiring.operator().cluster().joinTimeout().toNanos();
        while (!member.hasJoined()) {
            if (System.nanoTime() > deadline) {
                throw wiring.joinFailure();
            }
            Membership.pause();
            member.tend(knownNodes);
        }
    }

    public Endpoint address() {
        return wiring.bind();
    }

    /** Looks after the node's membership until it leaves. */
    public void serve() {
        Duration retry = FIRST_RETRY;
        long nextTry = System.nanoTime();
        while (!leaving) {
            Membership.pause();
            member.tend(knownNodes);
            boolean due = member.isAlone() && System.nanoTime() > nextTry;
            if (!leaving && (member.isOut() || (due && knownNodes.stream().anyMatch(Endpoint::answers)))) {
                rejoin();
            }
            if (due) {
                // The random part keeps two lone nodes from restarting in step for ever.
                nextTry = System.nanoTime()
                        + (long) (retry.toNanos() * ThreadLocalRandom.current().nextDouble(1, 3));
                retry = Collections.min(List.of(retry.multipliedBy(2), LAST_RETRY));
            } else if (member.hasJoined() && !member.isAlone()) {
                retry = FIRST_RETRY;
                nextTry = System.nanoTime() + retry.toNanos();
            }
        }
    }

    public void leave() {
        leaving = true;
        member.leave();
    }

    /** Akka never lets a member back in, so the node comes back as a new one at the same address. */
    private void rejoin() {
        log.accept("cut off from the cluster: joining it again");
        member.stop();
        member = new Membership(wiring, Membership.NODE);
        member.join(withSelf(knownNodes));
        offerWork(member);
    }

    private List<Endpoint> withSelf(Collection<Endpoint> others) {
        return Stream.concat(Stream.of(address()), others.stream()).toList();
    }

    private void offerWork(Membership current) {
        ActorRef<Frame> door = current.spawn(Behaviors.receive(Frame.class)
                .onMessage(Frame.Open.class, open -> {
                    if (open.version().equals(Platform.version())) {
                        Link link = new Link(current);
                        String submitter =
                                open.from().path().address().hostPort().replaceFirst(".*@", "");
                        link.answer(
                                open.from(),
                                new Errand(
                                        link,
                                        engine,
                                        wiring.operator(),
                                        catalog,
                                        event -> log.accept("job from " + submitter + " " + event)));
                    } else {
                        open.from()
                                .tell(new Frame.Refuse("it runs Laggard " + Platform.version() + ", and this is "
                                        + open.version() + ". Use one version on every machine."));
                    }
                    return Behaviors.same();
                })
                .build());
        current.system().receptionist().tell(Receptionist.register(Membership.NODES, door));
    }
}
