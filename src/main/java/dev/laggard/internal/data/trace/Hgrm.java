package dev.laggard.internal.data.trace;

import dev.laggard.internal.data.table.NumberReader;
import dev.laggard.internal.data.table.Table;
import dev.laggard.internal.data.table.TableRow;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** HdrHistogram's percentile spectrum, in columns of text or as CSV. */
final class Hgrm {
    private record Rung(double nanos, double share, double count) {}

    private Hgrm() {}

    static Times read(TraceFile file) throws IOException {
        file.allowOnly("percentile-column");
        return spectrum(new Log(file, file.table()).timedBy("", "Value"));
    }

    /** A row says that its percentile has this value, and that so many samples are at or below it. The curve has both. */
    static Curve spectrum(Log log) throws IOException {
        TraceFile file = log.file;
        Table table = log.table;
        table.expectWholeRows(3);
        int percentile = table.column("Percentile");
        int count = table.column("TotalCount");
        // The shares have many decimals, so they settle which mark the file uses.
        TimeColumn times = new TimeColumn(log, log.time, percentile);
        NumberReader numbers = new NumberReader(table, file.format.decimal(), percentile, count);
        List<Rung> all = new ArrayList<>();
        Rung last = new Rung(0, 0, 0);
        for (TableRow row = table.next(); row != null; row = table.next()) {
            var point = new Rung(times.nanos(row, false), numbers.number(row, percentile), numbers.number(row, count));
            boolean falls = point.count < last.count || point.share < last.share;
            if (falls && point.nanos >= last.nanos && table.isAtUnfinishedLine()) {
                file.warnOfCutOff(row.line());
            } else if (falls || !(point.nanos >= last.nanos)) {
                throw table.error(row, "Value, Percentile or TotalCount falls here. Keep only one histogram.");
            } else if (point.share > 1 || Double.isInfinite(point.nanos)) {
                throw table.error(row, "has a Percentile above 1, or no finite Value. Correct it.");
            } else {
                all.add(point);
                last = point;
            }
        }
        times.finish();
        file.note.samples += last.count;
        file.requireSamples();
        Percentiles points = new Percentiles();
        for (Rung point : all) {
            points.add(point.share, point.nanos);
            // A spectrum that was cut short does not tell the whole count.
            points.add(last.share == 1 ? point.count / last.count : point.share, point.nanos);
        }
        if (last.share < 1) {
            file.warn("its spectrum stops short of the percentile 1.0, so it may have been cut off.");
        }
        return points.curve(last.count, file);
    }
}
