package dev.laggard.internal.cli;

import dev.laggard.internal.base.config.Section;
import dev.laggard.internal.base.config.Surroundings;
import dev.laggard.internal.base.config.Value;
import dev.laggard.internal.base.config.ValueText;
import dev.laggard.internal.base.config.Wording;
import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.data.trace.Trace;
import dev.laggard.internal.data.trace.TraceFormat;
import dev.laggard.internal.scenario.plan.DataFiles;
import dev.laggard.settings.DataFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A trace file, and its settings as flags. */
final class TraceFlags {
    @Parameters(
            paramLabel = "TRACE",
            description = "A load test's output, a job's log, a histogram or any table, packed or not.")
    String file;

    @Option(
            names = "--column",
            paramLabel = "NAME",
            description = "The column, field or histogram that holds the times.")
    @Nullable
    String column;

    @Option(
            names = "--unit",
            paramLabel = "UNIT",
            description = "The unit of times that have none: ns, us, ms, s, m, h or d.")
    @Nullable
    String unit;

    @Option(
            names = "--failed",
            paramLabel = "FATE",
            description = "What a failed request is: lost (default), skip or keep.")
    @Nullable
    String failed;

    @Option(
            names = "--where",
            paramLabel = "NAME=VALUES",
            description = "Only the rows with one of these values, as in label=checkout.")
    List<String> where = new ArrayList<>();

    @Option(
            names = "--succeeded",
            paramLabel = "NAME=VALUES",
            description = "The rows with other values have failed, as in status=200,204.")
    List<String> succeeded = new ArrayList<>();

    @Option(names = "--never", paramLabel = "CELLS", description = "The cells that mean no reply, as in skipped,-1.")
    List<String> never = new ArrayList<>();

    @Option(
            names = "--pattern",
            paramLabel = "REGEX",
            description = "Read each line that matches. The named groups are the columns, as in (?<time>[0-9.]+ ms).")
    @Nullable
    String pattern;

    @Option(names = "--start-column", paramLabel = "NAME", description = "The time is --column minus this column.")
    @Nullable
    String startColumn;

    @Option(names = "--count-column", paramLabel = "NAME", description = "Each row stands for this many samples.")
    @Nullable
    String countColumn;

    @Option(
            names = "--percentile-column",
            paramLabel = "NAME",
            description = "Each row is this percentile of the times.")
    @Nullable
    String percentileColumn;

    @Option(
            names = "--decimal",
            paramLabel = "MARK",
            description = "point or comma, where the file leaves that in doubt.")
    @Nullable
    String decimal;

    @Option(
            names = "--header",
            paramLabel = "BOOLEAN",
            description = "Whether the first row names the columns, where the file leaves that in doubt.")
    @Nullable
    String header;

    /** Reads the trace, and shows its note and warnings. */
    Trace read(Console console) {
        TraceFormat format = TraceFormat.of(new Section(settings(), List.of(), Surroundings.NONE), Wording.FLAGS);
        DataFile data = DataFiles.onDisk()
                .find(new Value.Scalar(file, Place.of("")), List.of())
                .orElseThrow(() -> Place.of(file).error("cannot be read: there is no such file."));
        Trace trace = data.parse(Trace.class, format, each -> Trace.read(each, format, console::warn));
        console.note(trace.note());
        return trace;
    }

    /** The block that reads the file in the same way in a scenario. */
    String block() {
        Place place = Place.of("");
        Map<String, Value> fields = new LinkedHashMap<>();
        fields.put("type", new Value.Scalar("trace", place));
        fields.put("file", new Value.Scalar(Path.of(file).toAbsolutePath().toString(), place));
        fields.putAll(settings().fields());
        return "latency " + ValueText.hocon(new Value.Fields(fields, place));
    }

    private Value.Fields settings() {
        Map<String, Value> fields = new LinkedHashMap<>();
        put(fields, "column", column);
        put(fields, "unit", unit);
        put(fields, "failed", failed);
        put(fields, "where", where);
        put(fields, "succeeded", succeeded);
        if (!never.isEmpty()) {
            Place place = Place.of("--never");
            List<Value> cells = never.stream()
                    .flatMap(text -> values(text.strip()).stream())
                    .<Value>map(cell -> new Value.Scalar(cell, place))
                    .toList();
            fields.put("never", new Value.Items(cells, place));
        }
        put(fields, "pattern", pattern);
        put(fields, "start-column", startColumn);
        put(fields, "count-column", countColumn);
        put(fields, "percentile-column", percentileColumn);
        put(fields, "decimal", decimal);
        put(fields, "header", header);
        return new Value.Fields(fields, Place.of("fit"));
    }

    private static void put(Map<String, Value> fields, String name, @Nullable String value) {
        if (value != null) {
            fields.put(name, new Value.Scalar(value, Place.of("--" + name)));
        }
    }

    private static void put(Map<String, Value> fields, String name, List<String> conditions) {
        Place place = Place.of("--" + name);
        Map<String, List<Value>> values = new LinkedHashMap<>();
        for (String condition : conditions) {
            int equals = condition.indexOf('=');
            if (equals < 1) {
                throw place.error(
                        "needs a column and its values, as in status=200,204, not " + Causes.quote(condition) + ".");
            }
            values(condition.substring(equals + 1).strip())
                    .forEach(value -> values.computeIfAbsent(
                                    condition.substring(0, equals).strip(), column -> new ArrayList<>())
                            .add(new Value.Scalar(value, place)));
        }
        Map<String, Value> columns = new LinkedHashMap<>();
        values.forEach(
                (column, list) -> columns.put(column, list.size() == 1 ? list.get(0) : new Value.Items(list, place)));
        if (!columns.isEmpty()) {
            fields.put(name, new Value.Fields(columns, place));
        }
    }

    /** Commas part values, except in quotes or, outside square brackets, before a space, as a label may have them. */
    private static List<String> values(String text) {
        boolean list = text.startsWith("[") && text.endsWith("]");
        String comma = (list ? "," : ",(?! )") + "(?=(?:[^\"]*+\"[^\"]*+\")*+[^\"]*+$)";
        return Arrays.stream((list ? text.substring(1, text.length() - 1) : text).split(comma, -1))
                .map(value -> value.strip().replaceFirst("^\"(.*)\"$", "$1"))
                .toList();
    }
}
