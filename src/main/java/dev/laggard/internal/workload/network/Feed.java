package dev.laggard.internal.workload.network;

import dev.laggard.internal.random.KeyedRandom;
import dev.laggard.internal.settings.Failure;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How inputs of one length go into a model.
 *
 * @param sample the tensor's shape for one input
 * @param smallest the fewest inputs in a call; a shorter batch is padded with zeros
 * @param largest the most inputs in a call
 */
record Feed(String name, Session session, long[] sample, int inputLength, int outputLength, int smallest, int largest) {
    private static final int MOST_AT_ONCE = 64;
    private static final int MOST_FLOATS = 1 << 20;

    /** Fits the model's input shape, in which a free size is -1, to inputs of a length. */
    static Feed plan(String name, Session session, long[] shape, int inputLength) {
        long[] perInput = shape.clone();
        if (shape.length > 0) {
            perInput[0] = 1;
        }
        long[] batched = shape.length == 0 ? null : fill(perInput, inputLength);
        long[] sample = batched != null ? batched : fill(shape, inputLength);
        if (sample == null) {
            long expected = Arrays.stream(shape.length > 1 ? perInput : shape)
                    .filter(size -> size > 0)
                    .reduce(1, (a, b) -> a * b);
            throw new IllegalArgumentException(
                    name + " takes inputs of length " + expected + ", in the shape " + Arrays.toString(shape));
        }
        int fixed = batched == null ? 1 : (int) Math.max(1, shape[0]);
        try {
            int outputs = session.run(new double[0], 0, 0, tensor(sample, fixed)).length;
            if (outputs == 0 || outputs % fixed != 0) {
                throw new IllegalArgumentException(name + " gives " + outputs + " outputs for a batch of " + fixed);
            }
            Feed plain = new Feed(name, session, sample, inputLength, outputs / fixed, fixed, fixed);
            return batched != null && shape[0] < 0 ? plain.batchedIfExact() : plain;
        } catch (Failure e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    /** The shape with its last free size chosen to hold the length, and any other set to 1. */
    private static long @Nullable [] fill(long[] shape, int length) {
        long[] filled = Arrays.stream(shape).map(size -> size < 0 ? 1 : size).toArray();
        long known = Arrays.stream(filled).reduce(1, (a, b) -> a * b);
        int[] free = IntStream.range(0, shape.length).filter(i -> shape[i] < 0).toArray();
        if (known <= 0 || length % known != 0 || (free.length == 0 && known != length)) {
            return null;
        }
        long rest = length / known;
        long side = Math.round(Math.sqrt((double) rest));
        boolean square = free.length > 1 && side * side == rest;
        if (free.length > 0) {
            filled[free[free.length - 1]] = square ? side : rest;
        }
        if (square) {
            filled[free[free.length - 2]] = side;
        }
        return filled;
    }

    private static long[] tensor(long[] sample, int count) {
        long[] shape = sample.clone();
        if (count > 1) {
            shape[0] = count;
        }
        return shape;
    }

    /**
     * Batches are used only if a probe finds that they change no bit of any output, since results must not depend on
     * the block size. Some kernels round differently on a single row, which padding to two avoids.
     */
    private Feed batchedIfExact() {
        int most = Math.max(1, Math.min(MOST_AT_ONCE, MOST_FLOATS / inputLength));
        double[] probe = new KeyedRandom(1).doubles((long) most * inputLength).toArray();
        try {
            for (int least = 1; least <= Math.min(2, most); least++) {
                double[] alone = sized(least, 1).outputs(probe, most);
                int padding = least;
                boolean exact = IntStream.of(2, 3, 7, 19, most)
                        .allMatch(size -> Arrays.equals(
                                alone, sized(padding, Math.min(size, most)).outputs(probe, most)));
                if (exact) {
                    return sized(least, most);
                }
            }
            return this;
        } catch (Failure onlyTakesOne) {
            return this;
        }
    }

    private Feed sized(int least, int most) {
        return new Feed(name, session, sample, inputLength, outputLength, least, most);
    }

    private double[] outputs(double[] inputs, int count) {
        double[] outputs = new double[count * outputLength];
        apply(inputs, count, outputs);
        return outputs;
    }

    void apply(double[] inputs, int count, double[] outputs) {
        for (int first = 0; first < count; first += largest) {
            int size = Math.min(largest, count - first);
            int padded = Math.max(size, smallest);
            float[] results = session.run(inputs, first * inputLength, size * inputLength, tensor(sample, padded));
            if (results.length != padded * outputLength) {
                throw new Failure(
                        name + " gave " + results.length + " outputs where " + padded * outputLength + " were due.");
            }
            for (int i = 0; i < size * outputLength; i++) {
                outputs[first * outputLength + i] = results[i];
            }
        }
    }
}
