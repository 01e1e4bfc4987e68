package dev.laggard.internal.model.curves;

import dev.laggard.internal.model.tasks.Sheet;
import java.util.Arrays;

/** The curve u(z) = sum of w_i y_i / (z - x_i) over sum of w_i / (z - x_i), which takes the value y_i at x_i. */
public final class Barycentric implements BlockCurve {
    private final double[] nodes;
    private final double[] nodeWeights;
    private final Sheet values;
    private final double[] weights;

    Barycentric(double[] nodes, double[] nodeWeights, Sheet values) {
        this.nodes = nodes;
        this.nodeWeights = nodeWeights;
        this.values = values;
        this.weights = new double[nodes.length];
    }

    /** Berrut's rational interpolant, whose weights alternate between 1 and -1. */
    static BlockCurve berrut(double[] nodes, Sheet values) {
        double[] signs = new double[nodes.length];
        Arrays.setAll(signs, i -> i % 2 == 0 ? 1 : -1);
        return new Barycentric(nodes, signs, values);
    }

    /** The interpolating polynomial, with w_i = 1 / product of (x_i - x_j). Exponents are kept apart against overflow. */
    public static BlockCurve polynomial(double[] nodes, Sheet values) {
        double[] weights = new double[nodes.length];
        int[] exponents = new int[nodes.length];
        for (int i = 0; i < nodes.length; i++) {
            double product = 1;
            for (int j = 0; j < nodes.length; j++) {
                product *= i == j ? 1 : nodes[i] - nodes[j];
                exponents[i] += Math.getExponent(product);
                product = Math.scalb(product, -Math.getExponent(product));
            }
            weights[i] = 1 / product;
        }
        int least = Arrays.stream(exponents).min().orElseThrow();
        Arrays.setAll(weights, i -> Math.scalb(weights[i], least - exponents[i]));
        return new Barycentric(nodes, weights, values);
    }

    @Override
    public void read(double at, int from, int to, double[] into) {
        double total = 0;
        for (int i = 0; i < nodes.length; i++) {
            // Any nearer, and the division could overflow.
            if (Math.abs(at - nodes[i]) < 1e-300) {
                System.arraycopy(values.rows()[i], from, into, from, to - from);
                return;
            }
            weights[i] = nodeWeights[i] / (at - nodes[i]);
            total += weights[i];
        }
        for (int i = 0; i < nodes.length; i++) {
            weights[i] /= total;
        }
        WeightedSums.set(weights, values.rows(), from, to, into);
    }
}
