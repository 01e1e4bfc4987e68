package dev.laggard.internal.fit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.apache.commons.statistics.distribution.ContinuousDistribution;

/** A fitted distribution, which can say how a scenario writes it. */
public sealed interface Law {
    /** P(T > t). */
    double survival(double time);

    String name();

    /** The law as a latency model's settings, in HOCON. */
    String settings();

    default double quantile(double share) {
        double low = 0;
        double high = 1e-6;
        while (survival(high) > 1 - share && high < 1e300) {
            high *= 2;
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
            return "mixture of " + fast.name() + " and " + slow.name();
        }

        @Override
        public String settings() {
            return "{\n  type = mixture\n  parts = [\n    { weight = " + number(weight) + ", model " + fast.settings()
                    + " }\n    { weight = " + number(1 - weight) + ", model " + slow.settings() + " }\n  ]\n}";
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
