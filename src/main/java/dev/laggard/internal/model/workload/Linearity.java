package dev.laggard.internal.model.workload;

import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.base.random.KeyedRandom;
import dev.laggard.workload.InputSource;
import dev.laggard.workload.TaskFunction;
import java.util.Arrays;

/** Tries whether f is linear, or a polynomial of some degree, on blends of two inputs of a job. */
public final class Linearity {
    private static final double[][] BLENDS = {{1, 1}, {2.7, -0.6}, {-1.3, -3.1}};

    /** The squared difference that rounding may leave, as a share of the squared outputs, for each unit of f's error floor. */
    private static final double SLACK = 1e3;

    private Linearity() {}

    /** Whether f(a x + b y) = a f(x) + b f(y). */
    public static boolean holds(TaskFunction function, InputSource inputs, int batch) {
        return Arrays.stream(BLENDS)
                .allMatch(weights -> vanishes(
                        new double[][] {weights, {1, 0}, {0, 1}},
                        new double[] {1, -weights[0], -weights[1]},
                        function,
                        inputs,
                        batch));
    }

    /** Whether the next finite difference is 0, along a line through and beyond the two inputs. A degree past 12 is tried as 12. */
    public static boolean hasDegree(int degree, TaskFunction function, InputSource inputs, int batch) {
        int order = Math.min(degree, 12) + 1;
        double[][] blends = new double[order + 1][];
        double[] binomials = new double[order + 1];
        for (int step = 0; step <= order; step++) {
            double along = 1.3 * step - 0.6 * order;
            blends[step] = new double[] {along, 0.7 - 0.4 * along};
            binomials[step] = step == 0 ? 1 : -binomials[step - 1] * (order - step + 1) / step;
        }
        return vanishes(blends, binomials, function, inputs, batch);
    }

    /** Whether a weighted sum of f at some blends is 0 but for rounding. It is not if f fails on one, or gives no number there. */
    private static boolean vanishes(
            double[][] blends, double[] weights, TaskFunction function, InputSource inputs, int batch) {
        try {
            double[][] drawn = inputs.draw(inputs.fixedBatch().orElse(Math.min(2, batch)), new KeyedRandom(0));
            double[] sum = new double[function.outputLength(drawn[0].length)];
            double size = 0;
            for (int i = 0; i < blends.length; i++) {
                double[] term = at(function, blend(blends[i], drawn[0], drawn[drawn.length - 1]));
                sum = blend(new double[] {1, weights[i]}, sum, term);
                size += weights[i] * weights[i] * square(term);
            }
            double share = Math.min(1e-4, Math.max(1e-22, SLACK * function.errorFloor()));
            return Double.isFinite(size) && square(sum) <= share * size;
        } catch (Failure | IllegalArgumentException refused) {
            return false;
        }
    }

    private static double[] at(TaskFunction function, double[] input) {
        double[] output = new double[function.outputLength(input.length)];
        function.apply(input.clone(), input.length, 1, output);
        return output;
    }

    private static double[] blend(double[] weights, double[] x, double[] y) {
        double[] blend = new double[x.length];
        Arrays.setAll(blend, c -> weights[0] * x[c] + weights[1] * y[c]);
        return blend;
    }

    private static double square(double[] vector) {
        return Arrays.stream(vector).map(each -> each * each).sum();
    }
}
