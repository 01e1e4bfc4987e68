package dev.laggard.internal.data.trace;

import dev.laggard.internal.data.table.Cells;
import dev.laggard.internal.data.table.JsonTable;
import dev.laggard.internal.data.table.Table;
import dev.laggard.internal.data.table.TableRow;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The output of {@code vegeta encode}. Its CSV has no header, and newer versions add columns at the end. */
final class Vegeta {
    static final String[] JSON_MARKS = {
        "\"latency\"\\s*:\\s*\\d", "\"code\"", "\"timestamp\"", "\"bytes_out\"", "\"bytes_in\""
    };
    private static final List<String> FIELDS =
            List.of("timestamp code latency bytes_out bytes_in error body attack seq method url headers".split(" "));
    private static final List<String> FORMS = List.of("\\d{19}", "0|[1-9]\\d\\d", "\\d+", "\\d+", "\\d+");

    private Vegeta() {}

    static boolean wroteCsv(TraceFile file) throws IOException {
        Table table = file.table();
        List<TableRow> rows = table.sample();
        return table.columns().size() > FORMS.size()
                && (table.lacksHeader() || (table.find("latency") == 2 && table.find("error") == 5))
                && 2 * rows.stream().filter(Vegeta::isResult).count() > rows.size();
    }

    private static boolean isResult(TableRow row) {
        return IntStream.range(0, FORMS.size()).allMatch(i -> row.cell(i).matches(FORMS.get(i)))
                && !Cells.isNumeric(row.cell(FORMS.size()));
    }

    static Log csv(TraceFile file) throws IOException {
        return log(file, file.table().namedIfBare(FIELDS));
    }

    static Log json(TraceFile file) throws IOException {
        Map<String, String> paths = new LinkedHashMap<>();
        FIELDS.stream().filter(field -> !field.matches("body|headers")).forEach(field -> paths.put(field, field));
        paths.putAll(Map.of("status", "code", "label", "url"));
        return log(file, JsonTable.open(file, file.hints, paths));
    }

    private static Log log(TraceFile file, Table table) {
        return new Log(file, table)
                .timedBy("ns", "latency")
                .labelledBy("url")
                .alias("status", "code")
                .failedIf("error", error -> !error.isEmpty() && !error.equals("''"));
    }
}
