package dev.laggard.internal.base.config;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Spelling;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Reads settings that must lie in a range. Only a probability or a share may be a percentage: an error of 1%, or noise
 * of 10%, would be taken for a share of something.
 */
public final class Require {
    private Require() {}

    public static double positive(Settings settings, String name) {
        refusePercentage(settings, name);
        double value = settings.number(name);
        if (!(value > 0)) {
            throw settings.invalid(name, "must be above 0, and is " + Numbers.text(value));
        }
        return value;
    }

    public static double atLeast(Settings settings, String name, double value, double least) {
        refusePercentage(settings, name);
        return notBelow(settings, name, value, least);
    }

    /** A share of a total that need not be 1. */
    public static double weight(Settings settings, String name) {
        return notBelow(settings, name, settings.number(name), 0);
    }

    private static void refusePercentage(Settings settings, String name) {
        if (settings instanceof Section section && section.isPercentage(name)) {
            throw settings.invalid(
                    name, "is no probability and no share, so it cannot be a percentage. Write the number itself");
        }
    }

    private static double notBelow(Settings settings, String name, double value, double least) {
        if (!(value >= least)) {
            throw settings.invalid(name, "must be at least " + Numbers.text(least) + ", and is " + Numbers.text(value));
        }
        return value;
    }

    public static double atLeast(Settings settings, String name, double least) {
        return atLeast(settings, name, settings.number(name), least);
    }

    public static double probability(Settings settings, String name) {
        return probability(settings, name, settings.number(name));
    }

    public static double probability(Settings settings, String name, double value) {
        if (!(value >= 0 && value <= 1)) {
            boolean percent = value > 1
                    && value <= 100
                    && Numbers.parse(settings.text(name)).isPresent();
            throw settings.invalid(
                    name,
                    "must be a probability from 0 to 1, and is " + Numbers.text(value)
                            + (percent ? ". Did you mean " + Numbers.text(value) + "%?" : ""));
        }
        return value;
    }

    public static int between(Settings settings, String name, int value, int least, int most) {
        atLeast(settings, name, value, least);
        if (value > most) {
            throw settings.invalid(
                    name, "is " + Numbers.grouped(value) + ", past the limit of " + Numbers.grouped(most));
        }
        return value;
    }

    public static int integer(Settings settings, String name, int least) {
        return between(settings, name, settings.integer(name), least, Integer.MAX_VALUE);
    }

    /** An optional whole number, from {@code least} to {@code most}. */
    public static int integer(Settings settings, String name, int otherwise, int least, int most) {
        return between(settings, name, settings.integer(name, otherwise), least, most);
    }

    /** A duration above zero, in nanoseconds. */
    public static long positiveNanos(Settings settings, String name) {
        long nanos = settings.duration(name).toNanos();
        if (nanos == 0) {
            throw settings.invalid(name, "must be at least 1ns");
        }
        return nanos;
    }

    /** Whether a setting that may be other things too is this word. A slip for it is refused. */
    public static boolean isWord(Settings settings, String name, String word) {
        String text = settings.text(name).strip();
        Optional<String> slip =
                Spelling.suggestion(text, List.of(word), "").filter(any -> !text.equalsIgnoreCase(word));
        if (slip.isPresent()) {
            throw settings.invalid(name, "cannot be " + Causes.quote(text) + ". " + slip.get());
        }
        return text.equalsIgnoreCase(word);
    }

    /** One of an enum's constants, written in any case, and with hyphens or underscores. */
    public static <E extends Enum<E>> E choice(Settings settings, String name, E otherwise) {
        return choice(
                settings,
                name,
                settings.text(name, otherwise.name().toLowerCase(Locale.ROOT)),
                otherwise.getDeclaringClass());
    }

    public static <E extends Enum<E>> E choice(Settings settings, String name, Class<E> type) {
        return choice(settings, name, settings.text(name), type);
    }

    public static <E extends Enum<E>> E choice(Settings settings, String name, String chosen, Class<E> type) {
        List<String> names = new ArrayList<>();
        for (E constant : type.getEnumConstants()) {
            if (constant.name().equalsIgnoreCase(chosen.replace('-', '_'))) {
                return constant;
            }
            names.add(constant.name().toLowerCase(Locale.ROOT).replace('_', '-'));
        }
        throw settings.invalid(name, "cannot be " + Causes.quote(chosen) + ". " + Spelling.advice(chosen, names, ""));
    }
}
