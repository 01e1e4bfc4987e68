package dev.laggard.internal.present.figure;

import static java.util.stream.Collectors.joining;

import dev.laggard.internal.base.config.Hocon;
import dev.laggard.internal.base.config.Percentages;
import dev.laggard.internal.base.config.Value;
import dev.laggard.internal.base.config.ValueText;
import dev.laggard.internal.base.text.Durations;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.results.statistics.Grid;
import dev.laggard.settings.BadInputException;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * One value of a setting: a number, a duration, a word or a whole part.
 *
 * @param text as it is written, with a duration's unit
 * @param number what it comes to, with durations in milliseconds, or NaN
 * @param inside a whole part's or a list's scalars, by their paths in it
 */
record Swept(String text, double number, boolean isTime, Map<String, String> inside) {
    /** Reads a cell, or what a user typed for one. */
    static Swept of(String text) {
        if (text.startsWith("{") || text.startsWith("[")) {
            try {
                Value part = Hocon.sealed("part = " + text, "value").root().get("part");
                return part == null ? scalar(text) : of(part);
            } catch (BadInputException onlyText) {
                return scalar(text);
            }
        }
        return scalar(text);
    }

    static Swept of(Value value) {
        if (value instanceof Value.Scalar scalar) {
            return scalar(scalar.text());
        }
        Map<String, String> inside = new LinkedHashMap<>();
        flatten("", value, inside);
        return new Swept(ValueText.json(value), Double.NaN, false, inside);
    }

    /** A row's value on each of a grid's axes, given its cells, in which durations are in milliseconds. */
    static Map<String, Swept> at(Grid grid, UnaryOperator<String> cells) {
        Map<String, Swept> at = new LinkedHashMap<>();
        grid.axes()
                .forEach(axis ->
                        at.put(axis, of(cells.apply(axis) + (grid.timeAxes().contains(axis) ? "ms" : ""))));
        return at;
    }

    static Swept scalar(String text) {
        Optional<BigDecimal> nanos = Durations.nanos(text);
        if (nanos.isPresent()) {
            return new Swept(text, nanos.get().movePointLeft(6).doubleValue(), true, Map.of());
        }
        return new Swept(text, Numbers.parse(Percentages.plain(text)).orElse(Double.NaN), false, Map.of());
    }

    /** An item of a list is addressed by its label, as a scheme is, or else by its place. */
    private static void flatten(String path, Value value, Map<String, String> into) {
        String prefix = path.isEmpty() ? "" : path + ".";
        if (value instanceof Value.Fields object) {
            object.fields().forEach((name, field) -> flatten(prefix + name, field, into));
        } else if (value instanceof Value.Items list) {
            for (int i = 0; i < list.items().size(); i++) {
                Value item = list.items().get(i);
                boolean labelled = item instanceof Value.Fields fields && fields.get("label") != null;
                flatten(prefix + (labelled ? of(item).inside.get("label") : i), item, into);
            }
        } else {
            into.put(path, ((Value.Scalar) value).text());
        }
    }

    boolean isNumber() {
        return Double.isFinite(number);
    }

    boolean isPart() {
        return text.startsWith("{") && !inside.isEmpty();
    }

    /** What equal values share, however they are written. */
    String key() {
        return isNumber() ? Numbers.text(number) + (isTime ? "ms" : "") : text;
    }

    /** A scalar or a list for people, in a form that {@code --where} reads. */
    String plain() {
        if (isTime) {
            return Decimals.exact(number) + "ms";
        }
        return isNumber() && !text.endsWith("%")
                ? Decimals.exact(number)
                : inside.isEmpty() ? text : inside.values().stream().collect(joining(", ", "[", "]"));
    }

    /** Its scalars by their whole paths, if it stands at this path. */
    Map<String, String> leaves(String path) {
        Map<String, String> leaves = new LinkedHashMap<>();
        inside.forEach((name, scalar) -> leaves.put(path.isEmpty() ? name : path + "." + name, scalar));
        return leaves.isEmpty() ? Map.of(path, text) : leaves;
    }

    /** Whether a user who typed that scalar meant this one. A bare number is a duration's milliseconds. */
    boolean answers(Swept typed) {
        if (!isNumber() || !typed.isNumber()) {
            return text.equals(typed.text);
        }
        return (isTime || !typed.isTime) && Math.abs(number - typed.number) <= 1e-12 * Math.abs(number);
    }
}
