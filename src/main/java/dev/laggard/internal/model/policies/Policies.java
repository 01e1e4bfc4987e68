package dev.laggard.internal.model.policies;

import dev.laggard.policy.PolicyProvider;
import java.util.List;

/** The list of the built-in policies. */
public final class Policies {

    public static final List<PolicyProvider> ALL = List.of(
            new Fixed(),
            new WorkQueue(),
            new RandomRoute(),
            new RoundRobin(),
            new LeastLoaded(),
            new Tied(),
            new Hedge(),
            new Retry(),
            new Speculate(),
            new Mend());

    private Policies() {}
}
