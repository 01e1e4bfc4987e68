package dev.laggard.internal.model.curves;

import dev.laggard.internal.model.tasks.Sheet;
import dev.laggard.internal.model.tasks.SlotMasks;
import java.util.BitSet;

/**
 * The natural cubic splines through scalar results, for all of a block's slots at once.
 *
 * <p>All the nodes on one side of a point act on the spline there through one relation at the nearest of them: its
 * slope, away from them, is d + c m, where m is a sixth of its second derivative. A sweep carries that relation from
 * node to node, and one sweep from each end gives the spline at every point between. Each step is a loop over the slots,
 * which the JIT vectorises. It is taken in all of them, and then undone in the few that do not know the node.
 */
final class SplineSweep {
    /** For each slot: the last known node, its value, and the relation there. */
    private final double[] x;

    private final double[] y;
    private final double[] c;
    private final double[] d;

    /** The slots that have met a known node. */
    private long begun;

    private SplineSweep(double[] x, double[] y, double[] c, double[] d, long begun) {
        this.x = x;
        this.y = y;
        this.c = c;
        this.d = d;
        this.begun = begun;
    }

    private SplineSweep(int slots) {
        this(new double[slots], new double[slots], new double[slots], new double[slots], 0);
    }

    /** The splines' values at ascending points. The sweep from the right sees the nodes in a mirror. */
    static Sheet interpolate(double[] nodes, Sheet results, BitSet[] known, double[] at) {
        long[] knownSlots = SlotMasks.byMember(known, nodes.length);
        double[] saved = new double[4 * results.slots()];
        SplineSweep[] left = new SplineSweep[at.length];
        SplineSweep sweep = new SplineSweep(results.slots());
        for (int k = 0, node = 0; k < at.length; k++) {
            for (; node < nodes.length && nodes[node] <= at[k]; node++) {
                results.approach(node, 1);
                sweep.step(nodes[node], results.rows()[node], knownSlots[node], saved);
            }
            left[k] = new SplineSweep(sweep.x.clone(), sweep.y.clone(), sweep.c.clone(), sweep.d.clone(), sweep.begun);
        }
        Sheet values = Sheet.zeros(at.length, results.slots(), 1);
        sweep = new SplineSweep(results.slots());
        for (int k = at.length - 1, node = nodes.length - 1; k >= 0; k--) {
            for (; node >= 0 && nodes[node] > at[k]; node--) {
                results.approach(node, -1);
                sweep.step(-nodes[node], results.rows()[node], knownSlots[node], saved);
            }
            left[k].meet(sweep, at[k], values.rows()[k]);
        }
        return values;
    }

    private void step(double node, double[] values, long known, double[] saved) {
        long unknown = ~known & SlotMasks.all(x.length);
        int kept = 0;
        for (long left = unknown; left != 0; left &= left - 1, kept += 4) {
            int slot = Long.numberOfTrailingZeros(left);
            saved[kept] = x[slot];
            saved[kept + 1] = y[slot];
            saved[kept + 2] = c[slot];
            saved[kept + 3] = d[slot];
        }
        advance(node, values, x, y, c, d);
        kept = 0;
        for (long left = unknown; left != 0; left &= left - 1, kept += 4) {
            int slot = Long.numberOfTrailingZeros(left);
            x[slot] = saved[kept];
            y[slot] = saved[kept + 1];
            c[slot] = saved[kept + 2];
            d[slot] = saved[kept + 3];
        }
        // At a first node the spline is free to take any slope, and does not bend.
        for (long left = known & ~begun; left != 0; left &= left - 1) {
            c[Long.numberOfTrailingZeros(left)] = Double.POSITIVE_INFINITY;
            d[Long.numberOfTrailingZeros(left)] = 0;
        }
        begun |= known;
    }

    private static void advance(double node, double[] values, double[] x, double[] y, double[] c, double[] d) {
        for (int slot = 0; slot < x.length; slot++) {
            double h = node - x[slot];
            double value = values[slot];
            double slope = (value - y[slot]) / h;
            double ratio = h / (h + h + c[slot]);
            d[slot] = slope + ratio * (slope - d[slot]);
            c[slot] = h * (2 - ratio);
            x[slot] = node;
            y[slot] = value;
        }
    }

    /** Writes the values at a point between this sweep and that from the right. Past its nodes a spline is straight. */
    private void meet(SplineSweep right, double at, double[] into) {
        for (int slot = 0; slot < into.length; slot++) {
            double before = at - x[slot];
            double after = -right.x[slot] - at;
            double h = -right.x[slot] - x[slot];
            double perH = 1 / h;
            double slope = (right.y[slot] - y[slot]) * perH;
            double pivot = 1 / (h + h + c[slot]);
            double free = (slope - d[slot]) * pivot;
            double rightBend = (-slope - right.d[slot] - h * free) / (h + h + right.c[slot] - h * h * pivot);
            double leftBend = free - h * pivot * rightBend;
            into[slot] =
                    y[slot] + before * (slope - after * perH * ((h + after) * leftBend + (h + before) * rightBend));
        }
        for (long left = ~(begun & right.begun) & SlotMasks.all(x.length); left != 0; left &= left - 1) {
            int slot = Long.numberOfTrailingZeros(left);
            into[slot] = (begun >>> slot & 1) == 0
                    ? right.y[slot] - right.d[slot] * (right.x[slot] + at)
                    : y[slot] + d[slot] * (at - x[slot]);
        }
    }
}
