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
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** A trace file, and its settings as flags. */
final class TraceFlags {
    @Parameters(
            paramLabel = "TRACE",
            description = "A load test's output, a job's log, a histogram or any table, packed or not.")
    String file;

    /** A flag for each of a trace's settings: its name, what it takes, and its help. One that takes a plural repeats. */
    private static final List<List<String>> FLAGS = List.of(
            List.of("column", "NAME", "The column, field or histogram that holds the times."),
            List.of("unit", "UNIT", "The unit of times that have none: ns, us, ms, s, m, h or d."),
            List.of("failed", "FATE", "What a failed request is: lost (default), skip or keep."),
            List.of("where", "NAME=VALUES", "Only the rows with one of these values, as in label=checkout."),
            List.of("succeeded", "NAME=VALUES", "The rows with other values have failed, as in status=200,204."),
            List.of("never", "CELLS", "The cells that mean no reply, as in skipped,-1."),
            List.of(
                    "pattern",
                    "REGEX",
                    "Read each line that matches. The named groups are the columns, as in (?<time>[0-9.]+ ms)."),
            List.of("start-column", "NAME", "The time is --column minus this column."),
            List.of("count-column", "NAME", "Each row stands for this many samples."),
            List.of("percentile-column", "NAME", "Each row is this percentile of the times."),
            List.of("decimal", "MARK", "point or comma, where the file leaves that in doubt."),
            List.of(
                    "header",
                    "BOOLEAN",
                    "Whether the first row names the columns, where the file leaves that in doubt."));

    private final Map<String, OptionSpec> options = new LinkedHashMap<>();

    @Spec
    void addOptions(CommandSpec command) {
        for (List<String> flag : FLAGS) {
            OptionSpec option = OptionSpec.builder("--" + flag.get(0))
                    .paramLabel(flag.get(1))
                    .description(flag.get(2))
                    .type(flag.get(1).endsWith("S") ? List.class : String.class)
                    .build();
            options.put(flag.get(0), option);
            command.addOption(option);
        }
    }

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
        options.forEach((name, option) -> {
            if (!option.originalStringValues().isEmpty()) {
                fields.put(name, value(option.paramLabel(), option.originalStringValues(), Place.of("--" + name)));
            }
        });
        return new Value.Fields(fields, Place.of("fit"));
    }

    private static Value value(String takes, List<String> given, Place place) {
        return switch (takes) {
            case "NAME=VALUES" -> conditions(given, place);
            case "CELLS" ->
                new Value.Items(
                        given.stream()
                                .flatMap(text -> values(text.strip()).stream())
                                .<Value>map(cell -> new Value.Scalar(cell, place))
                                .toList(),
                        place);
            default -> new Value.Scalar(given.get(given.size() - 1), place);
        };
    }

    private static Value conditions(List<String> conditions, Place place) {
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
        return new Value.Fields(columns, place);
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
