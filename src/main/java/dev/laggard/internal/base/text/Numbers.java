package dev.laggard.internal.base.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.OptionalDouble;

/** Numbers as text, whatever the locale. */
public final class Numbers {
    private Numbers() {}

    /** A finite decimal number. Java's other spellings, such as {@code 1d} or hexadecimal, are not numbers here. */
    public static OptionalDouble parse(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if ((c < '0' || c > '9') && c != '.' && c != '-' && c != '+' && c != 'e' && c != 'E') {
                return OptionalDouble.empty();
            }
        }
        try {
            double value = Double.parseDouble(text);
            return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
        } catch (NumberFormatException e) {
            return OptionalDouble.empty();
        }
    }

    /** Text that reads back as the same number, with no {@code .0} on a whole one. */
    public static String text(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : Double.toString(value);
    }

    /** The number to a few significant digits, for people. */
    public static String rounded(double value, int digits) {
        if (!Double.isFinite(value) || value == 0) {
            return Double.isNaN(value) ? "-" : text(value);
        }
        if (Math.abs(value) < 1e-3 || Math.abs(value) >= 1e7) {
            return String.format(Locale.ROOT, "%." + (digits - 1) + "e", value);
        }
        return new BigDecimal(value, new MathContext(digits))
                .stripTrailingZeros()
                .toPlainString();
    }

    /** A count with commas between its thousands. */
    public static String grouped(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    /** A count and its noun: "1 trial", "2,000 trials". */
    public static String count(long count, String noun) {
        return grouped(count) + " " + noun + (count == 1 ? "" : "s");
    }

    /** What ends a list from which so many are left out: " and 3 more", or nothing. */
    public static String andMore(long leftOut) {
        return leftOut > 0 ? " and " + grouped(leftOut) + " more" : "";
    }

    /** A share to three digits, or to as many more as tell it from 100%. */
    public static String percent(double share) {
        int digits = share > 0.99 && share < 1 ? 2 + (int) -Math.log10(1 - share) : 3;
        return rounded(100 * share, digits) + "%";
    }
}
