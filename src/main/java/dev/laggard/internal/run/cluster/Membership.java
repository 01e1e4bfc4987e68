package dev.laggard.internal.run.cluster;

import akka.actor.Address;
import akka.cluster.Member;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/**
 * Keeps this process in the one cluster, through restarts and partitions.
 *
 * <p>Every member removes any that it cannot reach, whatever their number. A split does no harm, since a span that is
 * run twice counts once, whereas keeping the majority could take down the one survivor of two. Akka never merges the
 * clusters that this leaves, so a member whose cluster {@linkplain ClusterView#givesWayTo gives way} to another starts
 * a new actor system at the same address, and joins that one.
 *
 * <p>Time is counted in ticks and polls, so that this process's own pause is not blamed on the others.
 */
final class Membership {
    private static final Duration TICK = Duration.ofMillis(50);
    private static final int TICKS_IN_A_POLL = 20;
    private static final int TICKS_TO_FREE_PORT = 400;
    private static final int POLLS_TO_JOIN = 3;
    private static final int POLLS_TO_BE_ANSWERED = 8;
    private static final int POLLS_TO_START_OVER = 21;

    /** Enough for gossip to tell every member of a new one. */
    private static final int POLLS_TO_BE_COUNTED = 5;

    private final ClusterSetup setup;
    private final Role role;
    private final KnownAddresses known;
    private final Consumer<ClusterSystem> onStart;
    private final Consumer<String> log;
    private final Map<Member, Integer> ticksUnreachable = new HashMap<>();
    private final Map<Member, Integer> pollsUncounted = new HashMap<>();
    private volatile ClusterSystem system;
    private volatile boolean hasJoined;
    private volatile boolean left;
    private Prober prober;
    private long ticks;

    /**
     * Binds, and begins to join.
     *
     * @param onStart is given each actor system before it joins
     */
    Membership(ClusterSetup wanted, Role role, Consumer<ClusterSystem> onStart, Consumer<String> log) {
        this.role = role;
        this.onStart = onStart;
        this.log = log;
        system = new ClusterSystem(wanted, role);
        setup = wanted.boundTo(system.address());
        known = new KnownAddresses(setup.advertised(), setup.seeds());
        start(known.all());
    }

    private void start(List<Address> seeds) {
        ticks = 0;
        prober = new Prober(system, known, this::mayFound);
        onStart.accept(system);
        if (seeds.isEmpty()) {
            system.found();
        } else {
            system.join(seeds);
        }
    }

    private void restart(String why, List<Address> seeds) {
        log.accept(why);
        system.stop();
        // Akka closes its socket a little after it has ended.
        for (int tick = 0; tick < TICKS_TO_FREE_PORT && !setup.bind().isFree(); tick++) {
            LockSupport.parkNanos(TICK.toNanos());
        }
        ticksUnreachable.clear();
        pollsUncounted.clear();
        system = new ClusterSystem(setup, role);
        start(seeds);
    }

    /** Waits a moment, and does what is due. The owner calls it again and again. */
    void tick() {
        LockSupport.parkNanos(TICK.toNanos());
        synchronized (this) {
            if (left) {
                return;
            }
            hasJoined |= system.isUp();
            system.others().stream().filter(Role.NODE::isOf).forEach(node -> known.addNode(node.address()));
            removeUnreachable();
            if (system.isRemoved() || (system.isQuarantined() && !system.view().holdsRun())) {
                restart("cut off from the cluster: joining it again", known.all());
            } else if (ticks++ % TICKS_IN_A_POLL == 0) {
                onPoll(ticks / TICKS_IN_A_POLL, prober.nextPoll());
            }
        }
    }

    private void onPoll(long poll, List<Probe.Answer> answers) {
        ClusterView own = system.view();
        Optional<Probe.Answer> best = answers.stream()
                .filter(answer -> own.exists()
                        ? own.givesWayTo(answer.view())
                        : answer.view().exists())
                .max(Comparator.comparing(Probe.Answer::view, ClusterView.RANK));
        List<Address> seeds = best.map(answer -> List.of(answer.address())).orElseGet(known::all);
        if (own.exists() && best.isPresent()) {
            restart("found another cluster at " + Endpoint.of(seeds.get(0)) + ": joining it", seeds);
        } else if (own.exists()) {
            removeThoseWhoRemovedUs(answers);
        } else if (best.isPresent() && poll >= POLLS_TO_START_OVER) {
            restart("not let into the cluster: trying again", seeds);
        } else if (best.isEmpty() && isToFound(poll, answers)) {
            system.found();
        } else if (poll > 0 && poll % POLLS_TO_JOIN == 0) {
            system.join(seeds);
        }
    }

    /** One that was told to join others, and not itself, starts no cluster unless it has been in one. */
    boolean mayFound() {
        return hasJoined || setup.seeds().isEmpty() || setup.seeds().contains(setup.advertised());
    }

    /** Of those who are looking for a cluster at the same time, one starts it. */
    private boolean isToFound(long poll, List<Probe.Answer> answers) {
        String own = setup.advertised().toAkka().toString();
        return mayFound()
                && poll >= (prober.awaitsAnswer() ? POLLS_TO_BE_ANSWERED : POLLS_TO_JOIN)
                && answers.stream()
                        .noneMatch(answer ->
                                answer.mayFound() && answer.address().toString().compareTo(own) < 0);
    }

    private void removeUnreachable() {
        Set<Member> unreachable = system.unreachable();
        ticksUnreachable.keySet().retainAll(unreachable);
        for (Member member : unreachable) {
            if (ticksUnreachable.merge(member, 1, Integer::sum)
                    == system.failureTimeout().dividedBy(3).dividedBy(TICK)) {
                system.remove(member);
            }
        }
    }

    /** After a freeze or a short partition, those who removed this member still answer its heartbeats. */
    private void removeThoseWhoRemovedUs(List<Probe.Answer> answers) {
        List<Member> without = system.others().stream()
                .filter(member -> answers.stream()
                        .anyMatch(answer ->
                                answer.member() == member.uniqueAddress().longUid()
                                        && answer.view().exists()
                                        && !answer.view().has(system.uid())))
                .toList();
        pollsUncounted.keySet().retainAll(without);
        for (Member member : without) {
            if (pollsUncounted.merge(member, 1, Integer::sum) >= POLLS_TO_BE_COUNTED) {
                system.remove(member);
            }
        }
    }

    /** Whether it has ever been a member. */
    boolean hasJoined() {
        return hasJoined;
    }

    ClusterSystem system() {
        return system;
    }

    /** The addresses, with the port that the operating system chose. */
    ClusterSetup setup() {
        return setup;
    }

    /** Leaves for good. Local nodes end with their run, so they need not be told. */
    synchronized void leave() {
        left = true;
        if (!system.isRemoved() && !system.others().stream().allMatch(Role.LOCAL_NODE::isOf)) {
            system.leave();
        }
    }
}
