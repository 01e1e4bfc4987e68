package dev.laggard.internal.scenario.plan;

import dev.laggard.internal.base.config.Require;
import dev.laggard.internal.base.config.Section;
import dev.laggard.internal.base.config.Value;
import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.random.Independent;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.latency.LatencyModel;
import dev.laggard.latency.LatencyProvider;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads and checks when a point's rounds start and end. */
record TimingReader(Section root) {
    private static final Set<String> TIE_SERVERS = Set.of("racks", "bursts", "fixed-count", "fixed-set", "groups");
    private static final Set<String> MAY_LOSE_TASKS = Set.of("bernoulli", "trace");

    private enum LateTasks {
        FINISH,
        CANCEL
    }

    Point.Timing read() {
        boolean timed = root.has("deadline");
        long deadline = timed ? Require.positiveNanos(root, "deadline") : Point.Timing.NO_DEADLINE;
        if (timed) {
            root.announceDeadline(deadline);
        }
        int rounds = Require.integer(root, "rounds", 1, 1, Integer.MAX_VALUE);
        int warmUp = Require.integer(root, "warm-up", 0, 0, Integer.MAX_VALUE);
        if (warmUp >= rounds) {
            throw root.invalid(
                    "warm-up",
                    "is " + warmUp + ", which leaves none of the " + Numbers.count(rounds, "round")
                            + ". Lower it, or raise rounds");
        }
        boolean trains = root.has("train");
        Interval interval = root.has("interval")
                ? interval()
                : timed && !trains ? new Interval.Fixed(deadline) : new Interval.AtClose();
        if (trains && !(interval instanceof Interval.AtClose)) {
            throw root.invalid(
                    "interval", "must be at-close beside train, since each round needs the last one's step. Remove it");
        }
        if (interval instanceof Interval.Fixed fixed && fixed.nanos() > Interval.LONGEST_TRIAL / rounds) {
            throw root.invalid("rounds", "times the interval is past the limit of 146 years");
        }
        if (timed && deadline > Interval.LONGEST_TRIAL) {
            throw root.invalid("deadline", "is past the limit of 146 years");
        }
        return new Point.Timing(
                deadline,
                rounds,
                warmUp,
                interval,
                Require.choice(root, "late-tasks", trains ? LateTasks.CANCEL : LateTasks.FINISH) == LateTasks.CANCEL);
    }

    private Interval interval() {
        Value value = root.value("interval");
        if (value instanceof Value.Scalar scalar) {
            if (Require.isWord(root, "interval", "at-close")) {
                return new Interval.AtClose();
            }
            if (!scalar.text().matches("[A-Za-z]{2}[\\w-]*")) {
                return new Interval.Fixed(Require.positiveNanos(root, "interval"));
            }
        }
        refuseUnfit(value, List.of("interval"));
        LatencyModel model =
                new ServiceReader(root).fitting("interval", root.part("interval", LatencyProvider.class), 1);
        if (tail(model, 0.5) == 0) {
            throw root.invalid("interval", "gives only gaps of 0, and must be above 0");
        }
        return new Interval.Drawn(model);
    }

    /** Refuses a model, at any depth, that is no distribution of gaps. */
    private void refuseUnfit(Value value, List<String> path) {
        if (value instanceof Value.Items list) {
            IntStream.range(0, list.items().size())
                    .forEach(i -> refuseUnfit(list.items().get(i), Value.below(path, Integer.toString(i))));
        } else if (value instanceof Value.Fields model) {
            String type =
                    model.get("type") instanceof Value.Scalar name ? name.text().toLowerCase(Locale.ROOT) : "";
            String subject = Causes.quote(String.join(".", path)) + " is a " + type + " model";
            if (TIE_SERVERS.contains(type) || (type.equals("trace") && model.get("server-column") != null)) {
                throw model.place()
                        .error(
                                subject
                                        + " that ties servers together, so it cannot give the gaps between rounds. Use a distribution, such as exponential.");
            }
            if (MAY_LOSE_TASKS.contains(type)
                    && tail(
                                    root.child(model, path.toArray(String[]::new))
                                            .asPart(LatencyProvider.class),
                                    Double.MAX_VALUE)
                            > 0) {
                throw model.place()
                        .error(subject + " that can give never, and the next round must come. "
                                + (type.equals("trace")
                                        ? "Set failed = skip, and remove any inf."
                                        : "Use a distribution, such as exponential."));
            }
            model.fields().forEach((name, field) -> refuseUnfit(field, Value.below(path, name)));
        }
    }

    /** P(a gap is longer than this), or NaN if that is not known. */
    private static double tail(LatencyModel model, double nanos) {
        return Independent.find(model)
                .flatMap(Independent::tail)
                .map(tail -> tail.applyAsDouble(nanos))
                .orElse(Double.NaN);
    }
}
