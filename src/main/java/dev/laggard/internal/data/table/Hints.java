package dev.laggard.internal.data.table;

import dev.laggard.settings.Settings;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the caller knows of a file, which settles layouts that could be read in two ways.
 *
 * @param time the name of the column of times, if it is given
 * @param wanted names of the columns that it will read, that one included, which help to find the header
 * @param compared names of other columns that it will look at
 * @param never the cells that stand where a time would, and mean no reply
 */
public record Hints(
        Purpose purpose,
        @Nullable String time,
        List<String> wanted,
        List<String> compared,
        Predicate<String> never,
        Decimal decimal,
        @Nullable Boolean header) {
    /** What a table is read for. */
    public enum Purpose {
        TIMES,
        ROUNDS,
        INPUTS
    }

    /** What marks the decimals in a file's numbers. */
    public enum Decimal {
        AUTO,
        POINT,
        COMMA
    }

    /** The setting {@code header}: whether the first row names the columns. Its absence is no default. */
    public static @Nullable Boolean header(Settings settings) {
        return settings.has("header") ? settings.flag("header", true) : null;
    }

    /** Whether the user has said this of the first row. */
    boolean saysHeader(boolean present) {
        return header != null && header == present;
    }

    public static Hints forInputs(
            List<String> columns, @Nullable String target, Decimal decimal, @Nullable Boolean header) {
        return new Hints(
                Purpose.INPUTS, null, columns, Stream.ofNullable(target).toList(), cell -> false, decimal, header);
    }

    boolean isOfInputs() {
        return purpose == Purpose.INPUTS;
    }

    /** Every column that is named. */
    public List<String> named() {
        return Stream.concat(wanted.stream(), compared.stream()).distinct().toList();
    }

    /** Whether a single column is the likelier reading of lines such as {@code 12,5}. */
    boolean likelyOneColumn() {
        return purpose == Purpose.TIMES;
    }

    /** Whether every number in the file may be a time, since no column is named. */
    boolean namesNoColumn() {
        return purpose == Purpose.TIMES && named().isEmpty();
    }

    /** Whether a cell is a number, or says that there was no reply. */
    boolean isValue(String cell) {
        return Cells.isNumeric(cell) || Cells.isInfinite(cell) || never.test(cell);
    }

    /** Whether there are numbers among the cells, and no more words than numbers. */
    boolean areNumbers(List<String> cells) {
        List<String> filled = cells.stream()
                .filter(cell -> !Cells.isMissing(cell) && !Cells.isInfinite(cell) && !never.test(cell))
                .toList();
        long numbers = filled.stream().filter(Cells::isNumeric).count();
        return numbers > 0 && 2 * numbers >= filled.size();
    }
}
