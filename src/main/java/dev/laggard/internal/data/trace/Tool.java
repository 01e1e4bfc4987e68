package dev.laggard.internal.data.trace;

import static java.util.Objects.requireNonNull;

import dev.laggard.internal.base.text.LinearPattern;
import dev.laggard.internal.data.table.Cells;
import dev.laggard.internal.data.table.JsonTable;
import dev.laggard.internal.data.table.Lines;
import dev.laggard.internal.data.table.Table;
import dev.laggard.internal.data.table.TableRow;
import dev.laggard.internal.data.trace.TraceFile.Attempt;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A program whose files are known by their content. Most are a declaration in {@link #ALL}: how the file is known, and
 * the settings that it implies.
 *
 * @param log its rows and their meaning, or null if it sums requests up
 */
record Tool(String name, Attempt<Boolean> wrote, @Nullable Attempt<Log> log, Attempt<Times> times) {
    private static final String NO_TIMEOUTS =
            "This CSV leaves out timeouts and other requests that got no response, so more may have failed.";

    /** Those that look at the text come before those that open it as a table, which uses it up. */
    static final List<Tool> ALL = List.of(
            log("lines that match the pattern", file -> file.format.pattern() != null, Tool::matches),
            log("JMeter's XML", JmeterXml::wrote, JmeterXml::log),
            log(
                    "Spark's event log",
                    json("\"Event\"\\s*:\\s*\"(SparkListener|org.apache.spark|DBCEvent)"),
                    Tool::spark),
            log("k6's JSON", json("\"type\"\\s*:\\s*\"(Metric|Point)\"", "\"data\"", "\"metric\""), K6::json),
            log("vegeta's JSON", json(Vegeta.JSON_MARKS), Vegeta::json),
            log("Gatling's log", Gatling::wrote, Gatling::log),
            summary("a Prometheus histogram", line(Prometheus.MARK), Prometheus::read),
            summary("HdrHistogram's log", line(HistogramLog.MARK), HistogramLog::read),
            summary("wrk2's output", line(Wrk.MARK), Wrk::read),
            summary("ping's output", Ping::wrote, Ping::read),
            refused(
                    "^\\s*Slowest:\\s+[\\d.]+ (secs?|[mun]s)",
                    "hey or oha prints. Run it again with -o csv for hey, or --output-format csv for oha."),
            refused("^Latencies +\\[(min, )?mean", "vegeta prints. Convert its results: vegeta encode --to csv FILE"),
            refused("^\\s*(\\S )?http_req_duration\\.{3}", "k6 prints. Run it again with --out csv=FILE."),
            refused("^This is ApacheBench", "ab prints. Run it again with -e FILE, and set `unit = ms`."),
            summary("HdrHistogram's percentiles", header("Value", "Percentile", "TotalCount"), Hgrm::read),
            log("JMeter's CSV", JmeterCsv::wrote, JmeterCsv::log),
            log("k6's CSV", header("metric_name", "timestamp", "metric_value"), K6::csv),
            log("vegeta's CSV", Vegeta::wroteCsv, Vegeta::csv),
            log("hey's CSV", header("response-time", "DNS+dialup"), Tool::hey),
            log("oha's CSV", header("request-start", "request-duration"), Tool::oha),
            log("Slurm's sacct", Sacct::wrote, Sacct::log),
            summary("Locust's statistics", Locust::wrote, Locust::read),
            log(Note.PLAIN, file -> true, file -> new Log(file, file.table())));

    static Tool of(TraceFile file) throws IOException {
        int i = 0;
        while (!ALL.get(i).wrote.on(file)) {
            i++;
        }
        file.note.tool = ALL.get(i).name;
        return ALL.get(i);
    }

    private static Tool log(String name, Attempt<Boolean> wrote, Attempt<Log> log) {
        return new Tool(name, wrote, log, file -> Requests.times(log.on(file)));
    }

    private static Tool summary(String name, Attempt<Boolean> wrote, Attempt<Times> times) {
        return new Tool(name, wrote, null, times);
    }

    private static Tool refused(String mark, String advice) {
        return summary("", line(mark), file -> {
            throw file.error("is the summary that", advice);
        });
    }

    private static Attempt<Boolean> line(String mark) {
        return file -> file.hasLine(mark);
    }

    private static Attempt<Boolean> header(String... names) {
        return file -> file.table().has(names);
    }

    private static Attempt<Boolean> json(String... marks) {
        return file -> JsonTable.startsWith(file, marks);
    }

    private static Log hey(TraceFile file) throws IOException {
        file.note(NO_TIMEOUTS);
        return new Log(file, file.table())
                .timedBy("s", "response-time", "DNS+dialup", "DNS", "Request-write", "Response-delay", "Response-read")
                .alias("status", "status-code")
                .failedIf("status-code", Log::isErrorStatus);
    }

    private static Log oha(TraceFile file) throws IOException {
        file.note(NO_TIMEOUTS);
        return new Log(file, file.table())
                .timedBy("s", "request-duration", "DNS", "DNS+dialup", "Response-delay")
                .failedIf("status", Log::isErrorStatus);
    }

    private static Log spark(TraceFile file) throws IOException {
        Map<String, String> paths = new LinkedHashMap<>();
        String fields =
                "Event,Stage ID,Task End Reason.Reason,Task Info.Launch Time,Task Info.Finish Time,Task Info.Host,"
                        + "Task Info.Executor ID,Task Info.Index,Task Metrics.Executor Run Time,Task Metrics.JVM GC Time";
        for (String path : fields.split(",", -1)) {
            paths.put(path, path);
            paths.put(path.substring(path.indexOf('.') + 1), path);
        }
        Stream.of("stage", "label").forEach(name -> paths.put(name, "Stage ID"));
        Log log = new Log(file, JsonTable.open(file, file.hints, paths))
                .timedBy("ms", "Finish Time", "Launch Time", "Executor Run Time", "JVM GC Time")
                .only("Event", "SparkListenerTaskEnd")
                .labelledBy("Stage ID")
                .failedIf("Reason", reason -> !reason.equals("Success"));
        log.start = log.column("Launch Time");
        log.announcement = "SparkListenerTaskStart";
        return log;
    }

    private static Log matches(TraceFile file) throws IOException {
        LinearPattern pattern = requireNonNull(file.format.pattern());
        Lines lines = new Lines(file);
        Table table = new Table(file, pattern.groups(), () -> {
            for (String line = lines.next(); line != null; line = lines.next()) {
                List<String> cells = pattern.find(line);
                if (!cells.isEmpty()) {
                    cells.replaceAll(Cells::trim);
                    return new TableRow(lines.number(), cells);
                }
                file.note.leftOut++;
            }
            return null;
        });
        if (table.sample().isEmpty()) {
            throw file.error("has no line that the pattern matches.", "Check `pattern`.");
        }
        return new Log(file, table);
    }
}
