package dev.laggard.internal.engine.events;

import static java.util.Objects.requireNonNull;

import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.engine.lane.Clock;
import dev.laggard.internal.engine.lane.TaskObserver;
import dev.laggard.internal.engine.rows.ServerLoads;
import dev.laggard.internal.model.tasks.BlockScheme;
import dev.laggard.internal.model.tasks.Roster;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The work that one round has given the servers: its times, and afterwards its account. */
final class RoundJobs {

    /** One server's part in the round. */
    static final class Share {
        final int server;
        final List<EventAttempt> turns = new ArrayList<>(1);
        int atServer;

        /** Whether some of its work was lost, which loses all that follows. */
        boolean silent;

        @Nullable
        Job setup;

        long busy;

        Share(int server) {
            this.server = server;
        }
    }

    /** Who answered which task, in which turn. */
    private record Repliers(int servers, int tasks, Map<Integer, Share> shares) implements Roster {
        @Override
        public int count(int server) {
            Share share = shares.get(server);
            return share == null ? 0 : share.turns.size();
        }

        @Override
        public int task(int server, int turn) {
            EventAttempt attempt = requireNonNull(shares.get(server)).turns.get(turn);
            return attempt.answered ? attempt.task.number() : -1;
        }
    }

    private static final int MOST_ATTEMPTS = 10_000_000;

    private final BlockScheme scheme;
    private final Roster roster;
    private final RoundDraws draws;
    private final Map<Integer, Share> shares = new HashMap<>(4);
    private final List<Job> all = new ArrayList<>(2);
    private int attempts;

    RoundJobs(BlockScheme scheme, Roster roster, RoundDraws draws) {
        this.scheme = scheme;
        this.roster = roster;
        this.draws = draws;
    }

    /** In the order of sending. */
    List<Job> all() {
        return all;
    }

    int attempts() {
        return attempts;
    }

    Share share(int server) {
        Share share = shares.get(server);
        if (share == null) {
            share = new Share(server);
            shares.put(server, share);
        }
        return share;
    }

    /** The set-up that must come before a server's next attempt, if it has one to pay. */
    @Nullable
    Job setUp(EventRound round, Share share, long id) {
        long nanos = share.setup != null || share.silent ? 0 : draws.setup(share.server);
        if (nanos == 0) {
            return null;
        }
        share.setup = new Job(round, share, id, nanos);
        all.add(share.setup);
        return share.setup;
    }

    EventAttempt attempt(EventTask task, Share share, long id) {
        if (++attempts > MOST_ATTEMPTS) {
            throw new IllegalStateException(
                    "it made more than the limit of " + Numbers.count(MOST_ATTEMPTS, "attempt") + " in a round");
        }
        long nanos = share.silent
                ? RoundDraws.LOST
                : draws.attempt(
                        share.server,
                        share.turns.size(),
                        roster.work(task.number()),
                        draws.taskTimes() == null ? 0 : scheme.inputOf(task.number()));
        EventAttempt attempt = new EventAttempt(task, share, id, nanos);
        share.turns.add(attempt);
        all.add(attempt);
        return attempt;
    }

    Roster repliers(int servers) {
        return new Repliers(servers, roster.tasks(), shares);
    }

    /** Adds up the server time, once, when it is final. It tells each server's too, if {@code loads} are given. */
    long account(@Nullable ServerLoads loads, TaskObserver observer) {
        long busy = 0;
        for (Job job : all) {
            busy = Clock.plus(busy, job.spent());
            job.share.busy = Clock.plus(job.share.busy, job.spent());
            if (loads != null && job.equals(job.share.turns.get(job.share.turns.size() - 1))) {
                loads.add(job.server(), (double) job.share.busy);
            }
            if (observer.wants(job.round.number())) {
                observer.served(job.served());
            }
        }
        return busy;
    }
}
