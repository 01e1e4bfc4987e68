package dev.laggard.internal.scenario.plan;

import dev.laggard.internal.base.config.Require;
import dev.laggard.internal.base.config.Section;
import dev.laggard.internal.base.config.Value;
import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.random.Independent;
import dev.laggard.internal.model.latency.Distributions;
import dev.laggard.internal.model.latency.LatencyPercentiles;
import dev.laggard.latency.LatencyModel;
import dev.laggard.latency.LatencyProvider;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads and checks how long a point's servers take. */
record ServiceReader(Section root) {
    private static final Set<String> TIE_SERVERS = Set.of("racks", "bursts", "fixed-count", "fixed-set", "groups");
    private static final Set<String> MAY_LOSE_TASKS = Set.of("bernoulli", "trace");

    private enum Draws {
        PER_ROUND,
        PER_TASK
    }

    Point.Service read(int servers, long seed) {
        LatencyModel latency = fitting("latency", root.part("latency", LatencyProvider.class), servers);
        Optional<LatencyModel> setup = optional("setup").map(model -> fitting("setup", model, servers));
        Draws draws = Require.choice(root, "draws", root.text("draws", "per-round"), Draws.class);
        if (root.has("task-time")) {
            refuseUnfit(root.value("task-time"), List.of("task-time"), "a task's own time");
        }
        Optional<LatencyModel> taskTime = optional("task-time").map(model -> fitting("task-time", model, 1));
        LatencyPercentiles percentiles = new LatencyPercentiles(latency, servers, seed);
        root.offerPercentiles(share -> {
            if (!percentiles.isExact()) {
                root.explain("The latency model has no closed form, so its percentiles are estimated from draws.");
            }
            return percentiles.nanos(share);
        });
        return new Point.Service(servers, latency, draws == Draws.PER_TASK, setup, taskTime);
    }

    LatencyModel fitting(String name, LatencyModel model, int servers) {
        return root.unlessRefused(name, "does not fit these servers", () -> {
            model.check(0, servers);
            return model;
        });
    }

    private Optional<LatencyModel> optional(String name) {
        boolean none = !root.has(name)
                || (root.value(name) instanceof Value.Scalar word && word.text().equalsIgnoreCase("none"))
                || (root.isDuration(name) && root.duration(name).isZero());
        return none ? Optional.empty() : Optional.of(Distributions.timeOrModel(root, name));
    }

    /** Refuses a model, at any depth, that is no plain distribution of finite times, and so cannot give {@code what}. */
    void refuseUnfit(Value value, List<String> path, String what) {
        if (value instanceof Value.Items list) {
            IntStream.range(0, list.items().size())
                    .forEach(i -> refuseUnfit(list.items().get(i), Value.below(path, Integer.toString(i)), what));
        } else if (value instanceof Value.Fields model) {
            String type = Edits.type(model);
            String subject = Causes.quote(String.join(".", path)) + " is a " + type + " model";
            if (TIE_SERVERS.contains(type) || (type.equals("trace") && model.get("server-column") != null)) {
                throw model.place()
                        .error(subject + " that ties servers together, so it cannot give " + what
                                + ". Use a distribution, such as exponential.");
            }
            if (MAY_LOSE_TASKS.contains(type)
                    && tail(
                                    root.child(model, path.toArray(String[]::new))
                                            .asPart(LatencyProvider.class),
                                    Double.MAX_VALUE)
                            > 0) {
                throw model.place()
                        .error(subject + " that can give never, and " + what + " must be finite. "
                                + (type.equals("trace")
                                        ? "Set failed = skip, and remove any inf."
                                        : "Use a distribution, such as exponential."));
            }
            model.fields().forEach((name, field) -> refuseUnfit(field, Value.below(path, name), what));
        }
    }

    /** P(a draw is longer than this), or NaN if that is not known. */
    static double tail(LatencyModel model, double nanos) {
        return Independent.find(model)
                .flatMap(Independent::tail)
                .map(tail -> tail.applyAsDouble(nanos))
                .orElse(Double.NaN);
    }
}
