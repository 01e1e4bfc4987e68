package dev.laggard.internal.model.workload;

import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.workload.Example;
import dev.laggard.workload.ExampleSource;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.random.RandomGenerator;

/** A user's source of inputs with targets, whose faults fail the run under its name. */
public record GuardedExamples(GuardedInputs inputs, ExampleSource source) implements ExampleSource {
    @Override
    public int dimension() {
        return inputs.dimension();
    }

    @Override
    public int classes() {
        int classes = Failure.guard(inputs.name(), source::classes);
        if (classes < 0) {
            throw new Failure(inputs.name() + " gave " + classes + " as the number of its classes.");
        }
        return classes;
    }

    @Override
    public Example[] examples(int batch, RandomGenerator random) {
        Example[] examples = Failure.guard(inputs.name(), () -> source.examples(batch, random));
        inputs.require(
                batch,
                Arrays.stream(examples)
                        .map(each -> each == null ? null : each.input())
                        .toArray(double[][]::new));
        int classes = classes();
        for (Example example : examples) {
            double target = example.target();
            if (classes == 0
                    ? !Double.isFinite(target)
                    : !(target >= 0 && target < classes && target == Math.rint(target))) {
                throw new Failure(inputs.name() + " gave the target " + Numbers.text(target) + ", which is "
                        + (classes == 0 ? "not finite." : "no class from 0 to " + (classes - 1) + "."));
            }
        }
        return examples;
    }

    @Override
    public OptionalInt fixedBatch() {
        return inputs.fixedBatch();
    }

    @Override
    public int largestBatch() {
        return inputs.largestBatch();
    }
}
