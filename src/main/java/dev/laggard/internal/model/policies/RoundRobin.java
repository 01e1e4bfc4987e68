package dev.laggard.internal.model.policies;

import dev.laggard.policy.Dispatcher;
import dev.laggard.policy.Fleet;
import dev.laggard.policy.OpenTask;
import dev.laggard.policy.Policy;
import dev.laggard.policy.PolicyProvider;
import dev.laggard.policy.Pool;
import dev.laggard.settings.Settings;

/** Sends to each server in turn, and passes over those that cannot take the task. */
public final class RoundRobin implements PolicyProvider {

    @Override
    public String name() {
        return "round-robin";
    }

    @Override
    public String usage() {
        return "pool = N";
    }

    @Override
    public String description() {
        return "Each server in turn, on through the rounds";
    }

    @Override
    public Policy create(Settings settings) {
        Pool pool = Pool.read(settings);
        return fleet -> new Turns(fleet, pool);
    }

    private static final class Turns implements Dispatcher {
        private final Fleet fleet;
        private final Pool pool;
        private int next;

        Turns(Fleet fleet, Pool pool) {
            this.fleet = fleet;
            this.pool = pool;
        }

        @Override
        public void place(OpenTask task) {
            int servers = fleet.servers();
            int passed = 0;
            if (pool.size(fleet) < servers) {
                passed = pool.untried(fleet, task)
                        .map(server -> Math.floorMod(server - next, servers))
                        .min()
                        .orElse(servers);
            }
            while (passed < servers && task.wasSentTo((next + passed) % servers)) {
                passed++;
            }
            if (passed < servers) {
                int server = (next + passed) % servers;
                next = (server + 1) % servers;
                task.sendTo(server);
            }
        }
    }
}
