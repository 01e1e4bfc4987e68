package dev.laggard.internal.model.training;

import dev.laggard.workload.Objective;

/** Half the squared error of a linear map to one number. Its parameters are a weight for each component, and then the bias. */
record LeastSquares(int inputs, boolean bias) implements Objective {
    @Override
    public int parameters() {
        return inputs + (bias ? 1 : 0);
    }

    @Override
    public double loss(double[] parameters, double[] row, double[] scores) {
        double residual = residual(parameters, row);
        return residual * residual / 2;
    }

    @Override
    public void addGradient(double[] parameters, double[] row, double weight, double[] sum) {
        double slope = weight * residual(parameters, row);
        for (int i = 0; i < inputs; i++) {
            sum[i] += slope * row[i];
        }
        if (bias) {
            sum[inputs] += slope;
        }
    }

    private double residual(double[] parameters, double[] row) {
        double value = bias ? parameters[inputs] : 0;
        for (int i = 0; i < inputs; i++) {
            value += parameters[i] * row[i];
        }
        return value - row[inputs];
    }
}
