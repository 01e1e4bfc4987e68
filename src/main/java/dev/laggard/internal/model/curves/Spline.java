package dev.laggard.internal.model.curves;

import dev.laggard.internal.model.tasks.Sheet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** The natural cubic smoothing spline, the curve of LeTCC (Moradi, Akbari Nodehi and Maddah-Ali, 2024). */
record Spline(double lambda) implements BlockInterpolant {
    /** Smoothing below this changes no digit, and its reciprocal would overflow. */
    private static final double NEGLIGIBLE = 1e-100;

    /**
     * A node's pull on an interpolating spline at least halves with each node between, so one that is further than
     * this from every point of interest is below rounding, and is left out.
     */
    private static final int REACH = 64;

    /** Up to this many nodes for each point, sweeping them all is quicker than picking out those within reach. */
    private static final int SWEPT = 600;

    @Override
    public BlockCurve encode(double[] nodes, Sheet inputs, double[] points) {
        int count = nodes.length;
        if (count == 1) {
            return (at, from, to, into) -> System.arraycopy(inputs.rows()[0], from, into, from, to - from);
        }
        double[][] values = lambda > NEGLIGIBLE ? smoothed(nodes, inputs) : inputs.rows();
        double[][] bends = NaturalSpline.solve(nodes, values, inputs.rowLength());
        double[] weights = new double[4];
        return (at, from, to, into) -> {
            int i = NaturalSpline.weights(nodes, count, at, weights);
            WeightedSums.set(
                    weights, new double[][] {values[i], values[i + 1], bends[i], bends[i + 1]}, from, to, into);
        };
    }

    @Override
    public Sheet decode(double[] nodes, Sheet results, BitSet[] known, double[] at) {
        boolean smooth = lambda > NEGLIGIBLE;
        if (!smooth && results.width() == 1 && nodes.length <= SWEPT * at.length) {
            return SplineSweep.interpolate(nodes, results, known, at);
        }
        boolean[] whole = new boolean[results.slots()];
        if (smooth || nodes.length <= 2 * REACH * at.length) {
            Arrays.fill(whole, true);
        } else {
            markNonFinite(results, known, whole);
        }
        int capacity =
                IntStream.range(0, whole.length).anyMatch(slot -> whole[slot]) ? nodes.length : 2 * REACH * at.length;
        Sheet estimates = Sheet.zeros(at.length, results.slots(), results.width());
        NaturalSpline spline = new NaturalSpline(smooth ? 0 : capacity);
        int[] used = new int[capacity];
        double[] x = new double[capacity];
        double[] y = new double[capacity];
        double[] values = new double[at.length];
        for (int slot = 0; slot < results.slots(); slot++) {
            int count =
                    whole[slot] ? append(known[slot], 0, nodes.length, used, 0) : near(nodes, known[slot], at, used);
            for (int c = 0; c < results.width() && count > 0; c++) {
                for (int i = 0; i < count; i++) {
                    x[i] = nodes[used[i]];
                    y[i] = results.get(used[i], slot, c);
                }
                if (count == 1) {
                    Arrays.fill(values, y[0]);
                } else if (smooth) {
                    SmoothingSpline.smooth(x, y, count, lambda, at, values);
                } else {
                    spline.interpolate(x, y, count, at, values);
                }
                for (int k = 0; k < at.length; k++) {
                    estimates.set(k, slot, c, values[k]);
                }
            }
        }
        return estimates;
    }

    private double[][] smoothed(double[] nodes, Sheet inputs) {
        double[][] values = Sheet.arrays(nodes.length, inputs.rowLength());
        double[] column = new double[nodes.length];
        for (int j = 0; j < inputs.rowLength(); j++) {
            for (int k = 0; k < nodes.length; k++) {
                column[k] = inputs.rows()[k][j];
            }
            SmoothingSpline.smooth(nodes, column.clone(), nodes.length, lambda, nodes, column);
            for (int k = 0; k < nodes.length; k++) {
                values[k][j] = column[k];
            }
        }
        return values;
    }

    /** A result that is not finite spoils the whole spline however far away it is, so its slot uses every node. */
    private static void markNonFinite(Sheet results, BitSet[] known, boolean[] spoilt) {
        double[] sums = new double[results.rowLength()];
        for (int node = 0; node < results.rows().length; node++) {
            results.approach(node, 1);
            double[] row = results.rows()[node];
            for (int j = 0; j < sums.length; j++) {
                sums[j] += row[j] * 0;
            }
        }
        for (int j = 0; j < sums.length; j++) {
            int index = j;
            int slot = j / results.width();
            spoilt[slot] |= Double.isNaN(sums[j])
                    && known[slot].stream().anyMatch(node -> !Double.isFinite(results.rows()[node][index]));
        }
    }

    /** Lists the known nodes within reach of any of the points. */
    private static int near(double[] nodes, BitSet known, double[] at, int[] into) {
        int count = 0;
        int listedTo = 0;
        for (double point : at) {
            int found = Arrays.binarySearch(nodes, point);
            int from = found >= 0 ? found : -found - 1;
            int to = from;
            for (int i = 0; i < REACH; i++) {
                from = from > listedTo ? known.previousSetBit(from - 1) : from;
                int next = known.nextSetBit(to);
                to = next < 0 ? to : next + 1;
            }
            count = append(known, Math.max(from, listedTo), to, into, count);
            listedTo = Math.max(listedTo, to);
        }
        return count;
    }

    /** Lists the known nodes between two indices, after those that are there, and gives how many there are then. */
    static int append(BitSet known, int from, int to, int[] into, int start) {
        int count = start;
        for (int node = known.nextSetBit(from); node >= 0 && node < to; node = known.nextSetBit(node)) {
            for (int end = Math.min(to, known.nextClearBit(node)); node < end; node++) {
                into[count++] = node;
            }
        }
        return count;
    }
}
