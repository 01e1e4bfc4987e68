package dev.laggard.internal.scenario.plan;

import dev.laggard.internal.base.config.Section;
import dev.laggard.internal.base.config.Value;
import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Spelling;
import dev.laggard.internal.base.random.Independent;
import dev.laggard.latency.LatencyModel;
import dev.laggard.latency.LatencyProvider;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Reads and checks how long a point's servers take. */
record ServiceReader(Section root) {
    Point.Service read(int servers) {
        LatencyModel latency = root.part("latency", LatencyProvider.class);
        latency.check(0, servers);
        Optional<LatencyModel> setup = setup();
        setup.ifPresent(model -> model.check(0, servers));
        return new Point.Service(latency, perTask(), setup);
    }

    private boolean perTask() {
        String draws = root.text("draws", "per-round").toLowerCase(Locale.ROOT);
        List<String> choices = List.of("per-round", "per-task");
        if (!choices.contains(draws)) {
            throw root.invalid(
                    "draws", "cannot be " + Causes.quote(draws) + ". " + Spelling.advice(draws, choices, ""));
        }
        return draws.equals("per-task");
    }

    private Optional<LatencyModel> setup() {
        if (!root.has("setup")
                || (root.value("setup") instanceof Value.Scalar word
                        && word.text().equalsIgnoreCase("none"))) {
            return Optional.empty();
        }
        if (!root.isDuration("setup")) {
            return Optional.of(root.part("setup", LatencyProvider.class));
        }
        long nanos = root.duration("setup").toNanos();
        return nanos == 0 ? Optional.empty() : Optional.of(Independent.constant((double) nanos));
    }
}
