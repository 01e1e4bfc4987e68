package dev.laggard.internal.model.workload;

import dev.laggard.internal.base.failure.Failure;
import dev.laggard.workload.TaskFunction;

/** A user's function, whose faults fail the run under its name. */
public record GuardedFunction(String name, TaskFunction function) implements TaskFunction {
    @Override
    public int outputLength(int inputLength) {
        int length = Failure.guardCheck(name, () -> function.outputLength(inputLength));
        if (length < 1) {
            throw new Failure(name + " gave " + length + " as the length of its outputs.");
        }
        return length;
    }

    @Override
    public void apply(double[] inputs, int inputLength, int count, double[] outputs) {
        try {
            function.apply(inputs, inputLength, count, outputs);
        } catch (Throwable e) {
            throw Failure.of(name, e);
        }
    }

    @Override
    public double errorFloor() {
        return Failure.guard(name, function::errorFloor);
    }
}
