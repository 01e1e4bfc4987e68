package dev.laggard.internal.model.curves;

import dev.laggard.internal.model.tasks.Combine;
import dev.laggard.internal.model.tasks.Sheet;
import dev.laggard.internal.model.tasks.WaitFor;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Another curve, through the nodes that pass Hampel's test: a value is trusted if it is within some standard deviations of
 * its neighbours' median, where the deviation is itself a median. If too few pass for the curve, it takes them all.
 *
 * @param reach a window is the 2 reach + 1 nearest nodes by rank, shifted inwards at the ends
 */
record Filtered(BlockInterpolant base, int reach, double deviations) implements SlotBySlot {
    /** A normal distribution's standard deviation over its median absolute deviation. */
    private static final double NORMAL = 1.4826;

    @Override
    public double[][] interpolate(double[] nodes, double[][] values, double[] at) {
        int[] kept =
                trusted(
                                new Sheet(values, 1, values[0].length),
                                0,
                                IntStream.range(0, nodes.length).toArray())
                        .stream()
                        .toArray();
        return base.interpolate(
                Arrays.stream(kept).mapToDouble(node -> nodes[node]).toArray(),
                Arrays.stream(kept).mapToObj(node -> values[node]).toArray(double[][]::new),
                at);
    }

    @Override
    public Sheet decode(double[] nodes, Sheet results, BitSet[] known, double[] at) {
        BitSet[] kept = new BitSet[known.length];
        Arrays.setAll(kept, slot -> trusted(results, slot, known[slot].stream().toArray()));
        return base.decode(nodes, results, kept, at);
    }

    private BitSet trusted(Sheet values, int slot, int[] nodes) {
        double[] window = new double[Math.min(2 * reach + 1, nodes.length)];
        double[] middle = new double[values.width()];
        BitSet kept = new BitSet();
        double spread = 0;
        for (int i = 0, first = -1; i < nodes.length; i++) {
            int start = Math.max(0, Math.min(i - reach, nodes.length - window.length));
            if (start != first) {
                first = start;
                for (int c = 0; c < middle.length; c++) {
                    for (int j = 0; j < window.length; j++) {
                        window[j] = values.get(nodes[first + j], slot, c);
                    }
                    middle[c] = Combine.median(window);
                }
                for (int j = 0; j < window.length; j++) {
                    window[j] = distance(values, nodes[first + j], slot, middle);
                }
                spread = Combine.median(window);
            }
            kept.set(nodes[i], distance(values, nodes[i], slot, middle) <= deviations * NORMAL * spread);
        }
        if (kept.cardinality() < threshold()) {
            Arrays.stream(nodes).forEach(kept::set);
        }
        return kept;
    }

    private static double distance(Sheet values, int node, int slot, double[] middle) {
        double sum = 0;
        for (int c = 0; c < middle.length; c++) {
            double off = values.get(node, slot, c) - middle[c];
            sum += off * off;
        }
        return Math.sqrt(sum);
    }

    @Override
    public int threshold() {
        return base.threshold();
    }

    @Override
    public WaitFor enough() {
        return base.enough();
    }

    @Override
    public boolean isHarmedByRuns() {
        return base.isHarmedByRuns();
    }

    @Override
    public double workspace(int nodes, int slots, int width) {
        return 16.0 * nodes + base.workspace(nodes, slots, width);
    }
}
