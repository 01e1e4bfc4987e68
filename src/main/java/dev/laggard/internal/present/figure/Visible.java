package dev.laggard.internal.present.figure;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Keeps characters that have no picture from breaking a file, or from vanishing. */
public final class Visible {
    private static final Pattern HIDDEN =
            Pattern.compile("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF\\u202a-\\u202e\\u2066-\\u2069]");

    private Visible() {}

    /** The text on one line, with each control character as its code. */
    public static String line(String text) {
        return HIDDEN.matcher(text.replaceAll("\\R|\\t", " "))
                .replaceAll(
                        hidden -> Matcher.quoteReplacement(code(hidden.group().codePointAt(0))));
    }

    public static String code(int character) {
        return String.format(Locale.ROOT, "[U+%04X]", character);
    }
}
