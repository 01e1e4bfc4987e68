package dev.laggard.internal.model.policies;

import dev.laggard.policy.Attempt;
import dev.laggard.policy.Dispatcher;
import dev.laggard.policy.Fleet;
import dev.laggard.policy.OpenRound;
import dev.laggard.policy.OpenTask;
import dev.laggard.policy.Policy;
import dev.laggard.policy.PolicyProvider;
import dev.laggard.policy.Pool;
import dev.laggard.settings.Settings;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/** Queues a task at several servers. The first to begin it cancels the others, so it is only computed once. */
public final class Tied implements PolicyProvider {

    @Override
    public String name() {
        return "tied";
    }

    @Override
    public String usage() {
        return "choices = 2, pool = N";
    }

    @Override
    public String description() {
        return "So many servers at random, of which the first to begin cancels the others";
    }

    @Override
    public Policy create(Settings settings) {
        Pool pool = Pool.read(settings);
        int choices = settings.integer("choices", 2);
        if (choices < 1) {
            throw settings.invalid("choices", "must be at least 1, and is " + choices);
        }
        return fleet -> new Ties(fleet, pool, choices);
    }

    private static final class Ties implements Dispatcher {
        private final Fleet fleet;
        private final Pool pool;
        private final int choices;

        /** For each attempt of which no twin has begun, all that were sent with it. */
        private final IdentityHashMap<Attempt, List<Attempt>> ties = new IdentityHashMap<>();

        /** The attempts that are being sent now. */
        private List<Attempt> latest = new ArrayList<>();

        Ties(Fleet fleet, Pool pool, int choices) {
            this.fleet = fleet;
            this.pool = pool;
            this.choices = choices;
        }

        @Override
        public void place(OpenTask task) {
            List<Attempt> tie = new ArrayList<>(2);
            for (int server : pool.draw(fleet, task, choices)) {
                if (tie.isEmpty() || ties.containsKey(tie.get(0))) {
                    latest = tie;
                    task.sendTo(server);
                }
            }
        }

        @Override
        public void onSend(Attempt attempt) {
            latest.add(attempt);
            ties.put(attempt, latest);
            latest = new ArrayList<>(0);
        }

        @Override
        public void onBegin(Attempt first) {
            for (Attempt twin : ties.getOrDefault(first, List.of())) {
                ties.remove(twin);
                if (!twin.equals(first)) {
                    twin.cancel();
                }
            }
        }

        @Override
        public void onClose(OpenRound round) {
            for (OpenTask task : round.tasks()) {
                for (Attempt attempt : task.attempts()) {
                    if (!attempt.isOutstanding()) {
                        ties.remove(attempt);
                    }
                }
            }
        }
    }
}
