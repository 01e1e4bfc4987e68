package dev.laggard.internal.model.policies;

import dev.laggard.policy.Policy;
import dev.laggard.policy.PolicyProvider;
import dev.laggard.policy.Pool;
import dev.laggard.settings.Settings;

/** The route of no policy. A further attempt goes to the least loaded server, and on a tie to the first after the task's own. */
public final class Fixed implements PolicyProvider {

    @Override
    public String name() {
        return "fixed";
    }

    @Override
    public String usage() {
        return "pool = N";
    }

    @Override
    public String description() {
        return "Each task goes to its own server, and a further attempt to the least loaded";
    }

    @Override
    public Policy create(Settings settings) {
        Pool pool = Pool.read(settings);
        return fleet -> task -> {
            if (task.attempts().isEmpty()) {
                task.sendTo(task.server());
            } else if (pool.size(fleet) == fleet.servers()) {
                fleet.leastLoaded(task, task.server()).ifPresent(task::sendTo);
            } else {
                pool.untried(fleet, task)
                        .reduce((best, next) -> fleet.load(next) < fleet.load(best) ? next : best)
                        .ifPresent(task::sendTo);
            }
        };
    }
}
