package dev.laggard.internal.model.curves;

import dev.laggard.internal.model.tasks.Sheet;
import java.util.BitSet;

/**
 * The smoothing spline whose lambda has the least generalised cross-validation score (Craven and Wahba, 1979). The candidates
 * are half decades, from where the curve is nearly a line to where it nearly interpolates. All components share one lambda.
 */
record CrossValidated() implements SlotBySlot {
    @Override
    public double[][] interpolate(double[] nodes, double[][] values, double[] at) {
        Sheet sheet = new Sheet(values, 1, values[0].length);
        BitSet all = new BitSet();
        all.set(0, nodes.length);
        return new Spline(lambda(nodes, values))
                .decode(nodes, sheet, new BitSet[] {all}, at)
                .rows();
    }

    /** Of equal scores, the smoothest. Through two nodes every candidate is the same line. */
    static double lambda(double[] nodes, double[][] values) {
        if (nodes.length < 3) {
            return 0;
        }
        double[][] components = Sheet.arrays(values[0].length, nodes.length);
        for (int node = 0; node < nodes.length; node++) {
            for (int c = 0; c < components.length; c++) {
                components[c][node] = values[node][c];
            }
        }
        SmoothingSpline.Validation validation = new SmoothingSpline.Validation(nodes);
        double scale = Math.pow(nodes[nodes.length - 1] - nodes[0], 3);
        double best = scale / 10;
        double least = Double.POSITIVE_INFINITY;
        for (int half = 2; half <= 2 * Math.ceil(4 * Math.log10(nodes.length) + 3); half++) {
            double lambda = scale * Math.pow(10, -half / 2.0);
            double score = 0;
            for (double[] component : components) {
                score += validation.score(component, lambda);
            }
            if (score < least) {
                least = score;
                best = lambda;
            }
        }
        return best;
    }

    @Override
    public double workspace(int nodes, int slots, int width) {
        return nodes * (180 + 16.0 * width);
    }
}
