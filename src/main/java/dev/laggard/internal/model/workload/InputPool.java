package dev.laggard.internal.model.workload;

import dev.laggard.internal.base.random.Sampling;
import dev.laggard.workload.InputSource;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;

/** A stock of inputs, from which each round draws its batch without replacement. */
record InputPool(int size, int dimension, IntFunction<double[]> input) implements InputSource {
    @Override
    public double[][] draw(int batch, RandomGenerator random) {
        return Arrays.stream(Sampling.distinct(batch, size, random))
                .mapToObj(input)
                .toArray(double[][]::new);
    }

    @Override
    public int largestBatch() {
        return size;
    }
}
