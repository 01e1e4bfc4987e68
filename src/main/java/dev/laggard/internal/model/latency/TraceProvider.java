package dev.laggard.internal.model.latency;

import static java.util.stream.Collectors.joining;

import dev.laggard.internal.base.config.BuiltIn;
import dev.laggard.internal.base.config.Section;
import dev.laggard.internal.base.config.Surroundings;
import dev.laggard.internal.base.config.Value;
import dev.laggard.internal.base.config.Wording;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.data.trace.Recording;
import dev.laggard.internal.data.trace.Trace;
import dev.laggard.internal.data.trace.TraceFormat;
import dev.laggard.latency.LatencyModel;
import dev.laggard.settings.DataFile;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Latency from the user's own measurements: drawn with replacement, or replayed round by round. */
public final class TraceProvider {
    public static final BuiltIn<LatencyModel> PROVIDER = new BuiltIn<>(
            "trace",
            "file, " + formatSettings() + ", round-column, server-column",
            "Your measurements: a load test's output, a histogram, or any table",
            TraceProvider::read);

    private TraceProvider() {}

    /** The settings that {@code fit} shares, with the defaults that their reader takes. */
    private static String formatSettings() {
        Map<String, String> defaults = new HashMap<>();
        TraceFormat.of(
                new Section(Value.Fields.empty(Place.of("trace")), List.of(), new Surroundings() {
                    @Override
                    public void defaulted(List<String> path, String value) {
                        defaults.put(path.get(0), " = " + value);
                    }
                }),
                Wording.SCENARIO);
        return TraceFormat.SETTINGS.stream()
                .map(name -> name + defaults.getOrDefault(name, ""))
                .collect(joining(", "));
    }

    private static LatencyModel read(Section settings) {

        DataFile file = settings.file("file");
        TraceFormat format = TraceFormat.of(settings, Wording.SCENARIO);
        String rounds = settings.textOrNull("round-column");
        String servers = settings.textOrNull("server-column");
        if (rounds == null && servers == null) {
            Trace trace = file.parse(Trace.class, format, data -> Trace.read(data, format, settings::warn));
            settings.note(trace.note());
            settings.onDeadline(nanos -> trace.doubtAboutDeadline(nanos).ifPresent(settings::warn));
            return trace.times().model();
        }
        if (rounds == null || servers == null) {
            throw settings.invalid(
                    rounds == null ? "round-column" : "server-column", "is required too, to replay recorded rounds");
        }
        if (format.columns().count() != null || format.columns().percentile() != null) {
            throw settings.invalid(
                    "round-column", "needs a row for each task, so it cannot go with counts or percentiles");
        }
        Recording recording = file.parse(
                Recording.class,
                List.of(format, rounds, servers),
                data -> Recording.read(data, format, rounds, servers, settings::warn));
        settings.note(recording.note());
        return recording.model(settings::warn);
    }
}
