package dev.laggard.internal.data.trace;

import dev.laggard.internal.base.random.Independent;
import dev.laggard.internal.base.random.Sampling;
import dev.laggard.latency.LatencyModel;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Times that were each measured, in the file's order. A lost request's is infinite.
 *
 * @param totals the running count of measurements up to each time; empty when each time is one
 */
public record Samples(double[] nanos, double[] totals) implements Times {
    /** Notes every row, and keeps those whose time is not NaN, in the same array. With no counts, each is one. */
    static Samples of(double[] nanos, BitSet failed, double[] counts, TraceFile file) {
        boolean weighted = Arrays.stream(counts).anyMatch(count -> count != 1);
        double[] totals = new double[weighted ? nanos.length : 0];
        int kept = 0;
        for (int row = 0; row < nanos.length; row++) {
            double count = weighted ? counts[row] : 1;
            file.note.count(nanos[row], failed.get(row), count);
            if (count > 0 && !Double.isNaN(nanos[row])) {
                if (weighted) {
                    totals[kept] = count + (kept == 0 ? 0 : totals[kept - 1]);
                }
                nanos[kept++] = nanos[row];
            }
        }
        file.requireSamples();
        return new Samples(
                kept == nanos.length ? nanos : Arrays.copyOf(nanos, kept), Arrays.copyOf(totals, weighted ? kept : 0));
    }

    public boolean isWeighted() {
        return totals.length > 0;
    }

    /** How many requests one of the times stands for. */
    public double count(int index) {
        return !isWeighted() ? 1 : totals[index] - (index == 0 ? 0 : totals[index - 1]);
    }

    @Override
    public double size() {
        return isWeighted() ? totals[totals.length - 1] : nanos.length;
    }

    @Override
    public double lost() {
        return Arrays.stream(nanos).allMatch(Double::isInfinite) ? size() : above(Double.MAX_VALUE);
    }

    private double above(double time) {
        IntStream later = IntStream.range(0, nanos.length).filter(i -> nanos[i] > time);
        return later.mapToDouble(this::count).sum();
    }

    @Override
    public LatencyModel model() {
        Independent model = isWeighted()
                ? Independent.of(random -> nanos[Sampling.weighted(totals, random)])
                : Independent.of(random -> nanos[random.nextInt(nanos.length)]);
        return model.withTail(time -> above(time) / size());
    }
}
