package dev.laggard.internal.base.config;

import dev.laggard.internal.base.text.Numbers;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/** Numbers written as {@code 99%}. The decimal point is moved, so {@code 99.9%} is 0.999 to the last bit. */
public final class Percentages {
    private Percentages() {}

    /** The number that a percentage stands for, or empty for any other text. */
    public static OptionalDouble parse(String text) {
        return Numbers.parse(text.strip()).isPresent() ? OptionalDouble.empty() : Numbers.parse(plain(text));
    }

    /** A percentage as a plain number, so "0.1" for "10%", and any other text as it is. */
    public static String plain(String text) {
        return decimal(text.strip())
                .map(share -> share.scale() <= 0
                        ? share.toPlainString()
                        : share.toString().toLowerCase(Locale.ROOT))
                .orElse(text);
    }

    private static Optional<BigDecimal> decimal(String text) {
        // French and German typography put a no-break space before the sign.
        String number = text.endsWith("%") ? text.replaceFirst("\\h?%$", "").strip() : "";
        try {
            return Numbers.parse(number).isPresent()
                    ? Optional.of(new BigDecimal(number).scaleByPowerOfTen(-2).stripTrailingZeros())
                    : Optional.empty();
        } catch (NumberFormatException | ArithmeticException exponentPastAnInt) {
            return Optional.empty();
        }
    }
}
