package dev.laggard.internal.model.policies;

import dev.laggard.policy.Policy;
import dev.laggard.policy.PolicyProvider;
import dev.laggard.policy.Pool;
import dev.laggard.settings.Settings;

/** Draws some servers, and sends to the one with the least load. Ties fall at random. */
public final class LeastLoaded implements PolicyProvider {

    @Override
    public String name() {
        return "least-loaded";
    }

    @Override
    public String usage() {
        return "choices = N, pool = N";
    }

    @Override
    public String description() {
        return "The least loaded of so many servers, drawn at random";
    }

    @Override
    public Policy create(Settings settings) {
        Pool pool = Pool.read(settings);
        int choices = settings.has("choices") ? settings.integer("choices") : Integer.MAX_VALUE;
        if (choices < 1) {
            throw settings.invalid("choices", "must be at least 1, and is " + choices);
        }
        return fleet -> task -> {
            if (Math.min(choices, pool.size(fleet)) == fleet.servers()) {
                fleet.leastLoaded(task).ifPresent(task::sendTo);
                return;
            }
            int best = -1;
            for (int server : pool.draw(fleet, task, choices)) {
                best = best < 0 || fleet.load(server) < fleet.load(best) ? server : best;
            }
            if (best >= 0) {
                task.sendTo(best);
            }
        };
    }
}
