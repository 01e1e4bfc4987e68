package dev.laggard.internal.model.workload;

import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.workload.ExampleSource;
import dev.laggard.workload.InputSource;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.random.RandomGenerator;

/** A user's input source, whose faults fail the run under its name. */
public record GuardedInputs(String name, InputSource source) implements InputSource {
    @Override
    public int dimension() {
        int dimension = Failure.guard(name, source::dimension);
        if (dimension < 1) {
            throw new Failure(name + " gave " + dimension + " as the length of its inputs.");
        }
        return dimension;
    }

    @Override
    public double[][] draw(int batch, RandomGenerator random) {
        double[][] inputs = Failure.guard(name, () -> source.draw(batch, random));
        require(batch, inputs);
        return inputs;
    }

    /** Any source of a user's, with its targets if it has them. */
    public static InputSource of(String name, InputSource source) {
        GuardedInputs inputs = new GuardedInputs(name, source);
        return source instanceof ExampleSource examples ? new GuardedExamples(inputs, examples) : inputs;
    }

    void require(int batch, double[][] inputs) {
        int dimension = dimension();
        if (inputs.length != batch
                || !Arrays.stream(inputs).allMatch(input -> input != null && input.length == dimension)) {
            throw new Failure(
                    name + " did not give " + Numbers.count(batch, "input") + " of length " + dimension + ".");
        }
        if (!Arrays.stream(inputs).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
            throw new Failure(name + " gave an input that is not finite.");
        }
    }

    @Override
    public OptionalInt fixedBatch() {
        return Failure.guard(name, source::fixedBatch);
    }

    @Override
    public int largestBatch() {
        return Failure.guard(name, source::largestBatch);
    }
}
