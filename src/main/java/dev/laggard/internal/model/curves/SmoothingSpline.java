package dev.laggard.internal.model.curves;

import java.util.Arrays;

/**
 * The natural cubic spline that minimises the mean squared residual plus lambda times the integral of u''^2, in O(n).
 *
 * <p>Reinsch's five-band system divides by the gaps between nodes, and loses every digit on a few thousand Chebyshev
 * points. This is the two-filter form instead: the cost of all the data on one side of a point is a quadratic in the
 * value and slope there, and the spline minimises the sum of the two sides. Its matrix terms are never subtracted.
 */
final class SmoothingSpline {
    private SmoothingSpline() {}

    /** Writes the spline's values at ascending points, for the first {@code count} nodes, two or more. */
    static void smooth(double[] x, double[] y, int count, double lambda, double[] at, double[] into) {
        double slack = 1 / (lambda * count);
        Side[] left = new Side[at.length];
        Side side = new Side();
        int next = 0;
        for (int k = 0; k < at.length; k++) {
            for (; next < count && x[next] <= at[k]; next++) {
                side.moveTo(x[next], slack);
                side.observe(y[next]);
            }
            left[k] = side.movedTo(at[k], slack);
        }
        side = new Side();
        next = count - 1;
        for (int k = at.length - 1; k >= 0; k--) {
            for (; next >= 0 && x[next] > at[k]; next--) {
                side.moveTo(x[next], slack);
                side.observe(y[next]);
            }
            into[k] = left[k].meet(side.movedTo(at[k], slack));
        }
    }

    /**
     * Scores lambdas on some nodes, each in O(n). The two sides of a node predict its value without it, with a weight w. Its
     * leverage is then 1 / (1 + w), so 1 minus that is had with no subtraction, however nearly the curve interpolates.
     */
    static final class Validation {
        private final double[] x;
        private final Side[] left;

        Validation(double[] x) {
            this.x = x;
            left = new Side[x.length];
            Arrays.setAll(left, node -> new Side());
        }

        /** The mean squared residual over the square of 1 minus the mean leverage. */
        double score(double[] y, double lambda) {
            double slack = 1 / (lambda * x.length);
            Side side = new Side();
            for (int node = 0; node < x.length; node++) {
                side.moveTo(x[node], slack);
                left[node].become(side);
                side.observe(y[node]);
            }
            side = new Side();
            double squares = 0;
            double freedom = 0;
            for (int node = x.length - 1; node >= 0; node--) {
                side.moveTo(x[node], slack);
                double others = left[node].determinantWith(side);
                double shrink = 1 / (others + left[node].c + side.c);
                double residual = (y[node] * others - left[node].pullWith(side)) * shrink;
                squares += residual * residual;
                freedom += others * shrink;
                side.observe(y[node]);
            }
            return x.length * squares / (freedom * freedom);
        }
    }

    /**
     * The cost s'Js - 2e's of the state s = (value, slope away from the data), where J = [[a, -b], [-b, c]]. The
     * determinant of J and m = adj(J) e are carried along, since working them out would cancel.
     */
    private static final class Side {
        private double position;
        private double a;
        private double b;
        private double c;
        private double det;
        private double e0;
        private double e1;
        private double m0;
        private double m1;

        void observe(double y) {
            m0 += c * y;
            m1 += b * y + e1;
            det += c;
            a += 1;
            e0 += y;
        }

        /** Adds the least bending that reaches another position. */
        void moveTo(double target, double slack) {
            double h = Math.abs(target - position);
            double q1 = slack * h;
            double q2 = q1 * h / 2;
            double q3 = q1 * h * h / 3;
            double shrink = 1 / (1 + a * q3 + 2 * b * q2 + c * q1 + det * q1 * q3 / 4);
            c = (c + h * (2 * b + h * a) + det * q3) * shrink;
            b = (b + h * a + det * q2) * shrink;
            a = (a + det * q1) * shrink;
            e1 = (e1 - h * e0 - q2 * m0 - q3 / 2 * m1) * shrink;
            e0 = (e0 + q1 * m0 + q2 * m1) * shrink;
            m0 = (m0 + h * m1) * shrink;
            m1 *= shrink;
            det *= shrink;
            position = target;
        }

        Side movedTo(double target, double slack) {
            Side copy = new Side();
            copy.become(this);
            copy.moveTo(target, slack);
            return copy;
        }

        void become(Side other) {
            position = other.position;
            a = other.a;
            b = other.b;
            c = other.c;
            det = other.det;
            e0 = other.e0;
            e1 = other.e1;
            m0 = other.m0;
            m1 = other.m1;
        }

        /** The value that minimises this side's cost plus that of the side that faces it. */
        double meet(Side other) {
            return pullWith(other) / determinantWith(other);
        }

        double pullWith(Side other) {
            return m0 + other.m0 + c * other.e0 + other.c * e0 - b * other.e1 - other.b * e1;
        }

        double determinantWith(Side other) {
            return det + other.det + a * other.c + other.a * c + 2 * b * other.b;
        }
    }
}
