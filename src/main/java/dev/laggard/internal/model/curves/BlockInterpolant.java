package dev.laggard.internal.model.curves;

import dev.laggard.coding.Interpolant;
import dev.laggard.internal.model.tasks.Sheet;
import dev.laggard.internal.model.tasks.WaitFor;
import java.util.BitSet;

/** An interpolant that serves a whole block of trials at once, as an encoder or as a decoder. */
public interface BlockInterpolant extends Interpolant {
    /** The encoder: curves through the inputs, which sit at the nodes. They will be read only at points of {@code at}. */
    BlockCurve encode(double[] nodes, Sheet inputs, double[] at);

    /**
     * The decoder: for each slot, the curve through the known results, read at each of the ascending points {@code at}.
     * A slot with fewer than {@link #threshold} known results may be given anything.
     */
    Sheet decode(double[] nodes, Sheet results, BitSet[] known, double[] at);

    /** The fewest nodes that it can be drawn through. */
    default int threshold() {
        return 1;
    }

    /** How many results make the rest pointless. */
    default WaitFor enough() {
        return WaitFor.Standing.ALL;
    }

    /** Whether its error as a decoder is made by runs of stragglers at the outputs, which can then be planted. */
    default boolean isHarmedByRuns() {
        return true;
    }

    /** Whether what it reads is a weighted sum of the values, by weights that depend on the nodes alone. */
    default boolean isLinear() {
        return true;
    }

    /** Whether its encoder works out every task at once, and so holds them all for the round. */
    default boolean storesTasks() {
        return false;
    }

    /** The bytes that it needs to draw a block's curves. */
    default double workspace(int nodes, int slots, int width) {
        return 40.0 * nodes;
    }

    /** For a plug-in that builds on this curve. With too few nodes, every value is NaN. */
    @Override
    default double[][] interpolate(double[] nodes, double[][] values, double[] at) {
        double[][] read = new double[at.length][values[0].length];
        BlockCurve curve = nodes.length < threshold()
                ? BlockCurve.constant(Double.NaN)
                : encode(nodes, new Sheet(values, 1, values[0].length), at);
        for (int k = 0; k < at.length; k++) {
            curve.read(at[k], 0, read[k].length, read[k]);
        }
        return read;
    }
}
