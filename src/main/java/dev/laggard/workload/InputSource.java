package dev.laggard.workload;

import java.util.OptionalInt;
import java.util.function.Function;
import java.util.random.RandomGenerator;

/** Where each round's inputs come from. It is used from several threads at once. */
public interface InputSource {
    /**
     * Makes a source whose inputs are drawn one by one.
     *
     * @param dimension the length of every input
     * @param input draws one input
     * @return the source
     */
    static InputSource independent(int dimension, Function<RandomGenerator, double[]> input) {
        return new InputSource() {
            @Override
            public int dimension() {
                return dimension;
            }

            @Override
            public double[][] draw(int batch, RandomGenerator random) {
                double[][] inputs = new double[batch][];
                for (int k = 0; k < batch; k++) {
                    inputs[k] = input.apply(random);
                }
                return inputs;
            }
        };
    }

    /** {@return the length of every input, at least 1} */
    int dimension();

    /**
     * Draws one round's inputs. Draw them in order, so that a larger batch begins with a smaller one's inputs.
     *
     * @param batch K, the number of inputs
     * @param random the only source of randomness, which depends on the seed, trial and round
     * @return K vectors of finite numbers, which Laggard does not change
     */
    double[][] draw(int batch, RandomGenerator random);

    /** {@return the batch size, if the source sets it} */
    default OptionalInt fixedBatch() {
        return OptionalInt.empty();
    }

    /** {@return the largest batch that the source can fill} */
    default int largestBatch() {
        return Integer.MAX_VALUE;
    }
}
