package dev.laggard.internal.latency;

import dev.laggard.internal.settings.BuiltIn;
import dev.laggard.internal.settings.Require;
import dev.laggard.internal.settings.Section;
import dev.laggard.internal.table.Decimal;
import dev.laggard.latency.LatencyModel;
import dev.laggard.latency.LatencyProvider;
import dev.laggard.settings.DataFile;
import java.util.List;

/** Latency from the user's own measurements: drawn with replacement, or replayed round by round. */
public final class TraceProvider extends BuiltIn<LatencyModel> implements LatencyProvider {
    public TraceProvider() {
        super(
                "trace",
                "file, column, unit, round-column, server-column, decimal = auto",
                "Your measurements: CSV, TSV, a number a line, JSON, JSON Lines or .hgrm",
                TraceProvider::read);
    }

    private static LatencyModel read(Section settings) {
        settings.rejectOthers(List.of("type", "file", "column", "unit", "round-column", "server-column", "decimal"));
        DataFile file = settings.file("file");
        TraceFormat format = new TraceFormat(
                settings.textOrNull("column"),
                TraceFormat.unit(settings.textOrNull("unit"), problem -> settings.invalid("unit", problem)),
                Require.choice(settings, "decimal", Decimal.AUTO));
        String rounds = settings.textOrNull("round-column");
        String servers = settings.textOrNull("server-column");
        if (rounds == null && servers == null) {
            return file.parse(Trace.class, format, data -> Trace.read(data, format, settings::warn))
                    .model();
        }
        if (rounds == null || servers == null) {
            throw settings.invalid(
                    rounds == null ? "round-column" : "server-column", "is required too, to replay recorded rounds");
        }
        return file.parse(
                        Recording.class,
                        List.of(format, rounds, servers),
                        data -> Recording.read(data, format, rounds, servers, settings::warn))
                .model(settings::warn);
    }
}
