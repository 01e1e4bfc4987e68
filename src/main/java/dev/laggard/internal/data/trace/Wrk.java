package dev.laggard.internal.data.trace;

import static dev.laggard.internal.base.failure.Causes.quote;
import static dev.laggard.internal.data.trace.Note.amount;

import dev.laggard.internal.base.text.Durations;
import dev.laggard.internal.data.table.Lines;
import dev.laggard.internal.data.table.Table;
import dev.laggard.internal.data.table.TableRow;
import dev.laggard.internal.data.trace.TraceFormat.Fate;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;

/** What {@code wrk2 --latency} prints. Plain wrk has no spectrum, so its few percentiles are read. */
final class Wrk {
    static final String MARK =
            "^\\s*(Running \\S+ test @|Thread Stats +Avg|Latency Distribution \\(HdrHistogram|Detailed Percentile spectrum)";
    private static final String STEP = "\\d[\\d.,]*+\\s++\\d[\\d.,]*+\\s++\\d++(\\s++\\S++)?";
    private static final String PERCENTILE = "(\\d{1,2}(\\.\\d++)?|100(\\.0++)?)%\\s++\\S++";

    private Wrk() {}

    static Times read(TraceFile file) throws IOException {
        file.allowOnly("percentile-column");
        Deque<TableRow> spectrum = new ArrayDeque<>();
        Deque<TableRow> percentiles = new ArrayDeque<>();
        StringBuilder totals = new StringBuilder();
        boolean uncorrected = false;
        int distributions = 0;
        Lines lines = new Lines(file);
        for (String whole = lines.next(); whole != null; whole = lines.next()) {
            String line = whole.substring(0, Math.min(whole.length(), 500)).strip();
            if (line.contains("Latency Distribution")) {
                // With -U a second distribution follows, which leaves out the time spent waiting to send.
                uncorrected = distributions > 0 && line.contains("Uncorrected");
                if (uncorrected) {
                    file.note("Its second, uncorrected distribution is not read.");
                } else if (distributions++ > 0) {
                    throw file.error(lines.number(), "starts a second run. Keep one in each file.");
                }
            } else if (lines.isUnfinished() && line.matches("\\d[\\d.\\s%]*m?")) {
                file.warnOfCutOff(lines.number());
            } else if (!uncorrected && line.matches(STEP + "|" + PERCENTILE)) {
                TableRow row = new TableRow(lines.number(), List.of(line.split("%?\\s+", -1)));
                (line.matches(STEP) ? spectrum : percentiles).add(row);
            } else if (line.matches("(Socket errors|Non-2xx|\\d+ requests in).*")) {
                totals.append(line).append('\n');
            }
        }
        double requests = sum("(\\d{1,18}) requests in ", totals);
        double statuses = sum("3xx responses: (\\d{1,18})", totals);
        double broken = sum("(?:connect|read|write) (\\d{1,18})", totals);
        double timeouts = sum("timeout (\\d{1,18})", totals);
        // Plain wrk counts a late response as a request and a timeout, and keeps it out of the percentiles.
        boolean apart = spectrum.isEmpty() && !file.hasLine("HdrHistogram") && timeouts <= requests;
        Table steps = new Table(file, List.of("Value", "Percentile", "TotalCount"), spectrum::poll);
        Curve curve = steps.sample().isEmpty()
                ? listed(file, percentiles, apart ? timeouts : 0, requests)
                : Hgrm.spectrum(new Log(file, steps).timedBy("ms", "Value"));
        broken += apart ? 0 : timeouts;
        file.mixFailures(statuses + broken, Math.max(requests, statuses) + broken);
        return curve;
    }

    private static double sum(String counts, CharSequence text) {
        var found = Pattern.compile(counts).matcher(text).results();
        return found.mapToDouble(count -> Double.parseDouble(count.group(1))).sum();
    }

    private static Curve listed(TraceFile file, Deque<TableRow> rows, double timeouts, double requests) {
        if (rows.isEmpty()) {
            throw file.error("is wrk's output without its distribution. Run it again with --latency.");
        }
        Percentiles points = new Percentiles();
        for (TableRow row : rows) {
            double nanos =
                    Durations.nanos(row.cell(1)).map(BigDecimal::doubleValue).orElse(Double.NaN);
            if (!points.mayFollow(nanos)) {
                throw file.error(row.line(), quote(row.cell(1)) + " is not a time at or above the one before.");
            }
            points.add(Double.parseDouble(row.cell(0)) / 100, nanos);
        }
        file.note.tool = "wrk's output";
        file.note.recognised("its latency distribution", 0);
        file.note.percentiles = rows.size();
        Fate fate = file.format.rows().failed();
        double late = timeouts == 0 || fate == Fate.SKIP ? 0 : Percentiles.UNCOUNTED * timeouts / requests;
        Curve curve = points.curve(Percentiles.UNCOUNTED - late, file);
        if (timeouts > 0) {
            file.note(amount(timeouts) + " of its " + amount(requests) + " requests timed out (" + fate.inNote + ").");
        }
        return curve.ending(curve.beyond() + (fate == Fate.KEEP ? late : 0), fate == Fate.LOST ? late : 0, false);
    }
}
