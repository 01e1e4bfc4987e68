package dev.laggard.internal.settings;

import dev.laggard.settings.BadInputException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Times with units, converted exactly to and from whole nanoseconds. */
public final class Durations {
    public static final String UNITS = "ns, us, ms, s, m, h or d";

    private static final Pattern TIME =
            Pattern.compile("([+-]?(?:\\d{1,40}\\.?\\d{0,40}|\\.\\d{1,40})(?:[eE][+-]?\\d{1,3})?)\\h*(\\p{L}+)");

    private Durations() {}

    /** The nanoseconds in one of this unit. */
    public static OptionalLong unit(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "ns", "nsec", "nano", "nanos", "nanosecond", "nanoseconds" -> OptionalLong.of(1);
            case "us", "µs", "μs", "usec", "micro", "micros", "microsecond", "microseconds" -> OptionalLong.of(1_000);
            case "ms", "msec", "milli", "millis", "millisecond", "milliseconds" -> OptionalLong.of(1_000_000);
            case "s", "sec", "secs", "second", "seconds" -> OptionalLong.of(1_000_000_000);
            case "m", "min", "minute", "minutes" -> OptionalLong.of(60_000_000_000L);
            case "h", "hour", "hours" -> OptionalLong.of(3_600_000_000_000L);
            case "d", "day", "days" -> OptionalLong.of(86_400_000_000_000L);
            default -> OptionalLong.empty();
        };
    }

    /** The nanoseconds in a text such as {@code 2.5ms}, if it is a number and a unit. */
    public static Optional<BigDecimal> nanos(String text) {
        Matcher time = TIME.matcher(text.strip());
        OptionalLong unit = time.matches() ? unit(time.group(2)) : OptionalLong.empty();
        return unit.isEmpty()
                ? Optional.empty()
                : Optional.of(new BigDecimal(time.group(1)).multiply(BigDecimal.valueOf(unit.getAsLong())));
    }

    /**
     * Parses a duration.
     *
     * @param invalid makes the error from the rest of a sentence about the setting
     */
    public static Duration parse(String text, Function<String, BadInputException> invalid) {
        BigDecimal nanos = nanos(text)
                .orElseThrow(() -> invalid.apply(
                        Numbers.parse(text).isPresent()
                                ? "needs a unit, as in " + text + "ms. The units are " + UNITS
                                : "must be a duration such as 10ms, not " + Causes.quote(text) + ". The units are "
                                        + UNITS));
        if (nanos.signum() < 0) {
            throw invalid.apply("cannot be negative, and is " + text);
        }
        if (nanos.compareTo(BigDecimal.valueOf(Long.MAX_VALUE / 2)) > 0) {
            throw invalid.apply("is " + text + ", past the limit of 146 years");
        }
        return Duration.ofNanos(nanos.setScale(0, RoundingMode.HALF_UP).longValue());
    }

    /** Exact text that {@link #parse} reads back. */
    public static String text(Duration duration) {
        return millis(BigDecimal.valueOf(duration.toNanos())) + "ms";
    }

    public static String millis(BigDecimal nanos) {
        return nanos.movePointLeft(6).stripTrailingZeros().toPlainString();
    }
}
