package dev.laggard.internal.model.curves;

import java.util.Arrays;

/**
 * Weighted sums of rows, which is where encoding and barycentric decoding spend their time. Each element gets the same
 * operations in the same order whatever the rows' length, so the block size changes no bit.
 */
final class WeightedSums {
    private WeightedSums() {}

    /** Writes the sum of {@code weights[i] * rows[i]}, between two indices. */
    static void set(double[] weights, double[][] rows, int from, int to, double[] into) {
        if (rows.length < 4) {
            Arrays.fill(into, from, to, 0);
        } else {
            setFour(weights, rows, from, to, into);
        }
        add(weights, rows, rows.length < 4 ? 0 : 4, from, to, into);
    }

    /** Adds that sum to {@code into}. */
    static void add(double[] weights, double[][] rows, int from, int to, double[] into) {
        add(weights, rows, 0, from, to, into);
    }

    private static void add(double[] weights, double[][] rows, int first, int from, int to, double[] into) {
        int i = first;
        for (; i + 8 <= rows.length; i += 8) {
            addEight(weights, rows, i, from, to, into);
        }
        for (; i < rows.length; i++) {
            double weight = weights[i];
            double[] row = rows[i];
            for (int j = from; j < to; j++) {
                into[j] += weight * row[j];
            }
        }
    }

    private static void setFour(double[] weights, double[][] rows, int from, int to, double[] into) {
        double wa = weights[0];
        double wb = weights[1];
        double wc = weights[2];
        double wd = weights[3];
        double[] a = rows[0];
        double[] b = rows[1];
        double[] c = rows[2];
        double[] d = rows[3];

        for (int j = from; j < to; j++) {
            into[j] = (wa * a[j] + wb * b[j]) + (wc * c[j] + wd * d[j]);
        }
    }

    private static void addEight(double[] weights, double[][] rows, int first, int from, int to, double[] into) {
        double wa = weights[first];
        double wb = weights[first + 1];
        double wc = weights[first + 2];
        double wd = weights[first + 3];
        double we = weights[first + 4];
        double wf = weights[first + 5];
        double wg = weights[first + 6];
        double wh = weights[first + 7];
        double[] a = rows[first];
        double[] b = rows[first + 1];
        double[] c = rows[first + 2];
        double[] d = rows[first + 3];
        double[] e = rows[first + 4];
        double[] f = rows[first + 5];
        double[] g = rows[first + 6];
        double[] h = rows[first + 7];

        for (int j = from; j < to; j++) {
            into[j] = into[j]
                    + ((wa * a[j] + wb * b[j]) + (wc * c[j] + wd * d[j]))
                    + ((we * e[j] + wf * f[j]) + (wg * g[j] + wh * h[j]));
        }
    }
}
