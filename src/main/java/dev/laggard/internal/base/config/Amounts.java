package dev.laggard.internal.base.config;

import static java.util.Objects.requireNonNull;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.text.Durations;
import dev.laggard.internal.base.text.Numbers;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads one section's numbers and durations, each of which may be a formula where the scenario has {@link Formulas}. */
record Amounts(Section section) {
    /** A formula, and then a unit. N and K are the only letters that may touch the unit. */
    private static final Pattern UNIT_LAST = Pattern.compile("(?s)(.*(?:[^\\p{L}]|(?<!\\p{L})[NK]))(\\p{L}{1,12})");

    /** A value this near to a whole number is that number: 0.07 * N is 7 at N = 100, and not 8. */
    private static final double ROUNDING = 1e-13;

    /** A number that need not be whole, and so may be a percentage. */
    double number(String name, Value.Scalar value) {
        OptionalDouble share = Percentages.parse(value.text());
        if (share.isEmpty()) {
            return number(name, value, DoubleUnaryOperator.identity());
        }
        cameTo(name, value.text(), Percentages.plain(value.text()));
        return share.getAsDouble();
    }

    /** A number as it is written, or a formula rounded up. */
    double roundedUp(String name, Value.Scalar value) {
        return number(name, value, number -> {
            double nearest = Math.rint(number);
            return (Math.abs(number - nearest) <= ROUNDING * Math.max(100, Math.abs(number))
                            ? nearest
                            : Math.ceil(number))
                    + 0.0;
        });
    }

    long whole(String name, Value.Scalar value) {
        double number = roundedUp(name, value);
        String text = value.text().strip();
        try {
            return (Numbers.parse(text).isPresent() ? new BigDecimal(text) : new BigDecimal(number)).longValueExact();
        } catch (ArithmeticException | NumberFormatException e) {
            throw section.invalid(
                    name,
                    (Math.abs(number) > 9e18 ? "is too large at " : "must be a whole number, not ")
                            + Causes.quote(value.text()));
        }
    }

    /** For a setting that is a formula as a rule, whose errors say no more than that. */
    double formula(String name, String text, DoubleUnaryOperator rounding) {
        return Numbers.parse(text).stream()
                .map(rounding)
                .findFirst()
                .orElseGet(() -> compute(
                        name,
                        text,
                        "",
                        rounding,
                        cause -> "must be a formula in N and K, and " + Causes.quote(text) + " is not: " + cause));
    }

    /** Only 0 needs no unit. */
    Duration duration(String name, String text) {
        if (text.strip().equals("0")) {
            return Duration.ZERO;
        }
        if (Durations.nanos(text).isPresent() || Numbers.parse(text).isPresent() || section.formulas() == null) {
            return Durations.parse(text, problem -> section.invalid(name, problem));
        }
        String expected = "must be a duration such as 10ms, not " + Causes.quote(text) + ". ";
        MatchResult parts = unitLast(text)
                .orElseThrow(() -> section.invalid(
                        name,
                        expected + "The units are " + Durations.UNITS
                                + ". A formula has its unit last, as in \"200 / K ms\""));
        double amount = compute(
                name,
                parts.group(1).strip(),
                parts.group(2),
                DoubleUnaryOperator.identity(),
                cause -> expected + "Nor is it a formula with one unit, last: " + cause);
        return Durations.parse(Numbers.text(amount) + parts.group(2), problem -> section.invalid(name, problem));
    }

    /** Whether a text is meant as a duration, and not as a part's name. */
    static boolean isDuration(String text) {
        return text.matches("(?s)[-+.\\d(].*")
                || (!text.matches("[\\w.-]+") && unitLast(text).isPresent());
    }

    private static Optional<MatchResult> unitLast(String text) {
        Matcher parts = UNIT_LAST.matcher(text.strip());
        return parts.matches() && Durations.unit(parts.group(2)).isPresent()
                ? Optional.of(parts.toMatchResult())
                : Optional.empty();
    }

    private double number(String name, Value.Scalar value, DoubleUnaryOperator rounding) {
        String text = value.text().strip();
        return Numbers.parse(text).orElseGet(() -> {
            String expected = "must be a finite number, not " + Causes.quote(value.text()) + ".";
            if (section.formulas() == null) {
                throw value.place().error(section.named(name) + " " + expected);
            }
            if (text.matches("[\\d.]+K")) {
                section.warn(
                        name,
                        "is read as " + text.replace("K", " * K")
                                + ", where K is the batch, and not as thousands. Add the * to say so");
            }
            return compute(name, text, "", rounding, cause -> expected + " Nor is it a formula: " + cause);
        });
    }

    private double compute(
            String name, String text, String unit, DoubleUnaryOperator rounding, UnaryOperator<String> refusal) {
        section.remark(name, "");
        Formulas.Quantity value = requireNonNull(section.formulas()).value(section, name, text, refusal);
        String where = section.where(value.variables());
        if (!Double.isFinite(value.number())) {
            throw section.invalid(name, "must be finite, and " + Causes.quote(text) + " is " + value.number() + where);
        }
        double number = rounding.applyAsDouble(value.number());
        String shown = (number == Math.rint(number) ? Numbers.text(number) : Numbers.rounded(number, 7)) + unit + where;
        cameTo(name, text, shown);
        return number;
    }

    private void cameTo(String name, String text, String shown) {
        section.cameTo(name, shown);
        section.remark(name, " " + Causes.quote(text) + " comes to " + shown + ".");
    }
}
