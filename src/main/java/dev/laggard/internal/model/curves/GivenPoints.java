package dev.laggard.internal.model.curves;

import static java.util.stream.Collectors.joining;

import dev.laggard.internal.base.config.Section;
import dev.laggard.internal.base.formula.Formula;
import dev.laggard.internal.base.text.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads the points that a user lists, or gives by a formula, and sorts them.
 *
 * @param variable N or K, which times {@code each} is how many there must be
 */
record GivenPoints(Section settings, String name, String variable, int each) {
    /** A formula's values that are equal on paper can differ by this much. */
    private static final double ROUNDING = 4e-15;

    /** Distances are cubed and inverted, which must not pass a double's range. */
    private static final double LARGEST = 1e50;

    private static final int MOST_SHOWN = 12;

    double[] fromList() {
        double[] points = settings.numbers(name);
        if (points.length != each * settings.size(variable)) {
            throw settings.invalid(
                    name,
                    "lists " + Numbers.count(points.length, "point") + ", and needs " + variable
                            + (each > 1 ? " * tasks" : "") + " = " + each * settings.size(variable) + ": one for each "
                            + (each > 1 ? "task" : variable.equals("N") ? "server" : "input")
                            + ". A formula in i fits any " + variable);
        }
        return sorted(points, 0, "");
    }

    double[] fromFormula() {
        Formula formula = Formula.read(settings, name, settings.text(name), List.of("i", "N", "K"));
        double[] values = {0, settings.size("N"), settings.size("K")};
        double[] points = new double[each * settings.size(variable)];
        for (int i = 0; i < points.length; i++) {
            values[0] = i;
            points[i] = formula.at(values);
        }
        String where = settings.where(Stream.of("N", "K")
                .filter(size -> size.equals(variable) || formula.variables().contains(size))
                .toList());
        double[] sorted = sorted(points, ROUNDING, where);
        settings.cameTo(name, shown(sorted) + where);
        return sorted;
    }

    private double[] sorted(double[] points, double rounding, String where) {
        for (int i = 0; i < points.length; i++) {
            if (!(Math.abs(points[i]) <= LARGEST)) {
                throw settings.invalid(
                        name,
                        "gives " + Numbers.text(points[i]) + " for i = " + i + where + ". Every point must be finite"
                                + (Double.isFinite(points[i]) ? ", and within 1e50 of 0" : ""));
            }
        }
        // Adding zero turns -0.0 into 0.0, which a binary search would tell apart.
        double[] sorted =
                Arrays.stream(points).map(point -> point + 0.0).sorted().toArray();
        for (int n = 1; n < sorted.length; n++) {
            if (sorted[n] - sorted[n - 1] <= Math.max(1 / LARGEST, rounding * Math.max(1, Math.abs(sorted[n])))) {
                int one = indexOf(points, sorted[n - 1], -1);
                int other = indexOf(points, sorted[n], one);
                throw settings.invalid(
                        name,
                        "has two equal points" + where + ": those for i = " + Math.min(one, other) + " and i = "
                                + Math.max(one, other) + " are both " + Numbers.rounded(sorted[n], 6)
                                + (sorted[n] == sorted[n - 1] ? "" : ", but for rounding") + ". Make them all differ");
            }
        }
        return sorted;
    }

    private static int indexOf(double[] points, double point, int butNot) {
        return IntStream.range(0, points.length)
                .filter(i -> i != butNot && points[i] == point)
                .findFirst()
                .orElseThrow();
    }

    private static String shown(double[] points) {
        IntFunction<String> text = i -> Numbers.rounded(points[i], 6);
        Stream<String> items = points.length <= MOST_SHOWN
                ? IntStream.range(0, points.length).mapToObj(text)
                : Stream.of(text.apply(0), text.apply(1), text.apply(2), "...", text.apply(points.length - 1));
        return items.collect(joining(", ", "[", "]"));
    }
}
