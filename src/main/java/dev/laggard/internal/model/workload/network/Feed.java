package dev.laggard.internal.model.workload.network;

import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.base.random.KeyedRandom;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How inputs of one length go into a model.
 *
 * @param sample the tensor's shape for one input
 * @param blocks the product of the output's sizes before its batch axis
 * @param smallest the fewest inputs in a call; a shorter batch is padded with zeros
 * @param largest the most inputs in a call
 */
record Feed(
        String name,
        Session session,
        long[] sample,
        int inputLength,
        int outputLength,
        int blocks,
        int smallest,
        int largest) {
    static final int MOST_FLOATS = 1 << 20;
    private static final int MOST_AT_ONCE = 64;
    private static final int REPEATED_INPUTS = 16;

    /** Each input is a whole tensor of this shape. */
    static Feed whole(String name, Session session, long[] tensor, int inputLength) {
        return padded(name, session, tensor, inputLength, 1, 1);
    }

    /** Each input is a row of a batch, whose size is fixed or, at -1, free. */
    static Feed rows(String name, Session session, long[] row, int inputLength, int rows, BatchProbe.TrueBatch batch) {
        Feed single = padded(name, session, row, inputLength, batch.blocks(), Math.max(1, rows));
        return rows < 0 ? single.batchedIfExact() : single.sized(rows, batch.exact() ? rows : 1);
    }

    /** One input in each call. The length of the outputs is found by trying the model. */
    private static Feed padded(String name, Session session, long[] sample, int inputLength, int blocks, int rows) {
        int outputs = session.run(new double[0], 0, 0, tensor(sample, rows)).length;
        if (outputs == 0) {
            throw new Failure(name + " gives an empty output");
        }
        return new Feed(name, session, sample, inputLength, outputs / rows, blocks, rows, 1);
    }

    /** One row's numbers, from the output of a tensor with that many rows. */
    static double[] row(double[] results, int rows, int index, int blocks) {
        double[] row = new double[results.length / rows];
        copyRow(results, rows, index, blocks, row, 0);
        return row;
    }

    private static void copyRow(double[] results, int rows, int index, int blocks, double[] into, int at) {
        int piece = results.length / rows / blocks;
        for (int block = 0; block < blocks; block++) {
            System.arraycopy(results, (block * rows + index) * piece, into, at + block * piece, piece);
        }
    }

    /** Whether a probe gets other outputs from the same inputs, as from dropout that was left on. */
    boolean varies() {
        int count = Math.max(1, Math.min(REPEATED_INPUTS, MOST_FLOATS / inputLength));
        double[] probe = new KeyedRandom(2).doubles((long) count * inputLength).toArray();
        try {
            double[] first = outputs(probe, count);
            return !Arrays.equals(first, outputs(probe, count));
        } catch (Failure notItsKindOfInput) {
            return false;
        }
    }

    private static long[] tensor(long[] sample, int count) {
        return count > 1 ? InputShape.withFirst(sample, count) : sample;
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
        return new Feed(name, session, sample, inputLength, outputLength, blocks, least, most);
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
            double[] results = session.run(inputs, first * inputLength, size * inputLength, tensor(sample, padded));
            if (results.length != padded * outputLength) {
                throw new Failure(
                        name + " gave " + results.length + " outputs where " + padded * outputLength + " were due.");
            }
            for (int index = 0; index < size; index++) {
                copyRow(results, padded, index, blocks, outputs, (first + index) * outputLength);
            }
        }
    }
}
