package dev.laggard.internal.scenario.plan;

import dev.laggard.internal.base.config.Require;
import dev.laggard.internal.base.config.Section;
import dev.laggard.internal.base.config.Value;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.latency.LatencyModel;
import dev.laggard.latency.LatencyProvider;
import java.util.List;

/** Reads and checks when a point's rounds start and end. */
record TimingReader(Section root) {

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
        ServiceReader models = new ServiceReader(root);
        models.refuseUnfit(value, List.of("interval"), "the gaps between rounds");
        LatencyModel model = models.fitting("interval", root.part("interval", LatencyProvider.class), 1);
        if (ServiceReader.tail(model, 0.5) == 0) {
            throw root.invalid("interval", "gives only gaps of 0, and must be above 0");
        }
        return new Interval.Drawn(model);
    }
}
