package dev.laggard.internal.model.curves;

import dev.laggard.internal.model.tasks.Sheet;
import dev.laggard.internal.model.tasks.SlotMasks;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Berrut's rational interpolant, the curve of BACC (Jahani-Nezhad and Maddah-Ali, 2022). The decoder's signs alternate
 * by rank among the known results, and not by server number, which is what keeps it free of poles.
 */
public record Berrut() implements BlockInterpolant {
    @Override
    public BlockCurve encode(double[] nodes, Sheet inputs, double[] at) {
        return Barycentric.berrut(nodes, inputs);
    }

    @Override
    public Sheet decode(double[] nodes, Sheet results, BitSet[] known, double[] at) {
        long[] knownSlots = SlotMasks.byMember(known, nodes.length);
        long all = SlotMasks.all(results.slots());
        // Each slot's sign at an even node and at an odd one, which a node that the slot does not know exchanges.
        double[][] signs = Sheet.arrays(2, results.slots());
        Arrays.fill(signs[0], 1);
        Arrays.fill(signs[1], -1);
        return BarycentricDecoder.decode(nodes, results, known, at, (node, terms) -> {
            BarycentricDecoder.weigh(results, node, signs[node % 2], knownSlots[node], terms);
            for (long left = all & ~knownSlots[node]; left != 0; left &= left - 1) {
                signs[0][Long.numberOfTrailingZeros(left)] *= -1;
                signs[1][Long.numberOfTrailingZeros(left)] *= -1;
            }
        });
    }
}
