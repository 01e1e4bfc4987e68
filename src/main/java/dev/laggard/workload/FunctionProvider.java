package dev.laggard.workload;

import dev.laggard.settings.Provider;

/** Makes a function. List the class in {@code META-INF/services/dev.laggard.workload.FunctionProvider}. */
public interface FunctionProvider extends Provider<TaskFunction> {}
