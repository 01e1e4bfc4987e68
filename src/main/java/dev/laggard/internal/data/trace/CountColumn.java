package dev.laggard.internal.data.trace;

import dev.laggard.internal.data.table.Cells;
import dev.laggard.internal.data.table.Table;
import dev.laggard.internal.data.table.TableRow;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** How many samples each row stands for. */
final class CountColumn extends WeightColumn {
    private final DoubleStream.Builder cells = DoubleStream.builder();

    CountColumn(Log log, int column, boolean declared) {
        super(log, column, declared);
    }

    static boolean mayBe(Table table, int column) {
        return table.columns().get(column).matches("(?i)(.*(hist|bucket)[^.]*\\.)?(counts?|freq(uency)?)")
                && table.sample(column).stream().anyMatch(Cells::isNumeric);
    }

    @Override
    boolean take(TableRow row) {
        cells.add(checked(row, () -> numbers.number(row, column), 1e18, "count"));
        return true;
    }

    @Override
    Times times(double[] nanos, BitSet failed) {
        double[] counts = cells.build().toArray();
        int last = counts.length - 1;
        if (!declared && doubt == null && Arrays.stream(counts).anyMatch(count -> count != 1)) {
            double[] replies = new double[nanos.length];
            Arrays.setAll(replies, i -> failed.get(i) || Double.isInfinite(nanos[i]) ? Double.NaN : nanos[i]);
            boolean counter = last > 0 && IntStream.range(0, last).allMatch(i -> counts[i + 1] == counts[i] + 1);
            doubt = counter ? "it counts the rows" : Doubts.ascend(replies, false) ? null : "the times do not ascend";
        }
        if (doubt != null) {
            return unweighted(nanos, failed, "If each row stands for that many requests, set `count-column` to it.");
        }
        boolean rising = last > 3 && Doubts.ascend(counts, false) && counts[0] < counts[last];
        if (rising && column != table.layout().counts() && Doubts.ascend(nanos, true)) {
            String advice = "If they are running totals, divide them by the last, and set `percentile-column` to them.";
            file.warn("the counts in column " + name + " never fall.", advice);
        }
        file.note("Each row stands for as many samples as column " + name + " says.");
        return Samples.of(nanos, failed, counts, file);
    }
}
