package dev.laggard.internal.model.curves;

import dev.laggard.internal.model.tasks.Sheet;
import dev.laggard.internal.model.tasks.SlotMasks;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Reads {@link Barycentric} curves whose known nodes differ from slot to slot. One pass over the results serves all
 * slots and all points. A node's terms are its weighted results followed by its weights, with zeros where it is
 * unknown, so one weighted sum gives the numerators and then the denominators.
 */
final class BarycentricDecoder {
    private static final int GROUP = 8;

    interface Terms {
        /** Writes all of a node's terms. The nodes come in order. */
        void write(int node, double[] terms);
    }

    private BarycentricDecoder() {}

    static Sheet decode(double[] nodes, Sheet results, BitSet[] known, double[] at, Terms source) {
        int length = results.rowLength() + results.slots();
        double[][] sums = Sheet.arrays(at.length, length);
        double[][] terms = Sheet.arrays(GROUP, length);
        double[] weights = new double[GROUP];
        for (int first = 0; first < nodes.length; first += GROUP) {
            int size = Math.min(GROUP, nodes.length - first);
            results.approach(first, 1);
            for (int i = 0; i < GROUP; i++) {
                if (i < size) {
                    source.write(first + i, terms[i]);
                } else {
                    Arrays.fill(terms[i], 0);
                }
            }
            for (int k = 0; k < at.length; k++) {
                for (int i = 0; i < size; i++) {
                    weights[i] = at[k] == nodes[first + i] ? 0 : 1 / (at[k] - nodes[first + i]);
                }
                WeightedSums.add(weights, terms, 0, length, sums[k]);
            }
        }
        return divide(sums, nodes, results, known, at);
    }

    /** Writes a node's terms, given its weight in each slot that knows it, and those slots as bits. */
    static void weigh(Sheet results, int node, double[] weights, long known, double[] terms) {
        double[] row = results.rows()[node];
        int slots = results.slots();
        int width = results.width();
        if (width == 1) {
            for (int slot = 0; slot < slots; slot++) {
                terms[slot] = weights[slot] * row[slot];
            }
        } else {
            for (int slot = 0; slot < slots; slot++) {
                for (int j = slot * width; j < (slot + 1) * width; j++) {
                    terms[j] = weights[slot] * row[j];
                }
            }
        }
        System.arraycopy(weights, 0, terms, results.rowLength(), slots);
        for (long left = ~known & SlotMasks.all(slots); left != 0; left &= left - 1) {
            int slot = Long.numberOfTrailingZeros(left);
            terms[results.rowLength() + slot] = 0;
            if (width == 1) {
                terms[slot] = 0;
            } else {
                Arrays.fill(terms, slot * width, (slot + 1) * width, 0);
            }
        }
    }

    private static Sheet divide(double[][] sums, double[] nodes, Sheet results, BitSet[] known, double[] at) {
        Sheet estimates = new Sheet(sums, results.slots(), results.width());
        for (int k = 0; k < at.length; k++) {
            int node = Arrays.binarySearch(nodes, at[k]);
            double[] row = sums[k];
            for (int c = 0; c < results.width(); c++) {
                for (int slot = 0; slot < results.slots(); slot++) {
                    row[slot * results.width() + c] /= row[results.rowLength() + slot];
                }
            }
            for (int slot = 0; slot < results.slots() && node >= 0; slot++) {
                if (known[slot].get(node)) {
                    estimates.take(k, slot, results, node);
                }
            }
        }
        return estimates;
    }
}
