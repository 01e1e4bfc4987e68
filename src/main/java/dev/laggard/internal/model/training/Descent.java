package dev.laggard.internal.model.training;

/**
 * Where one trial's training stands after a round. Its arrays never change.
 *
 * @param move the latest step, which momentum carries on, or nothing if there is no momentum
 * @param loss on the test rows, or NaN if this round is not measured. It is infinite once training has broken down
 * @param accuracy likewise, and NaN for a model that predicts no class
 */
public record Descent(double[] parameters, double[] move, double loss, double accuracy) {}
