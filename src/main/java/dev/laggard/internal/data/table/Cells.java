package dev.laggard.internal.data.table;

import dev.laggard.internal.base.text.Durations;
import dev.laggard.internal.base.text.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a cell looks like, before its column's conventions are known. */
public final class Cells {
    private static final Set<String> MISSING =
            Set.of("", "na", "n/a", "#n/a", "nan", "null", "none", "<na>", "nat", "-", "--");
    private static final Pattern INFINITE = Pattern.compile("(?i)\\+?(inf|infinity|∞)");
    private static final Pattern NUMERIC =
            Pattern.compile("[+\\-−]?[.,]?\\d[\\d.,'’\\h]*([eE][+-]?\\d+)?\\h*(\\p{L}*)");

    private Cells() {}

    public static boolean isMissing(String cell) {
        return cell.length() <= 4 && MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    public static boolean isInfinite(String cell) {
        return cell.length() > 0
                && cell.charAt(cell.length() - 1) > '9'
                && INFINITE.matcher(cell).matches();
    }

    /** Whether the cell is a number in some convention, with or without a unit of time. */
    public static boolean isNumeric(String cell) {
        Matcher number = NUMERIC.matcher(cell);
        return (cell.length() < 400 && number.matches())
                ? (number.group(2).isEmpty() || Durations.unit(number.group(2)).isPresent())
                : Durations.compound(cell).isPresent();
    }

    /** The cell as a plain number, or NaN. */
    public static double number(String cell) {
        return cell.isEmpty() ? Double.NaN : Numbers.parse(cell).orElse(Double.NaN);
    }

    /** Whether the cell is a time that says its own unit. */
    public static boolean hasUnit(String cell) {
        return isNumeric(cell) && (!NumberReader.unit(cell).isEmpty() || cell.contains(" day"));
    }

    /** Whether the cells count up in ones, from 0 or 1. */
    public static boolean countUp(List<String> cells) {
        int first = !cells.isEmpty() && number(cells.get(0)) == 0 ? 0 : 1;
        return IntStream.range(0, cells.size()).allMatch(i -> number(cells.get(i)) == first + i);
    }

    static <T> List<T> after(T first, List<T> rest) {
        return Stream.concat(Stream.of(first), rest.stream()).toList();
    }

    /** The trimmed cells of a line, between the matches of a pattern. */
    static List<String> split(String line, String separator) {
        return Arrays.stream(trim(line).split(separator, -1)).map(Cells::trim).toList();
    }

    /** The cell without the spaces round it, no-break and zero-width ones included. */
    public static String trim(String cell) {
        int start = 0;
        int end = cell.length();
        while (start < end && isSpace(cell.charAt(start))) {
            start++;
        }
        while (end > start && isSpace(cell.charAt(end - 1))) {
            end--;
        }
        return cell.substring(start, end);
    }

    private static boolean isSpace(char c) {
        return c <= ' ' || (c >= 0xa0 && (Character.isSpaceChar(c) || c == 0x200b || c == 0xfeff));
    }
}
