package dev.laggard.internal.model.curves;

import dev.laggard.internal.model.tasks.Sheet;
import java.util.Arrays;

/** The natural cubic spline through some values, which goes on as a straight line past the outermost nodes. */
final class NaturalSpline {
    private final double[] bends;
    private final double[] ratios;
    private final double[] weights = new double[4];

    /** Makes room for splines of up to this many nodes. */
    NaturalSpline(int capacity) {
        bends = new double[capacity];
        ratios = new double[capacity];
    }

    /** Writes the values at ascending points of the spline through the first {@code count} nodes, two or more. */
    void interpolate(double[] x, double[] y, int count, double[] at, double[] into) {
        solve(x, y, count);
        for (int k = 0; k < at.length; k++) {
            int i = weights(x, count, at[k], weights);
            into[k] = (weights[0] * y[i] + weights[1] * y[i + 1]) + (weights[2] * bends[i] + weights[3] * bends[i + 1]);
        }
    }

    /** A sixth of the second derivative at each node, by elimination on the three-band system. */
    double[] solve(double[] x, double[] y, int count) {
        double before = x[1] - x[0];
        double slopeBefore = (y[1] - y[0]) / before;
        double ratio = 0;
        double bend = 0;
        for (int i = 1; i < count - 1; i++) {
            double after = x[i + 1] - x[i];
            double slope = (y[i + 1] - y[i]) / after;
            double pivot = 2 * (before + after) - before * ratio;
            ratio = after / pivot;
            bend = (slope - slopeBefore - before * bend) / pivot;
            ratios[i] = ratio;
            bends[i] = bend;
            before = after;
            slopeBefore = slope;
        }
        bend = 0;
        bends[count - 1] = 0;
        for (int i = count - 2; i > 0; i--) {
            bend = bends[i] - ratios[i] * bend;
            bends[i] = bend;
        }
        return bends;
    }

    /** The same for many splines on the same nodes, whose values lie side by side in each node's row. */
    static double[][] solve(double[] x, double[][] y, int length) {
        double[][] bends = Sheet.arrays(x.length, length);
        double[] ratios = new double[x.length];
        for (int i = 1; i < x.length - 1; i++) {
            double before = x[i] - x[i - 1];
            double after = x[i + 1] - x[i];
            double pivot = 2 * (before + after) - before * ratios[i - 1];
            ratios[i] = after / pivot;
            double[] left = y[i - 1];
            double[] middle = y[i];
            double[] right = y[i + 1];
            double[] earlier = bends[i - 1];
            double[] own = bends[i];
            for (int j = 0; j < length; j++) {
                own[j] =
                        ((right[j] - middle[j]) / after - (middle[j] - left[j]) / before - before * earlier[j]) / pivot;
            }
        }
        for (int i = x.length - 2; i > 0; i--) {
            double ratio = ratios[i];
            double[] later = bends[i + 1];
            double[] own = bends[i];
            for (int j = 0; j < length; j++) {
                own[j] -= ratio * later[j];
            }
        }
        return bends;
    }

    /**
     * Finds the interval i that serves a point, and writes the weights that give the spline's value there from y[i],
     * y[i + 1], bend[i] and bend[i + 1].
     */
    static int weights(double[] x, int count, double at, double[] weights) {
        int found = Arrays.binarySearch(x, 0, count, at);
        int i = Math.max(0, Math.min(count - 2, found >= 0 ? found : -found - 2));
        double h = x[i + 1] - x[i];
        double inside = Math.max(x[0], Math.min(x[count - 1], at));
        double a = (x[i + 1] - inside) / h;
        double b = (inside - x[i]) / h;
        double beyond = at - inside;
        weights[0] = a - beyond / h;
        weights[1] = b + beyond / h;
        weights[2] = (a * a - 1) * a * h * h + (1 - 3 * a * a) * h * beyond;
        weights[3] = (b * b - 1) * b * h * h + (3 * b * b - 1) * h * beyond;
        return i;
    }
}
