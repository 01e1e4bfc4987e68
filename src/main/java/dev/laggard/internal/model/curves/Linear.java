package dev.laggard.internal.model.curves;

import dev.laggard.internal.model.tasks.Sheet;
import java.util.Arrays;
import java.util.BitSet;

/** Straight lines between the nodes, and level beyond the outermost. */
record Linear() implements BlockInterpolant {
    @Override
    public BlockCurve encode(double[] nodes, Sheet inputs, double[] points) {
        return (at, from, to, into) -> {
            int found = Arrays.binarySearch(nodes, at);
            int below = found >= 0 ? found : -found - 2;
            int above = found >= 0 || below == nodes.length - 1 ? -1 : below + 1;
            read(nodes, inputs, below, above, at, from, to, into);
        };
    }

    @Override
    public Sheet decode(double[] nodes, Sheet results, BitSet[] known, double[] at) {
        int width = results.width();
        Sheet estimates = Sheet.zeros(at.length, results.slots(), width);
        for (int k = 0; k < at.length; k++) {
            int found = Arrays.binarySearch(nodes, at[k]);
            for (int slot = 0; slot < results.slots(); slot++) {
                int below = known[slot].previousSetBit(found >= 0 ? found : -found - 2);
                int above = known[slot].nextSetBit(found >= 0 ? found : -found - 1);
                if (below >= 0 || above >= 0) {
                    read(
                            nodes,
                            results,
                            below,
                            above,
                            at[k],
                            slot * width,
                            (slot + 1) * width,
                            estimates.rows()[k]);
                }
            }
        }
        return estimates;
    }

    /** Reads the line between two nodes, of which one may be -1 for none. */
    private static void read(
            double[] nodes, Sheet values, int below, int above, double at, int from, int to, double[] into) {
        if (below < 0 || above < 0 || below == above) {
            System.arraycopy(values.rows()[Math.max(below, above)], from, into, from, to - from);
            return;
        }
        double share = (at - nodes[below]) / (nodes[above] - nodes[below]);
        double[] low = values.rows()[below];
        double[] high = values.rows()[above];
        for (int j = from; j < to; j++) {
            into[j] = low[j] + share * (high[j] - low[j]);
        }
    }
}
