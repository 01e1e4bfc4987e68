package dev.laggard.internal.scenario.plugin;

import dev.laggard.coding.Code;
import dev.laggard.coding.CodeProvider;
import dev.laggard.coding.Interpolant;
import dev.laggard.coding.InterpolantProvider;
import dev.laggard.coding.Scheme;
import dev.laggard.coding.SchemeProvider;
import dev.laggard.internal.base.config.BuiltIn;
import dev.laggard.internal.model.codes.Codes;
import dev.laggard.internal.model.curves.GuardedInterpolant;
import dev.laggard.internal.model.curves.Interpolants;
import dev.laggard.internal.model.latency.Combinations;
import dev.laggard.internal.model.latency.Correlated;
import dev.laggard.internal.model.latency.Distributions;
import dev.laggard.internal.model.latency.GuardedLatency;
import dev.laggard.internal.model.latency.Quantile;
import dev.laggard.internal.model.latency.Stragglers;
import dev.laggard.internal.model.latency.TraceProvider;
import dev.laggard.internal.model.policies.Policies;
import dev.laggard.internal.model.schemes.GuardedCode;
import dev.laggard.internal.model.schemes.GuardedScheme;
import dev.laggard.internal.model.schemes.Schemes;
import dev.laggard.internal.model.tasks.BlockScheme;
import dev.laggard.internal.model.training.GuardedModel;
import dev.laggard.internal.model.training.Models;
import dev.laggard.internal.model.workload.CsvInputs;
import dev.laggard.internal.model.workload.Digits;
import dev.laggard.internal.model.workload.Functions;
import dev.laggard.internal.model.workload.GuardedFunction;
import dev.laggard.internal.model.workload.GuardedInputs;
import dev.laggard.internal.model.workload.Inputs;
import dev.laggard.internal.model.workload.MnistInputs;
import dev.laggard.internal.model.workload.network.Networks;
import dev.laggard.latency.LatencyModel;
import dev.laggard.latency.LatencyProvider;
import dev.laggard.policy.Policy;
import dev.laggard.policy.PolicyProvider;
import dev.laggard.settings.Provider;
import dev.laggard.workload.FunctionProvider;
import dev.laggard.workload.InputProvider;
import dev.laggard.workload.InputSource;
import dev.laggard.workload.Model;
import dev.laggard.workload.ModelProvider;
import dev.laggard.workload.TaskFunction;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The kinds of pluggable part. */
public enum Kind {
    SCHEME(
            "scheme",
            List.of(SchemeProvider.class, CodeProvider.class),
            "bacc hedged lagrange letcc replication uncoded"),
    POLICY("policy", List.of(PolicyProvider.class), ""),
    INTERPOLANT("interpolant", List.of(InterpolantProvider.class), ""),
    FUNCTION("function", List.of(FunctionProvider.class), "expression lenet5 onnx xsinx"),
    INPUTS("input source", List.of(InputProvider.class), "csv digits list mnist normal uniform"),
    MODEL("model", List.of(ModelProvider.class), ""),
    LATENCY(
            "latency model",
            List.of(LatencyProvider.class),
            "bernoulli bursts constant exponential fixed-count fixed-set gamma groups "
                    + "lognormal mixture pareto racks spells sum trace uniform weibull");

    private final String noun;

    @SuppressWarnings("ImmutableEnumChecker") // It is made by List.of.
    private final List<Class<? extends Provider<?>>> services;

    private final String reserved;

    /** @param reserved the names of the built-ins of 1.0.0. The list never grows */
    Kind(String noun, List<Class<? extends Provider<?>>> services, String reserved) {
        this.reserved = reserved;
        this.noun = noun;
        this.services = services;
    }

    static Kind of(Class<? extends Provider<?>> service) {
        return Arrays.stream(values())
                .filter(kind -> kind.services.contains(service)
                        || (kind == SCHEME && service == BlockScheme.DesignProvider.class))
                .findFirst()
                .orElseThrow(
                        () -> new IllegalArgumentException(service.getName() + " is not a kind of Laggard provider"));
    }

    public String noun() {
        return noun;
    }

    List<Class<? extends Provider<?>>> services() {
        return services;
    }

    List<? extends Provider<?>> builtIns() {
        return switch (this) {
            case SCHEME ->
                Stream.<Provider<?>>concat(Schemes.ALL.stream(), Codes.ALL.stream())
                        .toList();
            case POLICY -> Policies.ALL;
            case INTERPOLANT -> Interpolants.ALL;
            case FUNCTION -> joined(List.of(Functions.ALL, Networks.ALL));
            case INPUTS ->
                joined(List.of(Inputs.ALL, List.of(CsvInputs.PROVIDER, Digits.PROVIDER, MnistInputs.PROVIDER)));
            case MODEL -> Models.ALL;
            case LATENCY ->
                joined(List.of(
                        Stragglers.ALL,
                        Distributions.ALL,
                        Combinations.ALL,
                        Correlated.ALL,
                        List.of(Quantile.PROVIDER, TraceProvider.PROVIDER)));
        };
    }

    /** Whether a provider ships with Laggard. Its codes and policies are made and guarded just as a plug-in's are. */
    static boolean isBuiltIn(Provider<?> provider) {
        return provider instanceof BuiltIn || Codes.ALL.contains(provider) || Policies.ALL.contains(provider);
    }

    private static <T> List<T> joined(List<List<T>> lists) {
        return lists.stream().flatMap(List::stream).toList();
    }

    /** Whether no plug-in may have this name. Any other built-in gives way, since a plug-in may have had it first. */
    boolean reserves(String name) {
        return Arrays.asList(reserved.split(" ")).contains(name);
    }

    /** Wraps a user's part, so that its faults are reported under its name. */
    Object guard(String name, Object part) {
        return switch (this) {
            case SCHEME ->
                part instanceof Code code ? new GuardedCode(name, code) : new GuardedScheme(name, (Scheme) part);
            // The engine guards a policy, since it also runs its timers.
            case POLICY -> (Policy) part;
            case INTERPOLANT -> new GuardedInterpolant(name, (Interpolant) part);
            case FUNCTION -> new GuardedFunction(name, (TaskFunction) part);
            case INPUTS -> GuardedInputs.of(name, (InputSource) part);
            case MODEL -> new GuardedModel(name, (Model) part);
            case LATENCY -> new GuardedLatency(name, (LatencyModel) part);
        };
    }
}
