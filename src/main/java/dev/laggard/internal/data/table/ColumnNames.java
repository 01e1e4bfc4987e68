package dev.laggard.internal.data.table;

import static dev.laggard.internal.base.failure.Causes.quote;
import static java.util.stream.Collectors.joining;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Spelling;
import dev.laggard.internal.base.text.Durations;
import dev.laggard.internal.base.text.Numbers;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a column's name tells. */
public final class ColumnNames {
    private static final int SHOWN = 20;
    private static final Pattern LENGTH = Pattern.compile(
            "(?i)latenc|duration|elapsed|rtt(?!i)|ttft|rawdata|times$|(run|wall|response|request|service)[ _-]?time");
    private static final String TIME = "(?i).*(time(?!_?stamp)|delay|wait).*";

    /** A unit as the last word, or as the last hump of latencyMs. After "per" it makes a rate, and "min" is a minimum. */
    private static final Pattern UNIT = Pattern.compile(
            "(?:^|(?<!(?i:per))[_ .(\\[-]|(?<=[a-z])(?<!Per)(?=[A-Z][a-z]|[MNU]S$))"
                    + "(?iu:(ns|us|[µμ]s|ms|(?<!^)s|[num]secs?|secs?|(?:milli|micro|nano)?seconds|millis|micros|nanos|minutes|hours))[)\\]]?$");

    private ColumnNames() {}

    /** The nanoseconds in the unit that a name ends in, or 0. */
    public static long unit(String name) {
        Matcher unit = UNIT.matcher(name);
        return unit.find() ? Durations.unit(unit.group(1)).orElse(0) : 0;
    }

    /** Whether a name is that of a length of time, and not of a clock's readings. */
    public static boolean isLength(String name) {
        return LENGTH.matcher(name).find();
    }

    /** Narrows the candidates for a column to those that pass a test, unless none does. */
    public static <T> void prefer(List<T> candidates, Predicate<T> test) {
        if (candidates.stream().anyMatch(test)) {
            candidates.removeIf(test.negate());
        }
    }

    /** Names for a message, with the likely times first. */
    public static String list(Collection<String> names) {
        ToIntFunction<String> rank = name -> isLength(name) ? 0 : unit(name) != 0 || name.matches(TIME) ? 1 : 2;
        Stream<String> ranked = names.stream().sorted(Comparator.comparingInt(rank));
        return ranked.limit(SHOWN).map(Causes::shorten).collect(joining(", ")) + Numbers.andMore(names.size() - SHOWN);
    }

    /** The message about a name that is not among those known. */
    public static String lacking(String noun, String name, Collection<String> known) {
        Optional<String> near = Spelling.suggestion(name, known, "").map(" "::concat);
        String choice = near.orElse(known.isEmpty() ? "" : " Choose from: " + list(known) + ".");
        return "there is no " + noun + " " + quote(name) + "." + choice;
    }
}
