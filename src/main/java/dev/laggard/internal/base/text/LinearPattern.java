package dev.laggard.internal.base.text;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import dev.laggard.internal.base.failure.Causes;
import dev.laggard.settings.BadInputException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** A user's regular expression, which is matched in time linear in the text's length. */
public record LinearPattern(Pattern pattern, List<String> groups) {
    private static final int LONGEST = 2_000;

    /** Each character of a line may cost a step for each part of the pattern, once its repeats are written out. */
    private static final int MOST_PARTS = 5_000;

    private static final java.util.regex.Pattern PART = java.util.regex.Pattern.compile(
            "(?s)\\\\Q.*?(?:\\\\E|$)|\\\\[pPx]\\{\\w*}|\\\\.|\\[\\^?]?(?:\\[:\\^?\\w+:]|\\\\.|[^]])*+]|\\{(\\d{1,9})(?:,(\\d{1,9})?)?}|.");

    /**
     * Compiles a pattern.
     *
     * @param invalid makes the error from the rest of a sentence about the setting
     */
    public static LinearPattern of(String text, Function<String, BadInputException> invalid) {
        if (text.length() > LONGEST || parts(text) > MOST_PARTS) {
            throw invalid.apply("is past the limit of " + Numbers.count(LONGEST, "character") + ", or of "
                    + Numbers.grouped(MOST_PARTS) + " with its repeats written out. Use * or + for a long repeat");
        }
        try {
            Pattern pattern = Pattern.compile(text);
            if (pattern.namedGroups().isEmpty()) {
                throw invalid.apply("needs a named group for each column, as in took (?<time>[0-9.]+)");
            }
            return new LinearPattern(
                    pattern,
                    pattern.namedGroups().entrySet().stream()
                            .sorted(Map.Entry.comparingByValue())
                            .map(Map.Entry::getKey)
                            .toList());
        } catch (PatternSyntaxException e) {
            throw invalid.apply("is not a regular expression that can be used: " + e.getDescription() + " at "
                    + Causes.quote(e.getPattern())
                    + ". The syntax is RE2's, which has no look-around, back-reference or"
                    + " possessive repeat");
        }
    }

    /** The library writes repeats out, so that nested ones could fill the heap before it can be asked. */
    private static double parts(String text) {
        Deque<Double> outer = new ArrayDeque<>();
        double sum = 0;
        double last = 0;
        for (var part = PART.matcher(text); part.find(); ) {
            if (part.group().equals("(")) {
                outer.push(sum);
                sum = 0;
            } else if (part.group().equals(")") && !outer.isEmpty()) {
                last = sum + 1;
                sum = outer.pop() + last;
            } else if (part.group(1) != null) {
                double times =
                        Math.max(1, Double.parseDouble(Objects.requireNonNullElse(part.group(2), part.group(1))));
                sum += last * (times - 1);
                last *= times;
            } else {
                last = part.group().matches("[*+?]") ? last : 1;
                sum += part.group().startsWith("\\Q") ? part.group().length() : 1;
            }
        }
        return sum;
    }

    /** The named groups of the first match in a line, or none. One that took no part is empty. */
    public List<String> find(String line) {
        Matcher match = pattern.matcher(line);
        if (!match.find()) {
            return List.of();
        }
        List<String> cells = new ArrayList<>(groups.size());
        groups.forEach(name -> cells.add(Objects.requireNonNullElse(match.group(name), "")));
        return cells;
    }
}
