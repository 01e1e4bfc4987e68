package dev.laggard.internal.model.latency;

import dev.laggard.internal.base.config.BuiltIn;
import dev.laggard.internal.base.config.Require;
import dev.laggard.internal.base.config.Section;
import dev.laggard.internal.base.random.Independent;
import dev.laggard.internal.base.random.Standard;
import dev.laggard.latency.LatencyModel;
import dev.laggard.latency.LatencyProvider;
import dev.laggard.settings.Settings;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** The parametric models. Each is a distribution plus a {@code shift}. E is Exp(1) and Z is standard normal. */
public final class Distributions {
    public static final List<BuiltIn<LatencyModel>> ALL = List.of(
            new BuiltIn<>("constant", "time, shift = 0ms", "Always the same time", settings -> {
                double time = nanos(settings, "time") + shift(settings);
                return Independent.constant(time);
            }),
            new BuiltIn<>("uniform", "low, high, shift = 0ms", "Evenly spread between two times", settings -> {
                double low = nanos(settings, "low");
                double width = nanos(settings, "high") - low;
                if (width < 0) {
                    throw settings.invalid("high", "must be at least low");
                }
                double start = low + shift(settings);
                return Independent.of(random -> start + width * random.nextDouble())
                        .withTail(time -> time < start ? 1 : Math.max(0, 1 - (time - start) / width));
            }),
            // T = mean E.
            new BuiltIn<>("exponential", "mean, shift = 0ms", "Memoryless: P(T > t) = exp(-t / mean)", settings -> {
                double mean = scale(settings, "mean");
                double shift = shift(settings);
                return Independent.of(Standard.EXPONENTIAL, e -> shift + mean * e)
                        .withTail(time -> Math.exp(-Math.max(0, time - shift) / mean));
            }),
            // T = scale exp(E / shape).
            new BuiltIn<>(
                    "pareto",
                    "scale, shape, shift = 0ms",
                    "Heavy-tailed: P(T > t) = (scale / t)^shape",
                    settings -> shaped(
                            settings,
                            (shape, random) -> Math.exp(random.nextExponential() / shape),
                            (shape, x) -> Math.pow(Math.max(1, x), -shape))),
            // T = scale E^(1 / shape).
            new BuiltIn<>(
                    "weibull",
                    "scale, shape, shift = 0ms",
                    "P(T > t) = exp(-(t / scale)^shape)",
                    settings -> shaped(
                            settings,
                            (shape, random) -> Math.pow(random.nextExponential(), 1 / shape),
                            (shape, x) -> Math.exp(-Math.pow(x, shape)))),
            new BuiltIn<>(
                    "gamma",
                    "scale, shape, shift = 0ms",
                    "A sum of shape exponential stages, each of mean scale",
                    settings -> shaped(
                            settings,
                            (shape, random) -> AhrensDieterMarsagliaTsangGammaSampler.of(random::nextLong, shape, 1)
                                    .sample(),
                            (shape, x) -> GammaDistribution.of(shape, 1).survivalProbability(x))),
            // T = median exp(sigma Z).
            new BuiltIn<>(
                    "lognormal",
                    "median, sigma, p99, mean, sd, shift = 0ms",
                    "Its logarithm is normal. Give median and sigma, or median and p99, or mean and sd",
                    Distributions::lognormal));

    private Distributions() {}

    /** A setting that is a latency model, or a bare duration for a constant time. */
    public static LatencyModel timeOrModel(Section settings, String name) {
        return settings.isDuration(name)
                ? Independent.constant(nanos(settings, name))
                : settings.part(name, LatencyProvider.class);
    }

    private static LatencyModel lognormal(Section settings) {

        List<String> given = Stream.of("median", "sigma", "p99", "mean", "sd")
                .filter(settings::has)
                .toList();
        if (given.equals(List.of("median", "sigma"))) {
            return lognormal(scale(settings, "median"), Require.positive(settings, "sigma"), settings);
        }
        if (given.equals(List.of("median", "p99"))) {
            double ratio = nanos(settings, "p99") / scale(settings, "median");
            if (ratio <= 1) {
                throw settings.invalid("p99", "must be above the median");
            }
            double z = NormalDistribution.of(0, 1).inverseCumulativeProbability(0.99);
            return lognormal(scale(settings, "median"), Math.log(ratio) / z, settings);
        }
        if (given.equals(List.of("mean", "sd"))) {
            double variance = Math.log1p(Math.pow(scale(settings, "sd") / scale(settings, "mean"), 2));
            return lognormal(scale(settings, "mean") * Math.exp(-variance / 2), Math.sqrt(variance), settings);
        }
        throw settings.invalid("takes median and sigma, or median and p99, or mean and sd. It has "
                + (given.isEmpty() ? "none of them" : String.join(", ", given)) + ".");
    }

    private static LatencyModel lognormal(double median, double sigma, Settings settings) {
        double shift = shift(settings);
        return Independent.of(Standard.NORMAL, z -> finite(shift + median * Math.exp(sigma * z)))
                .withTail(time -> NormalDistribution.of(0, 1)
                        .survivalProbability(Math.log(Math.max(0, time - shift) / median) / sigma));
    }

    private interface Parameters {
        double draw(double shape, RandomGenerator random);
    }

    private static LatencyModel shaped(Settings settings, Parameters unit, DoubleBinaryOperator tail) {
        double scale = scale(settings, "scale");
        double shape = Require.positive(settings, "shape");
        double shift = shift(settings);
        return Independent.of(random -> finite(shift + scale * unit.draw(shape, random)))
                .withTail(time -> tail.applyAsDouble(shape, Math.max(0, time - shift) / scale));
    }

    /** A draw that overflows is a task that blocks its server, not one that is lost. */
    static double finite(double nanos) {
        return Math.min(nanos, 1e30);
    }

    static double nanos(Settings settings, String name) {
        return (double) settings.duration(name).toNanos();
    }

    private static double scale(Settings settings, String name) {
        return (double) Require.positiveNanos(settings, name);
    }

    private static double shift(Settings settings) {
        return nanos(settings, "shift");
    }
}
