package dev.laggard.internal.model.curves;

import dev.laggard.internal.model.tasks.Sheet;
import java.util.Arrays;
import java.util.BitSet;

/** An interpolant that serves a block by drawing one slot's curve after another, and that may depend on the values in any way. */
interface SlotBySlot extends BlockInterpolant {
    @Override
    double[][] interpolate(double[] nodes, double[][] values, double[] at);

    @Override
    default BlockCurve encode(double[] nodes, Sheet inputs, double[] points) {
        Sheet tasks = Sheet.zeros(points.length, inputs.slots(), inputs.width());
        for (int slot = 0; slot < inputs.slots(); slot++) {
            tasks.put(slot, interpolate(nodes, inputs.vectors(slot), points));
        }
        return (at, from, to, into) ->
                System.arraycopy(tasks.rows()[Arrays.binarySearch(points, at)], from, into, from, to - from);
    }

    @Override
    default Sheet decode(double[] nodes, Sheet results, BitSet[] known, double[] at) {
        Sheet estimates = Sheet.zeros(at.length, results.slots(), results.width());
        for (int slot = 0; slot < results.slots(); slot++) {
            int[] used = known[slot].stream().toArray();
            if (used.length > 0) {
                double[] x =
                        Arrays.stream(used).mapToDouble(node -> nodes[node]).toArray();
                estimates.put(slot, interpolate(x, results.vectors(slot, used), at));
            }
        }
        return estimates;
    }

    @Override
    default boolean isLinear() {
        return false;
    }

    @Override
    default boolean storesTasks() {
        return true;
    }

    @Override
    default double workspace(int nodes, int slots, int width) {
        return nodes * (48 + 8.0 * width);
    }
}
