package dev.laggard;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.typesafe.config.ConfigUtil;
import dev.laggard.coding.Code;
import dev.laggard.coding.Interpolant;
import dev.laggard.coding.Scheme;
import dev.laggard.internal.base.text.Durations;
import dev.laggard.internal.scenario.plan.Draft;
import dev.laggard.internal.scenario.plugin.Catalog;
import dev.laggard.internal.scenario.plugin.Kind;
import dev.laggard.latency.LatencyModel;
import dev.laggard.policy.Policy;
import dev.laggard.settings.BadInputException;
import dev.laggard.settings.Provider;
import dev.laggard.settings.Settings;
import dev.laggard.workload.InputSource;
import dev.laggard.workload.TaskFunction;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/**
 * What to simulate. It is immutable: each method gives a changed copy. A part handed over as an object or a lambda is
 * called from several threads, and unless it is given a name, is named {@code java-object} in messages and in {@code scenario.conf}.
 */
public final class Scenario {
    private static final String OWN = "java-object";

    private record Key(Kind kind, String name) {}

    private record Given<T>(String name, T part) implements Provider<T> {

        @Override
        public T create(Settings settings) {
            return part;
        }
    }

    private final Draft draft;
    private final Map<Key, Object> parts;
    private final List<Path> plugins;

    Scenario(Draft draft) {
        this(draft, Map.of(), List.of());
    }

    private Scenario(Draft draft, Map<Key, Object> parts, List<Path> plugins) {
        this.draft = draft;
        this.parts = parts;
        this.plugins = plugins;
    }

    /**
     * Assigns a setting, as {@code --set} does. That removes any sweep over the same path.
     *
     * @param path such as {@code servers}, {@code latency.mean} or {@code schemes.letcc.lambda-dec}
     * @param value a number, a boolean, a {@link Duration}, a {@link Path}, a list or map of those, or a string, which
     *     is HOCON if it begins with a brace, a bracket or a quote
     * @return the changed scenario
     * @throws BadInputException if the path or the value cannot be parsed
     */
    public Scenario set(String path, Object value) {
        return new Scenario(draft.set(path, value instanceof String text ? text : hocon(value)), parts, plugins);
    }

    /**
     * Sweeps a setting.
     *
     * @param path the setting
     * @param values its values, each of a kind that {@link #set} takes
     * @return the changed scenario
     * @throws BadInputException if the path or a value cannot be parsed
     */
    public Scenario sweep(String path, List<?> values) {
        return set("sweep." + path, values);
    }

    /**
     * Uses a latency model in which every task's time is drawn alone.
     *
     * @param nanos draws a time in nanoseconds, or infinity for a task that is lost
     * @return the changed scenario
     */
    public Scenario latency(ToDoubleFunction<RandomGenerator> nanos) {
        return latencyModel(LatencyModel.independent(nanos));
    }

    /**
     * Uses any latency model.
     *
     * @param model the model
     * @return the changed scenario
     */
    public Scenario latencyModel(LatencyModel model) {
        return with(Kind.LATENCY, "latency", model);
    }

    /**
     * Uses a function that acts on each component of its input.
     *
     * @param function a function of one number
     * @return the changed scenario
     */
    public Scenario function(DoubleUnaryOperator function) {
        return function(TaskFunction.componentwise(function));
    }

    /**
     * Uses any function.
     *
     * @param function the function, such as {@link TaskFunction#of} makes
     * @return the changed scenario
     */
    public Scenario function(TaskFunction function) {
        return with(Kind.FUNCTION, "function", function);
    }

    /**
     * Uses an input source.
     *
     * @param source the source, such as {@link InputSource#independent} makes
     * @return the changed scenario
     */
    public Scenario inputs(InputSource source) {
        return with(Kind.INPUTS, "inputs", source);
    }

    /**
     * Adds a scheme to those that are compared, which by default are {@code bacc} and {@code letcc}.
     *
     * @param name its label, and the type by which the scenario's list may name it
     * @param scheme the scheme, such as {@link Scheme#of} makes
     * @return the changed scenario
     */
    public Scenario scheme(String name, Scheme scheme) {
        return withScheme(name, requireNonNull(scheme, "scheme"));
    }

    /**
     * Adds a code to the schemes that are compared.
     *
     * @param name its label, and the type by which the scenario's list may name it
     * @param code the code
     * @return the changed scenario
     */
    public Scenario scheme(String name, Code code) {
        return withScheme(name, requireNonNull(code, "code"));
    }

    private Scenario withScheme(String name, Object scheme) {
        String listed = "{ type = %1$s, label = %1$s }".formatted(ConfigUtil.quoteString(name));
        return with(Kind.SCHEME, name, scheme, draft.withScheme(listed));
    }

    /**
     * Adds a {@code coded} scheme with two curves of your own to {@code schemes}.
     *
     * @param label its label, by which its other settings are reached: {@code schemes.LABEL.order}
     * @param encoder the curve through the inputs, which is named {@code LABEL-encoder}
     * @param decoder the curve through the replies, which is named {@code LABEL-decoder}
     * @return the changed scenario
     */
    public Scenario scheme(String label, Interpolant encoder, Interpolant decoder) {
        String listed = "{ type = coded, label = %1$s, encoder = %1$s\"-encoder\", decoder = %1$s\"-decoder\" }"
                .formatted(ConfigUtil.quoteString(label));
        return new Scenario(draft.withScheme(listed), parts, plugins)
                .interpolant(label + "-encoder", encoder)
                .interpolant(label + "-decoder", decoder);
    }

    /**
     * Names a curve, so that a {@code coded} scheme may have it as its {@code encoder} or {@code decoder}.
     *
     * @param name its name in the scenario
     * @param interpolant the curve
     * @return the changed scenario
     */
    public Scenario interpolant(String name, Interpolant interpolant) {
        return with(Kind.INTERPOLANT, name, requireNonNull(interpolant, "interpolant"), draft);
    }

    /**
     * Sets the policy of every scheme that has none of its own.
     *
     * @param policy the policy
     * @return the changed scenario
     */
    public Scenario policy(Policy policy) {
        return with(Kind.POLICY, "policy", policy);
    }

    /**
     * Names a policy, so that a scheme may have it as its {@code policy}, or a backup as its {@code base}.
     *
     * @param name its name in the scenario
     * @param policy the policy
     * @return the changed scenario
     */
    public Scenario policy(String name, Policy policy) {
        return with(Kind.POLICY, name, requireNonNull(policy, "policy"), draft);
    }

    /**
     * Looks for plug-ins in a jar or a Java source file, as well as on the class path. A source file is compiled when the scenario is run, which takes a JDK.
     *
     * @param file the jar, or the file whose name ends in {@code .java}
     * @return the changed scenario
     */
    public Scenario plugin(Path file) {
        return new Scenario(
                draft, parts, Stream.concat(plugins.stream(), Stream.of(file)).toList());
    }

    Draft draft() {
        return draft;
    }

    /** The plug-in files for nodes, which a Java object cannot be sent to. */
    List<Path> pluginsForNodes() {
        if (!parts.isEmpty()) {
            throw new BadInputException(
                    "The scenario has a "
                            + parts.keySet().iterator().next().kind().noun()
                            + " that is a Java object, which runs in this process only. For a cluster, put it in a plug-in file, and give that to plugin(path).");
        }
        return plugins;
    }

    Catalog catalog() {
        Catalog catalog = Catalog.load(plugins);
        for (Map.Entry<Key, Object> part : parts.entrySet()) {
            catalog =
                    catalog.with(part.getKey().kind(), new Given<>(part.getKey().name(), part.getValue()));
        }
        return catalog;
    }

    private Scenario with(Kind kind, String setting, Object part) {
        return with(kind, OWN, requireNonNull(part, setting), draft.set(setting, OWN));
    }

    private Scenario with(Kind kind, String name, Object part, Draft changed) {
        Map<Key, Object> more = new HashMap<>(parts);
        more.put(new Key(kind, name.toLowerCase(Locale.ROOT)), part);
        return new Scenario(changed, more, plugins);
    }

    private static String hocon(Object value) {
        if (value instanceof Collection<?> list) {
            return list.stream().map(Scenario::hocon).collect(joining(", ", "[", "]"));
        }
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry ->
                            ConfigUtil.quoteString(String.valueOf(entry.getKey())) + " = " + hocon(entry.getValue()))
                    .collect(joining(", ", "{", "}"));
        }
        if (value instanceof String text && text.matches("(?s)[\\[{\"].*")) {
            return text;
        }
        return ConfigUtil.quoteString(value instanceof Duration duration ? Durations.text(duration) : value.toString());
    }
}
