package dev.laggard.internal.present.figure.draw;

import dev.laggard.internal.present.figure.Decimals;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Chooses round values between two places on an axis, as many as there is room for, given how much each label takes up. */
record Ticks(double from, double to, double pointsPerUnit, boolean log, ToDoubleFunction<Label> room) {
    private static final int MOST_OWN = 12;
    private static final int[] DECADE_STEPS = {1, 2, 3, 4, 5, 10, 20, 25, 50, 100, 200, 400};

    /** A place on an axis, which is the value's logarithm if the axis is logarithmic. */
    record Tick(double at, Label label) {}

    /** The ticks with labels, and the places of those without. */
    record Chosen(List<Tick> major, List<Double> minor) {}

    /**
     * Chooses.
     *
     * @param own ascending values to label if they all fit, as a sweep's 128, 256 and 512 are better than round ones
     * @param whole whether there is nothing between whole numbers
     */
    Chosen choose(double[] own, boolean whole) {
        if (own.length > 1 && own.length <= MOST_OWN) {
            List<BigDecimal> values = Arrays.stream(own)
                    .mapToObj(value -> BigDecimal.valueOf(value).stripTrailingZeros())
                    .toList();
            List<Tick> all = ticks(values);
            boolean brief = values.stream().allMatch(value -> value.precision() <= (whole ? 7 : 3));
            if (brief && fit(all) && (log || isEven(all))) {
                return new Chosen(all, List.of());
            }
            List<Tick> half = IntStream.range(0, all.size())
                    .filter(i -> i % 2 == 0)
                    .mapToObj(all::get)
                    .toList();
            if (brief && log && isEven(all) && half.size() > 2 && fit(half)) {
                return new Chosen(half, all.stream().map(Tick::at).toList());
            }
        }
        return log ? logarithmic(whole) : new Chosen(even(from, to, whole), List.of());
    }

    private static boolean isEven(List<Tick> ticks) {
        double step = ticks.get(1).at - ticks.get(0).at;
        return IntStream.range(1, ticks.size())
                .allMatch(i -> Math.abs(ticks.get(i).at - ticks.get(i - 1).at - step) < 1e-6 * step);
    }

    private Chosen logarithmic(boolean whole) {
        List<Double> minor = (pointsPerUnit >= 28 ? multiples(1, 1, 2, 3, 4, 5, 6, 7, 8, 9) : multiples(1, 1))
                .stream().map(Tick::at).filter(at -> pointsPerUnit >= 3).toList();
        List<Tick> thirds = multiples(1, 1, 2, 5);
        if (to - from < 1 && thirds.size() < 3) {
            return new Chosen(even(StrictMath.pow(10, from), StrictMath.pow(10, to), whole), List.of());
        }
        if (multiples(1, 1).size() < 3 && fit(thirds)) {
            return new Chosen(thirds, minor);
        }
        return new Chosen(
                Arrays.stream(DECADE_STEPS)
                        .mapToObj(step -> multiples(step, 1))
                        .filter(this::fit)
                        .findFirst()
                        .orElse(List.of()),
                minor);
    }

    /** These digits times each power of ten whose exponent is a multiple of the step. */
    private List<Tick> multiples(int step, int... digits) {
        List<BigDecimal> values = new ArrayList<>();
        for (int power = (int) Math.floor(from); power <= to; power++) {
            for (int digit : digits) {
                double at = power + StrictMath.log10(digit);
                if (power % step == 0 && at >= from && at <= to) {
                    values.add(BigDecimal.valueOf(digit, -power));
                }
            }
        }
        return ticks(values);
    }

    /** Values at even steps of 1, 2 or 5 times a power of ten. */
    private List<Tick> even(double least, double most, boolean whole) {
        BigDecimal low = BigDecimal.valueOf(least);
        BigDecimal high = BigDecimal.valueOf(Math.min(most, Double.MAX_VALUE));
        int finest = Decimals.exponent(high.subtract(low)) - 1;
        for (int power = whole ? Math.max(0, finest) : finest; ; power++) {
            for (int digit : new int[] {1, 2, 5}) {
                BigDecimal step = BigDecimal.valueOf(digit, -power);
                List<BigDecimal> values = new ArrayList<>();
                BigDecimal value = low.divide(step, 0, RoundingMode.CEILING).multiply(step);
                for (; value.compareTo(high) <= 0; value = value.add(step)) {
                    values.add(value);
                }
                values.removeIf(each -> log && each.signum() == 0);
                if (values.size() <= MOST_OWN && fit(ticks(values))) {
                    return ticks(values);
                }
            }
        }
    }

    private boolean fit(List<Tick> ticks) {
        return IntStream.range(1, ticks.size())
                .allMatch(i -> (ticks.get(i).at - ticks.get(i - 1).at) * pointsPerUnit
                        >= (room.applyAsDouble(ticks.get(i).label) + room.applyAsDouble(ticks.get(i - 1).label)) / 2);
    }

    /** All are written out, or else all have a power of ten. */
    private List<Tick> ticks(List<BigDecimal> values) {
        boolean powers = values.stream()
                .allMatch(value -> value.stripTrailingZeros().unscaledValue().equals(BigInteger.ONE));
        boolean plain = values.stream()
                .mapToInt(Decimals::exponent)
                .allMatch(power -> power >= (log ? -3 : -4) && power <= (log && powers ? 4 : 6));
        return values.stream()
                .map(value ->
                        new Tick(place(value), plain ? plain(log ? value.stripTrailingZeros() : value) : raised(value)))
                .toList();
    }

    private double place(BigDecimal value) {
        return log ? StrictMath.log10(value.unscaledValue().doubleValue()) - value.scale() : value.doubleValue();
    }

    private static Label plain(BigDecimal value) {
        return Label.of(value.signum() == 0 ? "0" : value.toPlainString().replace('-', '−'));
    }

    private static Label raised(BigDecimal value) {
        if (value.signum() == 0) {
            return Label.of("0");
        }
        int power = Decimals.exponent(value);
        String digits =
                plain(value.scaleByPowerOfTen(-power).stripTrailingZeros()).text();
        return new Label(
                digits.equals("1") ? "10" : digits + "×10",
                Integer.toString(power).replace('-', '−'));
    }
}
