package dev.laggard.workload;

import dev.laggard.settings.Provider;

/** Makes an input source. List the class in {@code META-INF/services/dev.laggard.workload.InputProvider}. */
public interface InputProvider extends Provider<InputSource> {}
