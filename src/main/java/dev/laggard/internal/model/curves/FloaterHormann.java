package dev.laggard.internal.model.curves;

import dev.laggard.internal.model.tasks.Sheet;
import dev.laggard.internal.model.tasks.SlotMasks;
import java.util.BitSet;

/**
 * Floater and Hormann's rational interpolant (2007), which blends the polynomials through each d + 1 neighbouring nodes
 * and has no real pole. Node k's weight is (-1)^k times the sum, over those stretches that hold it, of 1 over the
 * product of its distances to the stretch's other nodes. Degree 0 is {@link Berrut}'s.
 */
record FloaterHormann(int degree) implements BlockInterpolant {
    /** Each factor of a weight is 1/4 or more, so up to this degree no product underflows. */
    private static final int DIRECT_DEGREE = 200;

    /** Leaves room to multiply a weight by a result, and to divide it by a distance. */
    private static final double LARGEST_WEIGHT = 1e100;

    @Override
    public BlockCurve encode(double[] nodes, Sheet inputs, double[] at) {
        double[] weights = new double[nodes.length];
        weights(nodes, nodes.length, weights);
        return new Barycentric(nodes, weights, inputs);
    }

    @Override
    public Sheet decode(double[] nodes, Sheet results, BitSet[] known, double[] at) {
        int slots = results.slots();
        double[][] byNode = Sheet.arrays(nodes.length, slots);
        int[] used = new int[nodes.length];
        double[] x = new double[nodes.length];
        double[] weights = new double[nodes.length];
        for (int slot = 0; slot < slots; slot++) {
            int count = Spline.append(known[slot], 0, nodes.length, used, 0);
            for (int i = 0; i < count; i++) {
                x[i] = nodes[used[i]];
            }
            weights(x, count, weights);
            for (int i = 0; i < count; i++) {
                byNode[used[i]][slot] = weights[i];
            }
        }
        long[] knownSlots = SlotMasks.byMember(known, nodes.length);
        return BarycentricDecoder.decode(
                nodes,
                results,
                known,
                at,
                (node, terms) -> BarycentricDecoder.weigh(results, node, byNode[node], knownSlots[node], terms));
    }

    @Override
    public double workspace(int nodes, int slots, int width) {
        return nodes * (48 + 8.0 * slots);
    }

    /** Writes the weights of the first {@code count} nodes. */
    private void weights(double[] x, int count, double[] into) {
        int d = Math.min(degree, count - 1);
        if (count > 0 && (d > DIRECT_DEGREE || !directly(x, count, d, into))) {
            byLogarithms(x, count, d, into);
        }
        for (int k = 1; k < count; k += 2) {
            into[k] = -into[k];
        }
    }

    /**
     * With L_m and R_m the products of the reciprocal distances to the m nearest nodes on the left and on the right, a
     * weight's size is the sum of L_m R_(d - m), which Horner's rule gives in d steps. Tells whether all are in range.
     */
    private static boolean directly(double[] x, int count, int d, double[] into) {
        double unit = (x[count - 1] - x[0]) / 4;
        double total = 0;
        for (int k = 0; k < count; k++) {
            double right = 1;
            double sum = 1;
            for (int m = 1; m <= d; m++) {
                int left = k - (d + 1 - m);
                right = k + m < count ? right * (unit / (x[k + m] - x[k])) : 0;
                sum = left >= 0 ? right + sum * (unit / (x[k] - x[left])) : right;
            }
            into[k] = sum;
            total += sum;
        }
        return total < LARGEST_WEIGHT;
    }

    /** The same sums, for a degree so high that they pass a double's range. */
    private static void byLogarithms(double[] x, int count, int d, double[] into) {
        double largest = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < count; k++) {
            double right = 0;
            double sum = 0;
            for (int m = 1; m <= d; m++) {
                int left = k - (d + 1 - m);
                right = k + m < count ? right - Math.log(x[k + m] - x[k]) : Double.NEGATIVE_INFINITY;
                sum = left >= 0 ? logOfSum(right, sum - Math.log(x[k] - x[left])) : right;
            }
            into[k] = sum;
            largest = Math.max(largest, sum);
        }
        for (int k = 0; k < count; k++) {
            into[k] = Math.exp(into[k] - largest);
        }
    }

    private static double logOfSum(double one, double other) {
        double larger = Math.max(one, other);
        return Double.isInfinite(larger) ? larger : larger + Math.log1p(Math.exp(-Math.abs(one - other)));
    }
}
