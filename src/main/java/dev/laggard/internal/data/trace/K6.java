package dev.laggard.internal.data.trace;

import dev.laggard.internal.data.table.Hints;
import dev.laggard.internal.data.table.JsonTable;
import dev.laggard.internal.data.table.Table;
import dev.laggard.internal.data.table.TableRow;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** The output of {@code k6 run --out}, as CSV or JSON: a row for each point of each metric. */
final class K6 {
    private static final String TIME_METRIC =
            "http_req_(blocked|connecting|tls_handshaking|sending|waiting|receiving)|ws_(connecting|ping)|\\w+_duration";
    private static final String FIELD = "(?i)\\d+|metric(_name)?|type|(data\\.)?(value|time)|metric_value|timestamp";

    private K6() {}

    /** The tags that have no column are in one cell, as {@code a=1&b=2}. Each that the user names gets a column. */
    static Log csv(TraceFile file) throws IOException {
        Table table = file.table();
        int extra = table.find("extra_tags");
        int own = table.columns().size();
        boolean mayNameMetric = file.format.columns().time() != null
                && !table.has(file.format.columns().time());
        List<String> names = new ArrayList<>(table.columns());
        tags(file).stream().filter(tag -> extra >= 0 && !table.has(tag)).forEach(names::add);
        table.expectWholeRows(own);
        Table.Rows tagged = () -> {
            TableRow row = table.next();
            List<String> cells = new ArrayList<>();
            for (int i = 0; row != null && i < names.size(); i++) {
                cells.add(i < own ? row.cell(i) : tag("&" + row.cell(extra) + "&", "&" + names.get(i) + "="));
            }
            return row == null ? null : new TableRow(row.line(), cells);
        };
        return log(file, names.size() == own ? table : new Table(file, names, tagged), mayNameMetric);
    }

    private static String tag(String pairs, String key) {
        int at = pairs.indexOf(key);
        return at < 0 ? "" : pairs.substring(at + key.length(), pairs.indexOf('&', at + key.length()));
    }

    /** The names that the user gives, which are no field and no metric. A label is the name, unless a tag is so called. */
    private static List<String> tags(TraceFile file) {
        List<String> tags = new ArrayList<>(file.hints.named());
        tags.removeIf(
                name -> name.matches(FIELD) || name.equals(file.format.columns().time()));
        tags.removeIf(name -> name.equals("label") && !file.head().matches("(?s).*(\"label\"|[,&]label=).*"));
        return tags;
    }

    static Log json(TraceFile file) throws IOException {
        Map<String, String> paths = new LinkedHashMap<>();
        paths.put("type", "type");
        paths.put("metric_name", "metric");
        paths.put("timestamp", "data.time");
        paths.put("metric_value", "data.value");
        Stream.concat(Stream.of("expected_response", "status", "name"), tags(file).stream())
                .forEach(tag -> paths.put(tag, "data.tags." + tag.replaceFirst("^(data\\.)?tags\\.", "")));
        Table all = JsonTable.open(file, Hints.forInputs(List.of(), null, Hints.Decimal.AUTO, null), paths);
        Table points = new Table(file, all.columns(), () -> {
            TableRow row = all.next();
            while (row != null && row.cell(0).equals("Metric")) {
                row = all.next();
            }
            return row;
        });
        paths.keySet().forEach(name -> points.alias(name, all.find(name)));
        return log(file, points, file.format.columns().time() != null);
    }

    private static Log log(TraceFile file, Table table, boolean mayNameMetric) {
        Log log = new Log(file, table).alias("metric", "metric_name").alias("data.time", "timestamp");
        String column = Objects.requireNonNullElse(file.format.columns().time(), "");
        List<String> present = table.sample(table.column("metric_name"));
        List<String> metrics = List.of("http_req_duration");
        if (mayNameMetric && !column.matches(FIELD)) {
            metrics = List.of(column);
        } else if (Set.copyOf(present).size() == 1
                && (!column.isEmpty() || present.get(0).matches(TIME_METRIC))) {
            metrics = present.subList(0, 1);
        }
        for (var condition : file.format.rows().where().entrySet()) {
            metrics = condition.getKey().matches("(?i)metric(_name)?") ? condition.getValue() : metrics;
        }
        Stream.concat(Stream.of("value", "data.value"), metrics.stream())
                .forEach(name -> log.alias(name, "metric_value"));
        int expected = table.find("expected_response");
        int status = table.find("status");
        // Versions before 0.31 have no expected_response, so its default rule is applied. gRPC's 0 is a success.
        log.failure = row -> row.cell(expected).isEmpty()
                ? row.cell(log.kinds).startsWith("http_")
                        && (row.cell(status).equals("0") || Log.isErrorStatus(row.cell(status)))
                : row.cell(expected).equalsIgnoreCase("false");
        return log.timedBy(metrics.stream().allMatch(metric -> metric.matches(TIME_METRIC)) ? "ms" : "", "metric_value")
                .only("metric_name", String.join(", ", metrics))
                .labelledBy("name");
    }
}
