package dev.laggard.internal.data.trace;

import dev.laggard.internal.base.random.Independent;
import dev.laggard.internal.base.random.Sampling;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.latency.LatencyModel;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * A distribution function that is linear between points, as percentiles and buckets give it. Neither coordinate falls.
 *
 * @param totals the weight at or below each time. What is below the first time is drawn at it
 * @param beyond the weight that is known only to be past the last time, and is drawn at it
 * @param overflows whether requests past the last time were lost or left out, though they may have replied
 */
public record Curve(double[] nanos, double[] totals, double beyond, double lost, boolean overflows) implements Times {
    /** Gathers points in order. */
    static final class Builder {
        private final DoubleStream.Builder nanos = DoubleStream.builder();
        private final DoubleStream.Builder totals = DoubleStream.builder();

        void add(double time, double total) {
            nanos.add(time);
            totals.add(total);
        }

        Curve build(double beyond, double lost) {
            return new Curve(nanos.build().toArray(), totals.build().toArray(), beyond, lost, false);
        }
    }

    /** The requests of several curves together. */
    static Curve sum(List<Curve> curves) {
        if (curves.size() == 1) {
            return curves.get(0);
        }
        Curve a = sum(curves.subList(0, curves.size() / 2));
        Curve b = sum(curves.subList(curves.size() / 2, curves.size()));
        double[] times = DoubleStream.concat(Arrays.stream(a.nanos), Arrays.stream(b.nanos))
                .sorted()
                .toArray();
        Builder both = new Builder();
        for (int i = 0; i < times.length; i++) {
            if (i == 0 || times[i] > times[i - 1]) {
                double below = a.weight(times[i], false) + b.weight(times[i], false);
                double upTo = a.weight(times[i], true) + b.weight(times[i], true);
                if (i > 0 && below < upTo) {
                    both.add(times[i], below);
                }
                both.add(times[i], upTo);
            }
        }
        return both.build(a.beyond + b.beyond, a.lost + b.lost);
    }

    /** The same points, with other weights past them. */
    Curve ending(double newBeyond, double newLost, boolean newOverflows) {
        return new Curve(nanos, totals, newBeyond, newLost, newOverflows);
    }

    /** The weight on the curve below a time, or at or below it. */
    private double weight(double time, boolean inclusive) {
        int next = Sampling.firstAbove(nanos, inclusive ? time : Math.nextDown(time));
        if (next == 0 || next == nanos.length) {
            return next == 0 ? 0 : totals[next - 1];
        }
        return time == nanos[next] ? totals[next] : between(nanos, totals, next, time);
    }

    /** The time that this much weight lies below. */
    private double time(double weight) {
        int next = Sampling.firstAbove(totals, weight);
        if (next == nanos.length) {
            return lost == 0 || weight < totals[next - 1] + beyond ? nanos[next - 1] : LatencyModel.NEVER;
        }
        return next == 0 ? nanos[0] : between(totals, nanos, next, weight);
    }

    private static double between(double[] x, double[] y, int next, double at) {
        return y[next - 1] + (y[next] - y[next - 1]) * ((at - x[next - 1]) / (x[next] - x[next - 1]));
    }

    /** The rest of a sentence about a deadline that lies where the curve says nothing. */
    Optional<String> doubtAbout(double deadline) {
        double last = nanos[nanos.length - 1];
        if (deadline < nanos[0] && totals[0] > 0) {
            return Optional.of("is below the first percentile, at " + text(nanos[0]) + ". The fastest "
                    + Numbers.percent(totals[0] / size()) + " are drawn at that time, so all of them miss it.");
        }
        if (deadline >= last && beyond > 0) {
            return Optional.of("is at or past the last known time, " + text(last) + ". The slowest "
                    + Numbers.percent(beyond / size()) + " are drawn at that time, so all of them meet it.");
        }
        return deadline > last && overflows
                ? Optional.of("is past the last bucket's bound, " + text(last) + ". The requests past that bound count"
                        + " as failed, though some may have met it.")
                : Optional.empty();
    }

    private static String text(double nanos) {
        return Numbers.rounded(nanos / 1e6, 6) + "ms";
    }

    @Override
    public double size() {
        return totals[totals.length - 1] + beyond + lost;
    }

    @Override
    public LatencyModel model() {
        double size = size();
        return Independent.of(random -> time(random.nextDouble() * size))
                .withTail(time -> (time >= nanos[nanos.length - 1] ? lost : size - weight(time, true)) / size);
    }
}
