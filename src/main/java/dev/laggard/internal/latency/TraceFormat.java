package dev.laggard.internal.latency;

import dev.laggard.internal.settings.Causes;
import dev.laggard.internal.settings.Durations;
import dev.laggard.internal.table.Decimal;
import dev.laggard.internal.table.Table;
import dev.laggard.settings.BadInputException;
import dev.laggard.settings.DataFile;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of a trace file.
 *
 * @param unitNanos the nanoseconds in the unit of cells that have none, or 0 if it is not given
 */
public record TraceFormat(@Nullable String column, long unitNanos, Decimal decimal) {
    /** The nanoseconds in a named unit, or 0 if none is named. */
    public static long unit(@Nullable String name, Function<String, BadInputException> invalid) {
        return name == null
                ? 0
                : Durations.unit(name.strip())
                        .orElseThrow(() -> invalid.apply("must be " + Durations.UNITS + ", not " + Causes.quote(name)));
    }

    Table open(DataFile file, List<String> otherColumns, Consumer<String> warnings) throws IOException {
        List<String> wanted =
                Stream.concat(Stream.ofNullable(column), otherColumns.stream()).toList();
        return Table.open(file, new Table.Hints(wanted, decimal, otherColumns.isEmpty(), warnings));
    }
}
