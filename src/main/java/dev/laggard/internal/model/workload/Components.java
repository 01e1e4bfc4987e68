package dev.laggard.internal.model.workload;

import dev.laggard.workload.InputSource;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;

/** Inputs whose components are drawn one by one, and so can be written straight to where they are used. */
public record Components(int dimension, ToDoubleFunction<RandomGenerator> component) implements InputSource {
    @Override
    public double[][] draw(int batch, RandomGenerator random) {
        double[][] inputs = new double[batch][dimension];
        draw(random, inputs, 0);
        return inputs;
    }

    /** Draws an input into each row, from index {@code first} on. */
    public void draw(RandomGenerator random, double[][] rows, int first) {
        for (int k = 0, c = 0; k < rows.length; ) {
            rows[k][first + c] = component.applyAsDouble(random);
            // One loop and not two, since a loop of one turn costs several times its body.
            if (++c == dimension) {
                c = 0;
                k++;
            }
        }
    }
}
