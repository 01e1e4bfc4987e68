package dev.laggard.policy;

import dev.laggard.settings.Provider;

/** Makes a policy, which a scenario names as a {@code policy}. In a jar, list the class in {@code META-INF/services/dev.laggard.policy.PolicyProvider}. */
public interface PolicyProvider extends Provider<Policy> {}
