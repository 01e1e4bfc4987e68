package dev.laggard.internal.model.wrong;

import dev.laggard.internal.base.config.Require;
import dev.laggard.internal.base.config.Section;
import dev.laggard.internal.base.formula.Formula;
import dev.laggard.internal.base.text.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/** What a liar says. */
interface Lie {
    /** Writes it over a true reply, which lies between two places of a row. */
    void tell(double[] row, int from, int to, RandomGenerator random);

    static Lie read(Section settings, int outputLength) {
        String text = settings.text("say").strip();
        if (Require.isWord(settings, "say", "wrong-class")) {
            if (outputLength < 2) {
                throw settings.invalid(
                        "say",
                        "is wrong-class, and a reply is one number, which has no class. Give a number, or a formula such as \"-y\"");
            }
            return Lie::wrongClass;
        }
        if (text.matches("(?i)[+-]?(nan|inf|infinity)")) {
            return constant(
                    text.matches("(?i).?nan")
                            ? Double.NaN
                            : text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
        }
        return Numbers.parse(text).isPresent() ? constant(settings.number("say")) : formula(settings, text);
    }

    private static Lie constant(double value) {
        return (row, from, to, random) -> Arrays.fill(row, from, to, value);
    }

    private static Lie formula(Section settings, String text) {
        Formula formula = Formula.read(settings, "say", text, List.of("y", "z", "N", "K"));
        double servers = settings.size("N");
        double batch = settings.size("K");
        return (row, from, to, random) -> {
            for (int j = from; j < to; j++) {
                row[j] = formula.at(row[j], random.nextGaussian(), servers, batch);
            }
        };
    }

    private static void wrongClass(double[] row, int from, int to, RandomGenerator random) {
        int largest = from;
        for (int j = from; j < to; j++) {
            largest = row[j] > row[largest] ? j : largest;
        }
        int other = from + random.nextInt(to - from - 1);
        Arrays.fill(row, from, to, 0);
        row[other < largest ? other : other + 1] = 1;
    }
}
