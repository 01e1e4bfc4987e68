package dev.laggard.internal.data.trace;

import dev.laggard.internal.data.table.Cells;
import dev.laggard.internal.data.table.Table;
import dev.laggard.internal.data.table.TableRow;
import dev.laggard.internal.data.table.Timestamps;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** JMeter's CSV results. Before version 3.0 they had no header by default. */
final class JmeterCsv {
    /** The fields that every version saves first by default. Later ones vary. */
    private static final List<String> FIRST_FIELDS = List.of(
            "timeStamp", "elapsed", "label", "responseCode", "responseMessage", "threadName", "dataType", "success");

    private static final String TRANSACTION = "Number of samples in transaction";

    private JmeterCsv() {}

    static boolean wrote(TraceFile file) throws IOException {
        Table table = file.table();
        if (table.lacksHeader() && !table.sample().isEmpty()) {
            TableRow first = table.sample().get(0);
            return (first.cell(0) + "|" + first.cell(1) + "|" + first.cell(7))
                    .matches("(?i)(\\d{13}|[\\d/-]{8,10} [\\d:.]{8,12})\\|\\d+\\|(true|false)");
        }
        boolean own = table.find("responseCode", "responseMessage", "threadName", "grpThreads", "allThreads") >= 0;
        return table.has("elapsed")
                && (own || table.columns().contains("timeStamp") || table.has("timestamp", "label", "success"));
    }

    static Log log(TraceFile file) throws IOException {
        Table table = file.table().namedIfBare(FIRST_FIELDS);
        Log log = new Log(file, table)
                .timedBy("ms", "elapsed", "Latency", "Connect", "IdleTime")
                .labelledBy("label")
                .failedIf("success", "false"::equalsIgnoreCase);
        int[] at = FIRST_FIELDS.stream().mapToInt(table::find).toArray();
        if (table.sample(at[4]).stream().anyMatch(message -> message.startsWith(TRANSACTION))) {
            file.note("Its transactions repeat the time of their parts.");
        }
        // One who chooses by label may mean a part.
        if (file.format.rows().where().keySet().stream().noneMatch(name -> log.column(name) == log.label)) {
            Map<String, TableRow> latestByThread = new HashMap<>();
            log.noRequest = row -> {
                TableRow before = latestByThread.get(row.cell(at[5]));
                if (before != null && isPartOf(before, row, at)) {
                    file.note("Its sub-results are left out, since their parents hold their time.");
                    return true;
                }
                latestByThread.put(row.cell(at[5]), row);
                return false;
            };
        }
        return log;
    }

    /**
     * A sub-result follows its parent and begins before that ends. It has the parent's label and a number, or before
     * version 5.0 a URL, or its own label under a transaction.
     */
    private static boolean isPartOf(TableRow parent, TableRow row, int[] at) {
        String label = row.cell(at[2]);
        String above = parent.cell(at[2]);
        boolean numbered =
                label.startsWith(above + "-") && label.substring(above.length()).matches("(-\\d+){1,20}");
        boolean url = label.startsWith("http") && !above.startsWith("http") && label.contains("://");
        if (!numbered && (at[5] < 0 || !(url || parent.cell(at[4]).startsWith(TRANSACTION)))) {
            return false;
        }
        double after = millis(row.cell(at[0])) - millis(parent.cell(at[0]));
        double whole = millis(parent.cell(at[1]));
        double part = millis(row.cell(at[1]));
        boolean isWhole = row.cell(at[4]).startsWith(TRANSACTION);
        boolean within = after >= 0 && after < whole && after + part <= whole && (part < whole || !isWhole);
        return numbered ? part <= whole && !(after >= whole && part > 0) : within;
    }

    private static double millis(String cell) {
        Timestamps.Stamp clock = Timestamps.parse(cell);
        return clock == null ? Cells.number(cell) : Math.rint(clock.seconds().doubleValue() * 1e3);
    }
}
