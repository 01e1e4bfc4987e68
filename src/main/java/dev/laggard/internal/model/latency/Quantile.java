package dev.laggard.internal.model.latency;

import static java.util.Objects.requireNonNull;

import dev.laggard.internal.base.config.BuiltIn;
import dev.laggard.internal.base.config.Section;
import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.base.formula.Formula;
import dev.laggard.internal.base.random.Independent;
import dev.laggard.internal.base.text.Durations;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.latency.LatencyModel;
import dev.laggard.settings.BadInputException;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Any distribution by its inverse: T = shift + Q(u), where Q is a formula and u is uniform on (0, 1). */
public final class Quantile {
    public static final BuiltIn<LatencyModel> PROVIDER = new BuiltIn<>(
            "quantile",
            "formula, unit, shift = 0ms",
            "Any distribution by its inverse: a formula in u on (0, 1), such as \"-10 * log(1 - u)\"",
            settings -> new Quantile(settings).model());

    private static final List<String> VARIABLES = List.of("u", "N", "K");

    /** u is the middle of one of this many equal stretches, and so is never 0 or 1. */
    private static final long STRETCHES = 1L << 52;

    /** Where a formula is tried beforehand: evenly, and ever nearer to each end, but short of where rounding rules. */
    private static final double[] TRIED = DoubleStream.concat(
                    IntStream.range(1, 2000).mapToDouble(i -> i / 2000.0),
                    IntStream.rangeClosed(11, 30)
                            .mapToDouble(i -> Math.scalb(1.0, -i))
                            .flatMap(u -> DoubleStream.of(u, 1 - u)))
            .sorted()
            .toArray();

    /** A fall of this share is put down to rounding. */
    private static final double ROUNDING = 1e-6;

    private final Section settings;
    private final Formula formula;
    private final double[] sizes;
    private final double unit;
    private final double shift;

    private Quantile(Section settings) {
        this.settings = settings;
        formula = Formula.read(settings, "formula", settings.text("formula"), VARIABLES);
        sizes = Formula.sizes(settings, formula, List.of("N", "K"));
        String name = settings.text("unit");
        unit = (double) Durations.unit(name.strip())
                .orElseThrow(
                        () -> settings.invalid("unit", "must be " + Durations.UNITS + ", not " + Causes.quote(name)));
        shift = (double) settings.duration("shift").toNanos();
    }

    private LatencyModel model() {
        double highest = 0;
        double highestAt = 0;
        for (double u : TRIED) {
            double value = at(u);
            if (!isTime(value)) {
                throw noTime(u, value);
            }
            if (value < highest * (1 - ROUNDING) && (highest - value) * unit > 0.5) {
                throw settings.invalid(
                        "formula",
                        "falls from " + Numbers.rounded(highest, 7) + " at u = " + Numbers.rounded(highestAt, 10)
                                + " to "
                                + Numbers.rounded(value, 7) + " at u = " + Numbers.rounded(u, 10) + where()
                                + ". A quantile never falls: if u is the chance of a longer time, write 1 - u in its place");
            }
            highestAt = value > highest ? u : highestAt;
            highest = Math.max(highest, value);
        }
        return Independent.of(random -> draw(middle(random.nextLong() >>> 12))).withTail(this::tail);
    }

    /** A fault between the points that were tried fails the run. */
    private double draw(double u) {
        double value = at(u);
        if (!isTime(value)) {
            throw new Failure(requireNonNull(noTime(u, value).getMessage()));
        }
        return nanos(value);
    }

    /** P(T > time), by bisection for the first stretch whose time is longer. */
    private double tail(double time) {
        long low = 0;
        long high = STRETCHES;
        while (low < high) {
            long stretch = (low + high) >>> 1;
            if (nanos(at(middle(stretch))) > time) {
                high = stretch;
            } else {
                low = stretch + 1;
            }
        }
        return (double) (STRETCHES - low) / STRETCHES;
    }

    private static double middle(long stretch) {
        return (stretch + 0.5) / STRETCHES;
    }

    private double at(double u) {
        return formula.at(u, sizes[0], sizes[1]);
    }

    /** What rounds to 0 ns is not negative. */
    private boolean isTime(double value) {
        return value * unit > -0.5;
    }

    /** An infinite value is a task that is lost. */
    private double nanos(double value) {
        return value == LatencyModel.NEVER ? value : Distributions.finite(shift + Math.max(0, value * unit));
    }

    private BadInputException noTime(double u, double value) {
        return settings.invalid(
                "formula",
                (Double.isNaN(value) ? "is NaN" : "is negative, " + Numbers.rounded(value, 4) + ",") + " at u = "
                        + Numbers.rounded(u, 10) + where()
                        + ". A quantile must be a time of 0 or more for every u between 0 and 1");
    }

    private String where() {
        return settings.where(formula.variables().stream()
                        .filter(name -> !name.equals("u"))
                        .toList())
                .replaceFirst(" at", ",");
    }
}
