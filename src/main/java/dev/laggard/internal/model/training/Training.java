package dev.laggard.internal.model.training;

import dev.laggard.workload.Objective;
import dev.laggard.workload.TaskFunction;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Gradient descent with Polyak's heavy ball. After a round the parameters p move by momentum times their last move, less step
 * times (the estimated sum over K, plus l2 p).
 *
 * @param step by the round, from 0
 */
public record Training(
        Objective objective,
        TrainingRows rows,
        int batch,
        IntToDoubleFunction step,
        double momentum,
        double l2,
        TestSchedule schedule) {
    public static final int MOST_PARAMETERS = 10_000_000;

    public Descent start() {
        int count = objective.parameters();
        return new Descent(new double[count], new double[momentum > 0 ? count : 0], Double.NaN, Double.NaN);
    }

    /** Takes a round's step along an estimate of the sum of its gradients. With none, it takes no step. */
    public Descent after(Descent before, int round, double @Nullable [] sum) {
        double[] parameters = before.parameters();
        double[] move = before.move();
        if (sum != null) {
            double size = step.applyAsDouble(round);
            double[] next = new double[parameters.length];
            for (int i = 0; i < next.length; i++) {
                next[i] = -size * (sum[i] / batch + l2 * parameters[i]);
            }
            for (int i = 0; i < move.length; i++) {
                next[i] += momentum * move[i];
            }
            move = move.length == 0 ? move : next.clone();
            for (int i = 0; i < next.length; i++) {
                next[i] += parameters[i];
            }
            parameters = next;
        }
        return schedule.measures(round)
                ? tested(parameters, move)
                : new Descent(parameters, move, Double.NaN, Double.NaN);
    }

    public double startingLoss() {
        return tested(start().parameters(), new double[0]).loss();
    }

    /** The bytes of the test rows. */
    public double testBytes() {
        return rows.tested() * (32 + 8.0 * rows.dimension());
    }

    /** The gradient where training starts, for whatever asks about f before the run. */
    public TaskFunction firstGradient() {
        return TaskFunction.of(objective.parameters(), row -> {
            double[] gradient = new double[objective.parameters()];
            objective.addGradient(new double[gradient.length], row, 1, gradient);
            return gradient;
        });
    }

    private Descent tested(double[] parameters, double[] move) {
        double[] scores = new double[rows.classes()];
        double loss = 0;
        int right = 0;
        boolean predicts = false;
        for (double[] row : rows.test()) {
            Arrays.fill(scores, Double.NEGATIVE_INFINITY);
            loss += objective.loss(parameters, row, scores);
            int chosen = 0;
            for (int c = 0; c < scores.length; c++) {
                predicts |= scores[c] != Double.NEGATIVE_INFINITY;
                chosen = scores[c] > scores[chosen] ? c : chosen;
            }
            right += scores.length > 0 && !Double.isNaN(scores[chosen]) && row[row.length - scores.length + chosen] == 1
                    ? 1
                    : 0;
        }
        return new Descent(
                parameters,
                move,
                Double.isFinite(loss) ? loss / rows.tested() : Double.POSITIVE_INFINITY,
                predicts ? (double) right / rows.tested() : Double.NaN);
    }
}
