package dev.laggard.internal.model.schemes;

import dev.laggard.internal.base.random.KeyedRandom;
import dev.laggard.internal.base.random.Sampling;
import dev.laggard.internal.model.curves.Barycentric;
import dev.laggard.internal.model.curves.BlockCurve;
import dev.laggard.internal.model.curves.PointFamily;
import dev.laggard.internal.model.tasks.Sheet;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Estimates the root mean square error that rounding leaves in {@code lagrange}'s outputs, as a share of their size. It
 * takes f to be x^degree on inputs in [-1, 1], and needs time in N times the threshold, and memory in N.
 *
 * <p>With p_j the polynomials that are orthonormal on the points that replied, the decoder multiplies independent errors
 * by the root of the sum of p_j(alpha)^2. Its own errors are a share of the largest values that the polynomial takes
 * anywhere on [-1, 1]. The encoder's are large only where its curve swings out, so they are projected on the p_j.
 */
final class LagrangeRounding {
    /** Half of a double's digits. */
    static final double TOLERABLE = 1e-8;

    private static final int SAMPLES = 8;
    private static final int SUBSETS = 5;

    private final double[] alpha;
    private final double[] beta;
    private final int threshold;

    /** The polynomial's mean square over [-1, 1]. Like the next, it is relative to the outputs. */
    private final double size;

    /** For each server, a typical error that the encoder puts in its result, in units of rounding. */
    private final double[] encoding;

    LagrangeRounding(double[] alpha, double[] beta, int degree) {
        this.alpha = alpha;
        this.beta = beta;
        threshold = (alpha.length - 1) * degree + 1;
        KeyedRandom random = new KeyedRandom(1);
        Sheet inputs = Sheet.zeros(alpha.length, SAMPLES, 1);
        Arrays.stream(inputs.rows()).forEach(row -> Arrays.setAll(row, sample -> 2 * random.nextDouble() - 1));
        BlockCurve curve = Barycentric.polynomial(alpha, inputs);
        double outputs = Math.max(meanSquare(curve, degree, alpha), Double.MIN_NORMAL);
        size = meanSquare(curve, degree, PointFamily.CHEBYSHEV2.of(threshold)) / outputs;
        // A task is off by a share of itself that grows as it does, and the power multiplies that share.
        encoding = Arrays.stream(beta)
                .map(point -> (random.nextBoolean() ? degree : -degree)
                        * Math.sqrt(meanSquare(curve, degree + 1.0, point) / outputs))
                .toArray();
    }

    /** The error when every server replies. */
    double withAllReplies() {
        return error(IntStream.range(0, beta.length).toArray());
    }

    /** The median error when just enough servers reply, and any are as likely to as any others. */
    double withJustEnough() {
        KeyedRandom random = new KeyedRandom(2);
        return IntStream.range(0, SUBSETS)
                .mapToDouble(subset -> error(Sampling.distinct(threshold, beta.length, random)))
                .sorted()
                .toArray()[SUBSETS / 2];
    }

    private static double meanSquare(BlockCurve curve, double power, double... points) {
        double[] values = new double[SAMPLES];
        double total = 0;
        for (double point : points) {
            curve.read(point, 0, SAMPLES, values);
            for (double value : values) {
                total += Math.pow(value * value, power);
            }
        }
        return total / SAMPLES / points.length;
    }

    /** Runs Stieltjes' recurrence for the p_j, on the replies' points and on alpha together. */
    private double error(int[] replied) {
        int count = replied.length;
        double[] points = new double[count + alpha.length];
        Arrays.setAll(points, i -> i < count ? beta[replied[i]] : alpha[i - count]);
        double[] before = new double[points.length];
        double[] current = new double[points.length];
        Arrays.fill(current, 1);
        double[] carried = new double[alpha.length];
        double gain = 0;
        for (int j = 0; j < threshold; j++) {
            double squares = 0;
            double moment = 0;
            double projection = 0;
            for (int i = 0; i < count; i++) {
                squares += current[i] * current[i];
                moment += points[i] * current[i] * current[i];
                projection += encoding[replied[i]] * current[i];
            }
            double norm = Math.sqrt(squares);
            for (int i = 0; i < points.length; i++) {
                double value = current[i] / norm;
                if (i >= count) {
                    gain += value * value;
                    carried[i - count] += value * projection / norm;
                }
                current[i] = (points[i] - moment / squares) * value - norm * before[i];
                before[i] = value;
            }
        }
        double total =
                gain * size * threshold + Arrays.stream(carried).map(x -> x * x).sum();
        return Double.isNaN(total) ? Double.POSITIVE_INFINITY : Math.ulp(1.0) * Math.sqrt(total / alpha.length);
    }
}
