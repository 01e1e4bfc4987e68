package dev.laggard.support;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Makes up a scenario's list of schemes, each with some of its settings.
 *
 * @param oneSum whether the job is one sum of at least N inputs, as a gradient code needs
 */
record RandomSchemes(Dice dice, boolean oneSum, boolean matrices) {
    /** Labels are users' text, which must stay text in every file. */
    private static final List<String> LABELS = List.of("a", "b-2", "=c, \\\"d\\\"", "<é> & $_1%");

    String list() {
        return IntStream.range(0, dice.chance(0.01) ? 14 : dice.between(1, LABELS.size()))
                .mapToObj(i -> "{ label = \"" + (i < LABELS.size() ? LABELS.get(i) : i) + "\", " + withPolicy(scheme())
                        + "\n" + dice.maybe(0.15, "wait-for", "all", "enough", "1", "\"N / 2\"") + "}")
                .collect(joining(", ", "schemes = [", "]\n"));
    }

    private String withPolicy(String scheme) {
        return scheme + "\n"
                + dice.maybe(
                        scheme.contains("hedged") ? 0 : 0.2,
                        "policy",
                        new RandomPolicy(dice).any(scheme.matches("(?s)type = (bacc|letcc|coded|lagrange).*")));
    }

    private String scheme() {
        if (oneSum && dice.chance(0.4)) {
            return "type = gradient-code, "
                    + dice.of(
                            "assignment = cyclic",
                            "assignment = " + dice.of("fractional", "random") + ", decoder = "
                                    + dice.of("optimal", "fixed"))
                    + ", load = " + dice.of("1", "2", "5");
        }
        if (matrices && dice.chance(0.5)) {
            return dice.of(
                    "type = khatri-rao", "type = entangled\n" + dice.maybe(0.5, "beta", "equidistant", "\"i + 1\""));
        }
        return switch (dice.between(0, 10)) {
            case 0 -> "type = bacc\n" + geometry();
            case 1, 2 ->
                "type = letcc\n" + geometry() + dice.maybe(0.4, "lambda-dec", "1e-8", "\"N^-4\"", "auto")
                        + dice.maybe(0.1, "lambda-enc", "1e-6");
            case 3 -> "type = coded, encoder = " + curve() + ", decoder = " + curve() + "\n" + geometry();
            case 4 -> "type = lagrange, degree = " + dice.between(1, 2) + "\n" + geometry();
            case 5, 6 ->
                "type = replication\n" + dice.maybe(0.3, "tasks", "1", "3", "K") + tolerate()
                        + dice.maybe(0.3, "combine", "mean", "median");
            case 7, 8 -> "type = uncoded\n" + tolerate();
            case 9 -> "type = hedged, after = " + dice.of("0ms", "1ms", "10ms", "1h");
            default ->
                "type = lt, tasks = " + dice.of("K", "\"3 K / N\"") + "\n" + tolerate() + dice.maybe(0.2, "c", "0.3");
        };
    }

    private String tolerate() {
        return dice.maybe(0.2, "tolerate", "\"floor(K / 3)\"");
    }

    private String geometry() {
        return dice.maybe(0.15, "alpha", "chebyshev2", "equidistant", "\"(2i + 1) / K - 1\"")
                + dice.maybe(0.15, "beta", "chebyshev1", "equidistant", "\"i - 3\"")
                + dice.maybe(0.2, "order", "path")
                + dice.maybe(0.15, "tasks", "2", "3")
                + dice.maybe(0.3, "placement", "direct", "shuffled", "interleaved");
    }

    private String curve() {
        return dice.of(
                "berrut",
                "spline",
                "{ type = spline, lambda = auto }",
                "linear",
                "polynomial",
                "{ type = polynomial, degree = 3 }",
                "{ type = floater-hormann, degree = 2 }",
                "filtered",
                "{ type = filtered, base = linear, reach = 1 }");
    }
}
