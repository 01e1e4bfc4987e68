package dev.laggard.internal.model.workload;

import dev.laggard.internal.base.random.Sampling;
import dev.laggard.workload.Example;
import dev.laggard.workload.ExampleSource;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;

/**
 * A stock of examples, from which each round draws the rows that a {@link InputPool} of their inputs would.
 *
 * @param labels its classes' names, if it is a table's and they are yet to be matched to a function's outputs
 */
public record ExamplePool(
        int size, int dimension, int classes, IntFunction<Example> example, Optional<ClassLabels> labels)
        implements ExampleSource {
    public ExamplePool(int size, int dimension, int classes, IntFunction<Example> example) {
        this(size, dimension, classes, example, Optional.empty());
    }

    @Override
    public Example[] examples(int batch, RandomGenerator random) {
        return Arrays.stream(Sampling.distinct(batch, size, random))
                .mapToObj(example)
                .toArray(Example[]::new);
    }

    @Override
    public int largestBatch() {
        return size;
    }
}
