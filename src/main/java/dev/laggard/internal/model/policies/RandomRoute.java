package dev.laggard.internal.model.policies;

import dev.laggard.policy.Policy;
import dev.laggard.policy.PolicyProvider;
import dev.laggard.policy.Pool;
import dev.laggard.settings.Settings;

/** Sends each attempt to a server that is drawn at random. */
public final class RandomRoute implements PolicyProvider {

    @Override
    public String name() {
        return "random";
    }

    @Override
    public String usage() {
        return "pool = N";
    }

    @Override
    public String description() {
        return "Each attempt goes to any server";
    }

    @Override
    public Policy create(Settings settings) {
        Pool pool = Pool.read(settings);
        return fleet -> task -> {
            for (int server : pool.draw(fleet, task, 1)) {
                task.sendTo(server);
            }
        };
    }
}
