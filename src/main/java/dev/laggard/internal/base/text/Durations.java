package dev.laggard.internal.base.text;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.settings.BadInputException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Times with units, converted exactly to and from whole nanoseconds. */
public final class Durations {
    public static final String UNITS = "ns, us, ms, s, m, h or d";

    private static final Pattern TIME =
            Pattern.compile("([+-]?(?:\\d{1,40}\\.?\\d{0,40}|\\.\\d{1,40})(?:[eE][+-]?\\d{1,3})?)\\h*(\\p{L}+)");

    private static final String AMOUNT = "(\\d{1,18}(?:\\.\\d{1,18})?)";

    /** Days, hours, minutes and seconds, as Go, pandas, Python, Slurm, Nextflow, Excel and ISO 8601 write them. */
    private static final List<Pattern> COMPOUND = Stream.of(
                    "()(?:#h)?#m#s",
                    "(?=.* \\d)(?:#d ?)?(?:#h ?)?(?:#m ?)?(?:#s)?",
                    "(\\d{1,9}) days?,? \\+?(\\d{1,2}):(\\d\\d):#",
                    "(?:(\\d{1,3})-)?(\\d{1,6}):(\\d\\d):(\\d{1,2}(?:[.,]\\d{1,18})?)",
                    "()()(\\d{1,6}):([0-5]\\d[.,]\\d{1,18})",
                    "P(?:#D)?T(?=\\d)(?:#H)?(?:#M)?(?:#S)?")
            .map(form -> Pattern.compile(form.replace("#", AMOUNT)))
            .toList();

    private static final long[] COMPOUND_SECONDS = {86_400, 3_600, 60, 1};

    private Durations() {}

    /** The nanoseconds in a time of several parts: {@code 1m2.5s}, {@code 1-02:03:04}, {@code 1:02.5} or {@code PT0.5S}. */
    public static OptionalDouble compound(String text) {
        for (Pattern form : COMPOUND) {
            Matcher time = form.matcher(text);
            if (time.matches()) {
                BigDecimal seconds = BigDecimal.ZERO;
                for (int i = 0; i < COMPOUND_SECONDS.length; i++) {
                    String amount = time.group(i + 1);
                    if (amount != null && !amount.isEmpty()) {
                        seconds = seconds.add(new BigDecimal(amount.replace(',', '.'))
                                .multiply(BigDecimal.valueOf(COMPOUND_SECONDS[i])));
                    }
                }
                return OptionalDouble.of(Math.rint(seconds.movePointRight(9).doubleValue()));
            }
        }
        return OptionalDouble.empty();
    }

    /** The short name of the unit with this many nanoseconds. */
    public static String unitName(long nanos) {
        return Stream.of("ns", "us", "ms", "s", "m", "h", "d")
                .filter(name -> unit(name).orElseThrow() == nanos)
                .findFirst()
                .orElseThrow();
    }

    /** The nanoseconds in one of this unit. */
    public static OptionalLong unit(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "ns", "nsec", "nsecs", "nano", "nanos", "nanosecond", "nanoseconds" -> OptionalLong.of(1);
            case "us", "µs", "μs", "usec", "usecs", "micro", "micros", "microsecond", "microseconds" ->
                OptionalLong.of(1_000);
            case "ms", "msec", "msecs", "milli", "millis", "millisecond", "milliseconds" -> OptionalLong.of(1_000_000);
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
