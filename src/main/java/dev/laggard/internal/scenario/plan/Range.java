package dev.laggard.internal.scenario.plan;

import dev.laggard.internal.base.config.Formulas;
import dev.laggard.internal.base.config.Section;
import dev.laggard.internal.base.config.Surroundings;
import dev.laggard.internal.base.config.Value;
import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.formula.Formula;
import dev.laggard.internal.base.text.Durations;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.settings.BadInputException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A sweep's axis that is written as {@code { from, to, step }} or {@code { from, to, times }}. Its arithmetic is decimal. */
final class Range {
    static final List<String> SETTINGS = List.of("from", "to", "step", "times");

    /** The settings whose values are rounded up, so that {@code times = 1.5} suits them. */
    private static final Set<String> COUNTS = Set.of("servers", "batch", "rounds");

    private static final MathContext WORKING = new MathContext(40);
    private static final MathContext SHOWN = new MathContext(13);

    /** A value this near to the end, as a share of that and of the last stride, is the end: a step of 1/3 has no exact decimal. */
    private static final BigDecimal NEAR = new BigDecimal("1e-9");

    /** The range makes the points, so it has no N or K. */
    private static final Formulas CONSTANTS = new Formulas() {
        @Override
        public Quantity value(Section section, String name, String text, UnaryOperator<String> refusal) {
            Formula formula = Formula.read(section, name, text, List.of("N", "K"), refusal);
            if (!formula.variables().isEmpty()) {
                throw section.invalid(
                        name,
                        "cannot depend on N or K, since a range is the same at every point. List the formulas instead");
            }
            return new Quantity(formula.at(0, 0), List.of());
        }

        @Override
        public int size(String variable) {
            throw new IllegalStateException("a range has no " + variable);
        }
    };

    private final Section settings;
    private final boolean ofTimes;
    private final boolean ofCounts;

    /** Its values are then percentages too, so that a setting which takes none can refuse them. */
    private final boolean ofPercentages;

    private Range(Value.Fields node, List<String> path) {
        settings = new Section(
                node, Stream.concat(Stream.of("sweep"), path.stream()).toList(), Surroundings.NONE);
        settings.allow(CONSTANTS);
        settings.rejectOthers(SETTINGS);
        ofTimes = Stream.of("from", "to").anyMatch(name -> isTime(settings.text(name)));
        ofPercentages = Stream.of("from", "to", "step").anyMatch(settings::isPercentage);
        ofCounts = !ofTimes && !ofPercentages && COUNTS.contains(String.join(".", path));
    }

    /** Other objects in a sweep hold lists or objects, and never a single value. */
    static boolean isOne(Value.Fields node) {
        return SETTINGS.stream().anyMatch(name -> node.get(name) instanceof Value.Scalar);
    }

    /** The values from {@code from} on, as far as {@code to} and with it. */
    static List<Value> values(Value.Fields node, List<String> path) {
        return new Range(node, path)
                .texts().stream()
                        .<Value>map(text -> new Value.Scalar(text, node.place()))
                        .toList();
    }

    private static boolean isTime(String text) {
        return Durations.unit(text.strip().replaceFirst("(?s).*[^\\p{L}]", "")).isPresent();
    }

    private Set<String> texts() {
        BigDecimal from = amount("from");
        BigDecimal to = amount("to");
        if (settings.has("step") == settings.has("times")) {
            throw settings.invalid(
                    "is a range, and needs either step or times, as in { from = 64, to = 4096, times = 2 }.");
        }
        UnaryOperator<BigDecimal> next = settings.has("step") ? adding(from, to) : multiplying(from, to);
        int direction = to.compareTo(from);
        Set<String> texts = new LinkedHashSet<>(List.of(text(from)));
        BigDecimal value = from;
        for (int count = 1; value.compareTo(to) != 0; count++) {
            BigDecimal after = next.apply(value);
            value = isEnd(after, after.subtract(value, WORKING).abs(), to) ? to : after;
            if (value.compareTo(to) == direction) {
                break;
            }
            if (count == Draft.MAX_POINTS) {
                throw settings.invalid("is a range of more than the limit of "
                        + Numbers.count(Draft.MAX_POINTS, "point") + ". Take longer steps.");
            }
            texts.add(text(value));
        }
        return texts;
    }

    private static boolean isEnd(BigDecimal value, BigDecimal stride, BigDecimal to) {
        BigDecimal scale = to.signum() == 0 ? stride : stride.min(to.abs());
        return value.subtract(to, WORKING).abs().compareTo(scale.multiply(NEAR)) <= 0;
    }

    private UnaryOperator<BigDecimal> adding(BigDecimal from, BigDecimal to) {
        BigDecimal step = amount("step");
        if (step.signum() == 0 || step.signum() == -to.compareTo(from)) {
            throw neverEnds("step", "Make it " + (to.compareTo(from) < 0 ? "below" : "above") + " 0");
        }
        return value -> value.add(step, WORKING);
    }

    private UnaryOperator<BigDecimal> multiplying(BigDecimal from, BigDecimal to) {
        BigDecimal times = BigDecimal.valueOf(settings.number("times"));
        if (from.signum() * to.signum() <= 0) {
            throw neverEnds("times", "Use step for a range that starts at, ends at or crosses 0");
        }
        int growth = to.abs().compareTo(from.abs());
        if (times.signum() <= 0 || times.compareTo(BigDecimal.ONE) == 0 || times.compareTo(BigDecimal.ONE) == -growth) {
            throw neverEnds("times", growth < 0 ? "Make it between 0 and 1" : "Make it above 1");
        }
        return value -> value.multiply(times, WORKING);
    }

    private BadInputException neverEnds(String name, String advice) {
        return settings.invalid(
                name,
                "is " + Causes.shorten(settings.text(name)) + ", so the range from "
                        + Causes.shorten(settings.text("from")) + " to " + Causes.shorten(settings.text("to"))
                        + " never ends. " + advice);
    }

    /** A number, or a time in nanoseconds. A step may be a negative time. */
    private BigDecimal amount(String name) {
        String text = settings.text(name).strip();
        if (ofTimes) {
            return Durations.nanos(text)
                    .filter(nanos -> name.equals("step"))
                    .orElseGet(() -> BigDecimal.valueOf(settings.duration(name).toNanos()));
        }
        return text.matches("-?\\d{1,19}") ? new BigDecimal(text) : BigDecimal.valueOf(settings.number(name));
    }

    private String text(BigDecimal exact) {
        if (ofTimes) {
            return Durations.millis(exact.setScale(0, RoundingMode.HALF_UP)) + "ms";
        }
        return ofPercentages ? number(exact.scaleByPowerOfTen(2)) + "%" : number(exact);
    }

    private String number(BigDecimal exact) {
        BigDecimal plain = exact.stripTrailingZeros();
        BigDecimal value = plain.scale() <= 0 ? plain : plain.round(SHOWN);
        value = (ofCounts ? value.setScale(0, RoundingMode.CEILING) : value).stripTrailingZeros();
        return value.scale() <= 0 && value.precision() - value.scale() < 20
                ? value.toPlainString()
                : value.toString().toLowerCase(Locale.ROOT);
    }
}
