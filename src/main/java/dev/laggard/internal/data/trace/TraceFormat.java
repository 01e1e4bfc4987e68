package dev.laggard.internal.data.trace;

import static dev.laggard.internal.base.failure.Causes.quote;
import static java.util.Objects.requireNonNull;

import dev.laggard.internal.base.config.Require;
import dev.laggard.internal.base.config.Section;
import dev.laggard.internal.base.config.Value;
import dev.laggard.internal.base.config.ValueText;
import dev.laggard.internal.base.config.Wording;
import dev.laggard.internal.base.text.Durations;
import dev.laggard.internal.base.text.LinearPattern;
import dev.laggard.internal.data.table.Cells;
import dev.laggard.internal.data.table.Hints;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of a trace file.
 *
 * @param unitNanos the nanoseconds in the unit of cells that have none, or 0 if it is not given
 */
public record TraceFormat(
        Columns columns,
        long unitNanos,
        Rows rows,
        @Nullable LinearPattern pattern,
        Hints.Decimal decimal,
        @Nullable Boolean header,
        List<String> given,
        Wording wording) {
    /** The columns that are read: of the times, and of any starts, counts or percentiles. */
    public record Columns(
            @Nullable String time,
            @Nullable String start,
            @Nullable String count,
            @Nullable String percentile) {}

    /**
     * Which rows are read, and which of those had no reply.
     *
     * @param where for some columns, the values of which a row must have one to be read
     * @param succeeded for some columns, the values of which a row must have one not to have failed
     */
    public record Rows(
            Fate failed, Map<String, List<String>> where, Map<String, List<String>> succeeded, List<String> never) {}

    public static final List<String> SETTINGS = List.of(
            "column unit failed where succeeded never pattern start-column count-column percentile-column decimal header"
                    .split(" "));

    /** What becomes of a request that failed. */
    public enum Fate {
        LOST("drawn as lost"),
        SKIP("skipped"),
        KEEP("kept as replies");

        final String inNote;

        Fate(String inNote) {
            this.inNote = inNote;
        }
    }

    public static TraceFormat of(Section settings, Wording wording) {
        String unit = settings.textOrNull("unit");
        long unitNanos = unit == null ? 0 : Durations.unit(unit.strip()).orElse(-1);
        if (unitNanos < 0) {
            throw settings.invalid("unit", "must be " + Durations.UNITS + ", not " + quote(requireNonNull(unit)));
        }
        String text = settings.textOrNull("pattern");
        var pattern = text == null ? null : LinearPattern.of(text, fault -> settings.invalid("pattern", fault));
        String column = settings.textOrNull("column");
        Predicate<String> isGiven = name ->
                settings.has(name) && !ValueText.hocon(settings.value(name)).matches("[{}\\[\\] ]+");
        Rows rows = new Rows(
                Require.choice(settings, "failed", Fate.LOST),
                conditions(settings, "where"),
                conditions(settings, "succeeded"),
                settings.has("never") ? cells(settings.value("never"), settings, "never") : List.of());
        Columns columns = new Columns(
                column == null && pattern != null && pattern.groups().contains("time") ? "time" : column,
                settings.textOrNull("start-column"),
                settings.textOrNull("count-column"),
                settings.textOrNull("percentile-column"));
        if (columns.count != null || !rows.succeeded.isEmpty()) {
            settings.forbid("percentile-column", wording.of("cannot go with `count-column` or `succeeded`"));
        }
        Hints.Decimal decimal = Require.choice(settings, "decimal", Hints.Decimal.AUTO);
        List<String> given = SETTINGS.stream().filter(isGiven).toList();
        return new TraceFormat(columns, unitNanos, rows, pattern, decimal, Hints.header(settings), given, wording);
    }

    private static Map<String, List<String>> conditions(Section settings, String name) {
        Map<String, List<String>> conditions = new TreeMap<>();
        if (settings.has(name)) {
            gather(settings.value(name), "", (path, value) -> conditions.put(path, cells(value, settings, name)));
        }
        if (conditions.containsKey("")) {
            throw settings.invalid(name, "needs columns and their values in braces, as in { status = [200, 204] }");
        }
        return conditions;
    }

    /** HOCON takes the dots in a nested field's name for objects, so they are joined again. */
    private static void gather(Value node, String path, BiConsumer<String, Value> leaves) {
        if (node instanceof Value.Fields object) {
            object.fields().forEach((name, value) -> gather(value, path.isEmpty() ? name : path + "." + name, leaves));
        } else {
            leaves.accept(path, node);
        }
    }

    /** A list of cells, or a lone one. */
    private static List<String> cells(Value node, Section settings, String name) {
        List<Value> values = node instanceof Value.Items list ? list.items() : List.of(node);
        if ((values.isEmpty() && !name.equals("never")) || !values.stream().allMatch(Value.Scalar.class::isInstance)) {
            throw settings.invalid(name, "needs a value or a list of values, as in [200, 204]");
        }
        return values.stream()
                .map(value -> Cells.trim(((Value.Scalar) value).text()))
                .toList();
    }

    /** Whether a second column goes into each time or its weight. */
    boolean pairsColumns() {
        return columns.start != null || columns.count != null || columns.percentile != null;
    }

    /** Whether some column is compared with this very text. */
    boolean compares(String cell) {
        return Stream.concat(rows.where.values().stream(), rows.succeeded.values().stream())
                .anyMatch(all -> all.contains(cell));
    }

    Hints hints(List<String> roundColumns) {
        var read = Stream.of(columns.time, columns.start, columns.count, columns.percentile)
                .filter(Objects::nonNull);
        var compared = Stream.concat(rows.where.keySet().stream(), rows.succeeded.keySet().stream());
        List<String> wanted = Stream.concat(read, roundColumns.stream()).toList();
        Hints.Purpose purpose = roundColumns.isEmpty() ? Hints.Purpose.TIMES : Hints.Purpose.ROUNDS;
        Condition isNever = new Condition("", rows.never, true);
        return new Hints(
                purpose, columns.time, wanted, compared.distinct().toList(), isNever::isMetBy, decimal, header);
    }
}
