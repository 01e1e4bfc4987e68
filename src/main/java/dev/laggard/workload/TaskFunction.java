package dev.laggard.workload;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;

/**
 * The function f that servers compute, from vectors to vectors. It is used from several threads at once, and an output
 * must depend on its own input alone.
 */
public interface TaskFunction {
    /**
     * Makes a function that acts on each component of its input.
     *
     * @param function a function of one number
     * @return a function whose outputs are as long as its inputs
     */
    static TaskFunction componentwise(DoubleUnaryOperator function) {
        return new TaskFunction() {
            @Override
            public int outputLength(int inputLength) {
                return inputLength;
            }

            @Override
            public void apply(double[] inputs, int inputLength, int count, double[] outputs) {
                for (int i = 0; i < count * inputLength; i++) {
                    outputs[i] = function.applyAsDouble(inputs[i]);
                }
            }
        };
    }

    /**
     * Makes a function of whole vectors.
     *
     * @param outputLength the length of every output
     * @param function maps one input to one output
     * @return the function
     */
    static TaskFunction of(int outputLength, UnaryOperator<double[]> function) {
        return new TaskFunction() {
            @Override
            public int outputLength(int inputLength) {
                return outputLength;
            }

            @Override
            public void apply(double[] inputs, int inputLength, int count, double[] outputs) {
                for (int i = 0; i < count; i++) {
                    double[] output =
                            function.apply(Arrays.copyOfRange(inputs, i * inputLength, (i + 1) * inputLength));
                    if (output.length != outputLength) {
                        throw new IllegalStateException(
                                "an output has length " + output.length + ", not " + outputLength);
                    }
                    System.arraycopy(output, 0, outputs, i * outputLength, outputLength);
                }
            }
        };
    }

    /**
     * Gives the outputs' length, before anything runs.
     *
     * @param inputLength the length of the scenario's inputs
     * @return the length of every output, at least 1
     * @throws IllegalArgumentException if the function cannot take such inputs; the user is shown the message
     */
    int outputLength(int inputLength);

    /**
     * Computes several outputs. Vectors lie end to end, and either array may be longer than is needed.
     *
     * @param inputs the inputs
     * @param inputLength the length of each input
     * @param count how many inputs there are
     * @param outputs where the outputs go
     */
    void apply(double[] inputs, int inputLength, int count, double[] outputs);

    /** {@return the error below which only rounding is left, which is the default of {@code rates.floor}} */
    default double errorFloor() {
        return 1e-25;
    }
}
