package dev.laggard.internal.scenario;

import dev.laggard.internal.coding.SchemeProvider;
import dev.laggard.internal.latency.GuardedLatency;
import dev.laggard.internal.workload.GuardedFunction;
import dev.laggard.internal.workload.GuardedInputs;
import dev.laggard.latency.LatencyModel;
import dev.laggard.latency.LatencyProvider;
import dev.laggard.settings.Provider;
import dev.laggard.workload.FunctionProvider;
import dev.laggard.workload.InputProvider;
import dev.laggard.workload.InputSource;
import dev.laggard.workload.TaskFunction;
import java.util.Arrays;

/** The kinds of pluggable part. */
public enum Kind {
    SCHEME("scheme", SchemeProvider.class),
    FUNCTION("function", FunctionProvider.class),
    INPUTS("input source", InputProvider.class),
    LATENCY("latency model", LatencyProvider.class);

    private final String noun;
    private final Class<? extends Provider<?>> service;

    Kind(String noun, Class<? extends Provider<?>> service) {
        this.noun = noun;
        this.service = service;
    }

    static Kind of(Class<? extends Provider<?>> service) {
        return Arrays.stream(values())
                .filter(kind -> kind.service == service)
                .findFirst()
                .orElseThrow(
                        () -> new IllegalArgumentException(service.getName() + " is not a kind of Laggard provider"));
    }

    public String noun() {
        return noun;
    }

    Class<? extends Provider<?>> service() {
        return service;
    }

    /** Wraps a user's part, so that its faults are reported under its name. */
    Object guard(String name, Object part) {
        return switch (this) {
            case SCHEME -> part;
            case FUNCTION -> new GuardedFunction(name, (TaskFunction) part);
            case INPUTS -> new GuardedInputs(name, (InputSource) part);
            case LATENCY -> new GuardedLatency(name, (LatencyModel) part);
        };
    }
}
