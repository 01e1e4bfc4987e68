package dev.laggard.internal.model.training;

import dev.laggard.internal.base.text.Numbers;
import dev.laggard.workload.Objective;

/**
 * A linear map to a score for each class, under softmax's cross-entropy or else half the squared error. Its parameters are each
 * input component's weights in the scores, and then the biases. A component that is 0, as most of an image's are, is skipped.
 */
record Classifier(int inputs, int classes, boolean bias, boolean softmax) implements Objective {
    /** Classes are taken five at a time, so that their sums stay in registers. The rest are taken singly. */
    private static final int GROUP = 5;

    private static final ThreadLocal<int[]> PLACES = ThreadLocal.withInitial(() -> new int[0]);

    /** Some of a row's components: the first {@code count} places. */
    private record Used(int[] places, int count) {}

    @Override
    public int parameters() {
        long count = (inputs + (bias ? 1L : 0)) * classes;
        if (count > Training.MOST_PARAMETERS) {
            throw new IllegalArgumentException(Numbers.grouped(count) + " parameters are past the limit of "
                    + Numbers.grouped(Training.MOST_PARAMETERS));
        }
        return (int) count;
    }

    @Override
    public double loss(double[] parameters, double[] row, double[] scores) {
        score(parameters, row, nonZero(row), scores);
        double normaliser = softmax ? logSumExp(scores) : 0;
        double loss = 0;
        for (int c = 0; c < classes; c++) {
            double target = row[inputs + c];
            loss += softmax ? target * (normaliser - scores[c]) : (scores[c] - target) * (scores[c] - target) / 2;
        }
        return loss;
    }

    @Override
    public void addGradient(double[] parameters, double[] row, double weight, double[] sum) {
        Used used = nonZero(row);
        double[] slopes = new double[classes];
        score(parameters, row, used, slopes);
        double normaliser = softmax ? logSumExp(slopes) : 0;
        double mass = 0;
        for (int c = 0; c < classes; c++) {
            mass += row[inputs + c];
        }
        for (int c = 0; c < classes; c++) {
            slopes[c] = weight * ((softmax ? mass * Math.exp(slopes[c] - normaliser) : slopes[c]) - row[inputs + c]);
            if (bias) {
                sum[inputs * classes + c] += slopes[c];
            }
        }
        int c = 0;
        for (; c + GROUP <= classes; c += GROUP) {
            spreadGroup(row, used, c, slopes, sum);
        }
        for (; c < classes; c++) {
            for (int i = 0; i < used.count(); i++) {
                sum[used.places()[i] * classes + c] += row[used.places()[i]] * slopes[c];
            }
        }
    }

    /** With no branch, which would often be mispredicted. */
    private Used nonZero(double[] row) {
        if (PLACES.get().length < inputs) {
            PLACES.set(new int[inputs]);
        }
        int[] places = PLACES.get();
        int count = 0;
        for (int i = 0; i < inputs; i++) {
            long bits = Double.doubleToRawLongBits(row[i]);
            places[count] = i;
            count += (int) ((bits | -bits) >>> 63);
        }
        return new Used(places, count);
    }

    private void score(double[] parameters, double[] row, Used used, double[] scores) {
        int c = 0;
        for (; c + GROUP <= classes; c += GROUP) {
            scoreGroup(parameters, row, used, c, scores);
        }
        for (; c < classes; c++) {
            double score = 0;
            for (int i = 0; i < used.count(); i++) {
                score += row[used.places()[i]] * parameters[used.places()[i] * classes + c];
            }
            scores[c] = score;
        }
        for (c = 0; bias && c < classes; c++) {
            scores[c] += parameters[inputs * classes + c];
        }
    }

    private void scoreGroup(double[] parameters, double[] row, Used used, int first, double[] scores) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        double e = 0;
        for (int i = 0; i < used.count(); i++) {
            double x = row[used.places()[i]];
            int at = used.places()[i] * classes + first;
            a += x * parameters[at];
            b += x * parameters[at + 1];
            c += x * parameters[at + 2];
            d += x * parameters[at + 3];
            e += x * parameters[at + 4];
        }
        System.arraycopy(new double[] {a, b, c, d, e}, 0, scores, first, GROUP);
    }

    private void spreadGroup(double[] row, Used used, int first, double[] slopes, double[] sum) {
        double a = slopes[first];
        double b = slopes[first + 1];
        double c = slopes[first + 2];
        double d = slopes[first + 3];
        double e = slopes[first + 4];
        for (int i = 0; i < used.count(); i++) {
            double x = row[used.places()[i]];
            int at = used.places()[i] * classes + first;
            sum[at] += x * a;
            sum[at + 1] += x * b;
            sum[at + 2] += x * c;
            sum[at + 3] += x * d;
            sum[at + 4] += x * e;
        }
    }

    private static double logSumExp(double[] values) {
        double largest = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            largest = Math.max(largest, value);
        }
        double sum = 0;
        for (double value : values) {
            sum += Math.exp(value - largest);
        }
        return largest + Math.log(sum);
    }
}
