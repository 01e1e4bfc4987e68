package dev.laggard.internal.data.fit;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.statistics.distribution.ContinuousDistribution;

/** A fitted distribution, which can say how a scenario writes it. */
public sealed interface Law {
    /** P(T > t). */
    double survival(double time);

    String name();

    /** The law as a latency model's settings, in HOCON. */
    String settings();

    /** This law, but for a share of the requests that are lost. */
    default Law losing(double share) {
        return share > 0 ? new Mixture(1 - share, this, new Never()) : this;
    }

    default double quantile(double share) {
        double low = 0;
        double high = 1e-6;
        while (survival(high) > 1 - share && high < 1e300) {
            high *= 2;
        }
        if (high >= 1e300) {
            return Double.POSITIVE_INFINITY;
        }
        for (int i = 0; i < 60; i++) {
            double middle = (low + high) / 2;
            if (survival(middle) > 1 - share) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    /** One family's distribution, plus a shift. */
    record Single(Family family, double first, double second, double shift, ContinuousDistribution unshifted)
            implements Law {
        @Override
        public double survival(double time) {
            return Double.isInfinite(time) ? 0 : unshifted.survivalProbability(time - shift);
        }

        @Override
        public String name() {
            return (shift > 0 ? "shifted " : "") + family.type();
        }

        @Override
        public String settings() {
            return "{ type = " + family.type() + ", " + family.settings(first, second)
                    + (shift > 0 ? ", shift = " + time(shift) : "") + " }";
        }
    }

    record Mixture(double weight, Law fast, Law slow) implements Law {
        @Override
        public double survival(double time) {
            return weight * fast.survival(time) + (1 - weight) * slow.survival(time);
        }

        @Override
        public String name() {
            return slow instanceof Never
                    ? fast.name() + ", or no reply"
                    : "mixture of " + fast.name() + " and " + slow.name();
        }

        /** A mixture inside this one is written as parts of it. */
        @Override
        public String settings() {
            Map<String, Double> parts = new LinkedHashMap<>();
            gather(this, 1, parts);
            return parts.entrySet().stream()
                    .map(part -> "    { weight = " + number(part.getValue()) + ", model " + part.getKey() + " }\n")
                    .collect(joining("", "{\n  type = mixture\n  parts = [\n", "  ]\n}"));
        }

        private static void gather(Law law, double share, Map<String, Double> parts) {
            if (law instanceof Mixture mixture) {
                gather(mixture.fast(), share * mixture.weight(), parts);
                gather(mixture.slow(), share * (1 - mixture.weight()), parts);
            } else if (share > 0) {
                parts.merge(law.settings(), share, Double::sum);
            }
        }
    }

    /** A request that is lost. */
    record Never() implements Law {
        @Override
        public double survival(double time) {
            return Double.isInfinite(time) ? 0 : 1;
        }

        @Override
        public String name() {
            return "no reply";
        }

        @Override
        public String settings() {
            return "{ type = bernoulli, p = 1 }";
        }
    }

    record Constant(double time) implements Law {
        @Override
        public double survival(double at) {
            return at < time ? 1 : 0;
        }

        @Override
        public String name() {
            return "constant";
        }

        @Override
        public String settings() {
            return "{ type = constant, time = " + Law.time(time) + " }";
        }
    }

    /** A time to the nanosecond, or to seven digits if that is coarser. */
    static String time(double millis) {
        return new BigDecimal(millis, new MathContext(7))
                        .setScale(6, RoundingMode.HALF_UP)
                        .stripTrailingZeros()
                        .toPlainString()
                + "ms";
    }

    static String number(double value) {
        return new BigDecimal(value, new MathContext(6)).stripTrailingZeros().toPlainString();
    }
}
