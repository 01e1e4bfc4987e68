package dev.laggard.internal.run.search;

import dev.laggard.internal.base.config.Amount;
import dev.laggard.internal.base.text.Numbers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * The range of values that a search covers, and how it is cut up: by ratios, unless it touches 0. The values that it
 * picks have few digits.
 *
 * @param within two values that need not be whole count as one if they differ by this share
 */
record SearchRange(Amount.Form form, double from, double to, double within) {
    private static final int MOST_DOUBLINGS = 64;
    private static final int EVEN_STEPS = 8;
    private static final int MOST_COARSE = 16;
    private static final double NANOSECOND = 1e-6;

    /** A value this small beside the range's ends is not told from 0. */
    private static final double NEARLY_ZERO = 1e-16;

    boolean isWhole() {
        return form == Amount.Form.WHOLE;
    }

    /** A value as a scenario has it. */
    String text(double value) {
        return form == Amount.Form.DURATION
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString() + "ms"
                : Numbers.text(value);
    }

    /** Values from one end to the other, each about twice or half the last. */
    List<Double> doublings(boolean rising) {
        if (!isOneSided()) {
            return spaced(EVEN_STEPS, rising);
        }
        double start = rising ? from : to;
        double end = rising ? to : from;
        if (Math.abs(logRatio()) > MOST_DOUBLINGS * Math.log(2)) {
            return spaced(MOST_DOUBLINGS, rising);
        }
        double factor = Math.abs(end) > Math.abs(start) ? 2 : 0.5;
        List<Double> values = new ArrayList<>(List.of(start));
        for (double value = start * factor; from < value && value < to; value *= factor) {
            values.add(rounded(value, within * Math.abs(value) / 2));
        }
        values.add(end);
        return values.stream().distinct().toList();
    }

    /** A first look at the whole range: every value if they are few, and otherwise about one in each decade, or nine. */
    List<Double> coarse() {
        if (isWhole() && to - from < MOST_COARSE) {
            return DoubleStream.iterate(from, value -> value <= to, value -> value + 1)
                    .boxed()
                    .toList();
        }
        double decades = isOneSided() ? Math.abs(logRatio()) / Math.log(10) : 0;
        return spaced((int) Math.max(EVEN_STEPS, Math.min(2 * MOST_COARSE, Math.round(decades))), true);
    }

    /** A value about half-way between two, or nothing if they count as neighbours. */
    OptionalDouble between(double one, double other) {
        double low = Math.min(one, other);
        double high = Math.max(one, other);
        double nearer = Math.min(Math.abs(low), Math.abs(high));
        double finest = form == Amount.Form.DURATION ? 1.5 * NANOSECOND : NEARLY_ZERO * Math.max(-from, to);
        if (high - low
                <= (isWhole() ? 1 : Math.max(within * nearer, isOneSided() && form == Amount.Form.REAL ? 0 : finest))) {
            return OptionalDouble.empty();
        }
        double middle = low < 0 && high > 0
                ? 0
                : nearer == 0
                        ? (low + high) / (isWhole() ? 2 : 10)
                        : Math.copySign(Math.sqrt(Math.abs(low)) * Math.sqrt(Math.abs(high)), low);
        double value = rounded(middle, Math.min(middle - low, high - middle) / 4);
        value = isWhole() ? Math.max(low + 1, Math.min(high - 1, value)) : value;
        return low < value && value < high ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    /** Where the values that may be the answer begin, past one that is not and towards one that may be. */
    double justPast(double excluded, double towards) {
        return isWhole() ? excluded + Math.signum(towards - excluded) : excluded;
    }

    private List<Double> spaced(int steps, boolean rising) {
        DoubleUnaryOperator at = step -> isOneSided()
                ? Math.copySign(Math.exp(Math.log(Math.abs(from)) + logRatio() * step / steps), from)
                : from + (to / steps - from / steps) * step;
        TreeSet<Double> values = new TreeSet<>(List.of(from, to));
        for (int step = 1; step < steps; step++) {
            double value = at.applyAsDouble(step);
            double gap = Math.min(value - at.applyAsDouble(step - 1), at.applyAsDouble(step + 1) - value);
            values.add(Math.max(from, Math.min(to, rounded(value, gap / 8))));
        }
        return List.copyOf(rising ? values : values.descendingSet());
    }

    private boolean isOneSided() {
        return from > 0 || to < 0;
    }

    private double logRatio() {
        return Math.log(Math.abs(to)) - Math.log(Math.abs(from));
    }

    /** The number with the fewest digits that is this near. */
    private double rounded(double value, double slack) {
        if (isWhole()) {
            return Math.rint(value) + 0.0;
        }
        BigDecimal exact = BigDecimal.valueOf(Math.abs(value) <= slack ? 0 : value);
        BigDecimal rounded = exact;
        for (int digits = 15; digits > 0; digits--) {
            BigDecimal shorter = exact.round(new MathContext(digits));
            rounded = Math.abs(shorter.doubleValue() - value) <= slack ? shorter : rounded;
        }
        return (form == Amount.Form.DURATION ? rounded.setScale(6, RoundingMode.HALF_UP) : rounded).doubleValue();
    }
}
