package dev.laggard.internal.present.figure;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Finite numbers as they are printed in figures and tables. */
public final class Decimals {
    private Decimals() {}

    /** Every digit and no spare one: 0.0005, 4096 or 1e-14. */
    public static String exact(double value) {
        return exact(BigDecimal.valueOf(value));
    }

    public static String exact(BigDecimal value) {
        BigDecimal number = value.stripTrailingZeros();
        return exponent(number) < -4 || exponent(number) > 8 ? scientific(number) : number.toPlainString();
    }

    /** Three significant digits, or all those before the point: 0.500, 4096 or 1.07e-4. */
    static String rounded(double value) {
        if (value == 0) {
            return "0";
        }
        BigDecimal number = BigDecimal.valueOf(value).round(new MathContext(3));
        number = number.setScale(number.scale() + 3 - number.precision(), RoundingMode.UNNECESSARY);
        if (exponent(number) < -3 || exponent(number) > 8) {
            return scientific(number);
        }
        return exponent(number) > 2 ? Long.toString(Math.round(value)) : number.toPlainString();
    }

    /** The power of ten of the first digit. */
    public static int exponent(BigDecimal number) {
        return number.signum() == 0 ? 0 : number.precision() - number.scale() - 1;
    }

    private static String scientific(BigDecimal number) {
        return number.scaleByPowerOfTen(-exponent(number)).toPlainString() + "e" + exponent(number);
    }
}
