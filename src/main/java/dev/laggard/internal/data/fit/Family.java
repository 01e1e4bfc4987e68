package dev.laggard.internal.data.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.ExponentialDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.ParetoDistribution;
import org.apache.commons.statistics.distribution.UniformContinuousDistribution;
import org.apache.commons.statistics.distribution.WeibullDistribution;

/** The parametric latency models. Each has a time for its first parameter, and most have a second. */
enum Family {
    EXPONENTIAL,
    LOGNORMAL,
    GAMMA,
    WEIBULL,
    PARETO,
    UNIFORM;

    /** What a scenario can hold, in milliseconds. */
    private static final double SHORTEST = 1e-5;

    private static final double LONGEST = 1e11;

    String type() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Throws {@link IllegalArgumentException} for parameters that a scenario could not hold. */
    Law law(double first, double second, double shift) {
        boolean holdable = first < LONGEST
                && (this == UNIFORM ? second < LONGEST : first > SHORTEST && second > 1e-4 && second < 1e6);
        if (!holdable) {
            throw new IllegalArgumentException("out of range");
        }
        ContinuousDistribution distribution = switch (this) {
            case EXPONENTIAL -> ExponentialDistribution.of(first);
            case LOGNORMAL -> LogNormalDistribution.of(Math.log(first), second);
            case GAMMA -> GammaDistribution.of(second, first);
            case WEIBULL -> WeibullDistribution.of(second, first);
            case PARETO -> ParetoDistribution.of(first, second);
            case UNIFORM -> UniformContinuousDistribution.of(first, second);
        };
        return new Law.Single(this, first, second, shift, distribution);
    }

    String settings(double first, double second) {
        return switch (this) {
            case EXPONENTIAL -> "mean = " + Law.time(first);
            case LOGNORMAL -> "median = " + Law.time(first) + ", sigma = " + Law.number(second);
            case GAMMA, WEIBULL, PARETO -> "scale = " + Law.time(first) + ", shape = " + Law.number(second);
            case UNIFORM -> "low = " + Law.time(first) + ", high = " + Law.time(second);
        };
    }

    /**
     * The family as a search over unbounded coordinates. Whatever must stay below the first measurement is written as
     * a logarithmic gap under it, which keeps the search well scaled when the times are large and close together.
     */
    Search search(Observed sample, boolean shifted) {
        double ceiling = sample.edge(1);
        DoubleUnaryOperator under = gap -> Math.max(0, ceiling - Math.exp(gap));
        double narrow = Math.log(ceiling - sample.edge(0) + 1e-9);
        if (this == UNIFORM) {
            double top = sample.edge(sample.times().length - (sample.censored() > 0 ? 0 : 1));
            return new Search(at -> law(under.applyAsDouble(at[0]), top + Math.exp(at[1]), 0), List.of(new double[] {
                narrow, Math.log((top - ceiling) / 20 + 1e-6)
            }));
        }
        if (this == PARETO) {
            double shape = -Math.log(sample.mean(time -> Math.log(Math.max(time, ceiling) / ceiling)) + 1e-6);
            return new Search(
                    at -> {
                        double start = under.applyAsDouble(at[0]);
                        double scale = shifted ? start / (1 + Math.exp(at[2])) : start;
                        return law(scale, Math.exp(at[1]), start - scale);
                    },
                    shifted
                            ? List.of(new double[] {narrow, shape, 0}, new double[] {narrow, 0.5, 4})
                            : List.of(new double[] {narrow, shape}));
        }
        int own = this == EXPONENTIAL ? 1 : 2;
        double spread = Math.max(sample.times()[sample.times().length / 2] - sample.times()[0], 1e-6);
        DoubleStream gaps = shifted
                ? DoubleStream.of(narrow, Math.log(Math.min(spread, ceiling) / 3))
                : DoubleStream.of(Double.POSITIVE_INFINITY);
        return new Search(
                at -> {
                    double second = own == 1 ? 1 : Math.exp(at[1]);
                    // A gamma is searched by its mean, which unlike its scale hardly moves with its shape.
                    return law(
                            Math.exp(at[0]) / (this == GAMMA ? second : 1),
                            second,
                            shifted ? under.applyAsDouble(at[own]) : 0);
                },
                gaps.mapToObj(gap -> DoubleStream.concat(
                                        Arrays.stream(guess(sample, under.applyAsDouble(gap))),
                                        DoubleStream.of(gap).limit(shifted ? 1 : 0))
                                .toArray())
                        .toList());
    }

    /** Coordinates that match the moments of the times past a shift. */
    private double[] guess(Observed sample, double shift) {
        double mean = Math.max(sample.mean(time -> time - shift), 10 * SHORTEST);
        DoubleUnaryOperator log = time -> Math.log(Math.max(time - shift, mean / 1e4));
        double logMean = sample.mean(log);
        double logSd = Math.max(2e-3, Math.sqrt(sample.mean(time -> Math.pow(log.applyAsDouble(time) - logMean, 2))));
        return switch (this) {
            case LOGNORMAL -> new double[] {logMean, Math.log(logSd)};
            case GAMMA -> new double[] {Math.log(mean), -2 * Math.log(logSd)};
            case WEIBULL -> new double[] {logMean + 0.45 * logSd, Math.log(1.28 / logSd)};
            default -> new double[] {Math.log(mean)};
        };
    }
}
