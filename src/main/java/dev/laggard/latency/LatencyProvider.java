package dev.laggard.latency;

import dev.laggard.settings.Provider;

/** Makes a latency model. List the class in {@code META-INF/services/dev.laggard.latency.LatencyProvider}. */
public interface LatencyProvider extends Provider<LatencyModel> {}
