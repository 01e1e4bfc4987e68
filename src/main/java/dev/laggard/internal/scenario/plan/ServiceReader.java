package dev.laggard.internal.scenario.plan;

import dev.laggard.internal.base.config.Require;
import dev.laggard.internal.base.config.Section;
import dev.laggard.internal.base.config.Value;
import dev.laggard.internal.model.latency.Distributions;
import dev.laggard.latency.LatencyModel;
import dev.laggard.latency.LatencyProvider;
import java.util.Optional;

/** Reads and checks how long a point's servers take. */
record ServiceReader(Section root) {
    private enum Draws {
        PER_ROUND,
        PER_TASK
    }

    Point.Service read(int servers) {
        LatencyModel latency = fitting("latency", root.part("latency", LatencyProvider.class), servers);
        Optional<LatencyModel> setup = optional("setup").map(model -> fitting("setup", model, servers));
        Draws draws = Require.choice(root, "draws", root.text("draws", "per-round"), Draws.class);
        return new Point.Service(servers, latency, draws == Draws.PER_TASK, setup);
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
}
