package dev.laggard.internal.data.trace;

import static java.util.Objects.requireNonNull;

import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.data.table.Cells;
import dev.laggard.internal.data.table.TableRow;
import dev.laggard.internal.data.trace.TraceFormat.Fate;
import dev.laggard.latency.LatencyModel;
import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Rows to requests: those that the user asks for, with each one's time and whether it failed. */
final class Requests {
    private final TraceFile file;
    private final Log log;
    private final Map<String, Integer> compared = new HashMap<>();
    private final List<MixedColumn> watched;
    private final TimeColumn times;
    private boolean keptAny;
    private long unended;

    /** Starts reading. The columns that are taken for something else are no candidates for the time. */
    Requests(Log log, Set<Integer> taken) {
        this.file = log.file;
        this.log = log;
        file.hints.compared().forEach(name -> compared.put(name, log.column(name)));
        if (log.kinds >= 0 && !compared.containsValue(log.kinds)) {
            file.where.add(0, new Condition(log.table.label(log.kinds), List.of(log.kind), false));
            compared.put(log.table.label(log.kinds), log.kinds);
        }
        this.times = new TimeColumn(log, TimeChoice.column(log, taken, compared.values()));
        this.watched = MixedColumn.in(log, i -> i != times.column && !taken.contains(i) && !compared.containsValue(i));
    }

    /** The times of all the requests in a log. */
    static Times times(Log log) throws IOException {
        WeightColumn weights = WeightColumn.find(log);
        Requests requests = new Requests(log, weights == null ? Set.of() : Set.of(weights.column));
        DoubleStream.Builder times = DoubleStream.builder();
        BitSet failed = new BitSet();
        int rows = 0;
        for (TableRow row = requests.next(); row != null; row = requests.next()) {
            if (weights == null || weights.take(row)) {
                failed.set(rows, requests.failed(row));
                times.add(requests.nanos(row, failed.get(rows++)));
            }
        }
        double[] nanos = times.build().toArray();
        if (weights != null) {
            return weights.times(nanos, failed);
        }
        Doubts.aboutOtherColumns(log, requests.times.column, nanos);
        return Samples.of(nanos, failed, new double[0], log.file);
    }

    /** The next request that meets {@code where}, or null at the end, when what there is to say has been said. */
    @Nullable
    TableRow next() throws IOException {
        for (TableRow row = log.table.next(); row != null; row = log.table.next()) {
            if (log.announcement != null) {
                unended += row.cell(log.kinds).equals(log.announcement) ? 1 : 0;
                unended -= row.cell(log.kinds).equals(log.kind) && unended > 0 ? 1 : 0;
            }
            if (log.noRequest.test(row) || !meets(file.where, row) || lacksTimeAndStatus(row)) {
                file.note.leftOut++;
            } else if (times.isCutOff(row)) {
                file.warnOfCutOff(row.line());
            } else {
                keptAny = true;
                for (MixedColumn each : watched) {
                    String cell = row.cell(each.column);
                    each.add(cell, times.isNever(row) || (Cells.isMissing(cell) && times.isBlank(row)) ? 0 : 1);
                }
                return row;
            }
        }
        finish();
        return null;
    }

    private boolean lacksTimeAndStatus(TableRow row) {
        return !file.succeeded.isEmpty()
                && times.isBlank(row)
                && file.succeeded.stream().allMatch(status -> Cells.isMissing(cell(row, status.column)));
    }

    private String cell(TableRow row, String name) {
        return row.cell(requireNonNull(compared.get(name)));
    }

    private boolean meets(List<Condition> conditions, TableRow row) {
        return conditions.isEmpty() || Condition.allMet(conditions, name -> cell(row, name));
    }

    boolean failed(TableRow row) {
        return file.succeeded.isEmpty() ? log.failure != null && log.failure.test(row) : !meets(file.succeeded, row);
    }

    /** The row's time: infinite if it never replies, and NaN if it is left out. A failure needs no valid one. */
    double nanos(TableRow row, boolean failed) {
        return switch (failed ? file.format.rows().failed() : Fate.KEEP) {
            case LOST -> LatencyModel.NEVER;
            case SKIP -> Double.NaN;
            case KEEP -> times.nanos(row, failed);
        };
    }

    private void finish() {
        Condition.finish(file, keptAny);
        times.finish();
        MixedColumn.report(watched, 1, file);
        if (log.time >= 0 && log.failure == null && file.succeeded.isEmpty()) {
            file.note("It lacks the column that tells which requests failed.");
        }
        if (unended > 0) {
            file.warn("has no end for " + Numbers.count(unended, "task")
                    + " that began. They are left out, and may be the slowest.");
        }
    }
}
