package dev.laggard.internal.latency;

import dev.laggard.internal.random.Sampling;
import dev.laggard.internal.table.Decimal;
import dev.laggard.internal.table.NumberReader;
import dev.laggard.internal.table.Table;
import dev.laggard.latency.LatencyModel;
import dev.laggard.settings.DataFile;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/**
 * Measured times.
 *
 * @param totals for a histogram, the running count of measurements up to each time; empty when each time is one
 */
public record Trace(double[] nanos, double[] totals) {
    public static Trace read(DataFile file, TraceFormat format, Consumer<String> warnings) throws IOException {
        try (Table table = format.open(file, List.of(), warnings)) {
            boolean histogram = table.columns().containsAll(List.of("Value", "Percentile", "TotalCount"));
            TimeColumn times = histogram
                    ? new TimeColumn(table, table.column("Value"), format)
                    : TimeColumn.find(table, format, Set.of());
            int countColumn = histogram ? table.column("TotalCount") : -1;
            NumberReader counts = new NumberReader(table, new int[0], Decimal.AUTO);
            DoubleStream.Builder nanos = DoubleStream.builder();
            DoubleStream.Builder totals = DoubleStream.builder();
            double total = 0;
            double latest = 0;
            for (Table.Row row = table.next(); row != null; row = table.next()) {
                double time = times.nanos(row);
                if (Double.isNaN(time)) {
                    continue;
                }
                double before = total;
                total = histogram ? counts.number(row, countColumn) : total + 1;
                if (histogram && (total < before || time < latest)) {
                    throw table.error(row, "Value or TotalCount falls here. A file can hold only one histogram.");
                }
                latest = time;
                if (total > before) {
                    nanos.add(time);
                    if (histogram) {
                        totals.add(total);
                    }
                }
            }
            times.finish((long) total, warnings);
            return new Trace(nanos.build().toArray(), totals.build().toArray());
        }
    }

    public boolean isHistogram() {
        return totals.length > 0;
    }

    LatencyModel model() {
        return isHistogram()
                ? LatencyModel.independent(random -> nanos[Sampling.weighted(totals, random)])
                : LatencyModel.independent(random -> nanos[random.nextInt(nanos.length)]);
    }
}
