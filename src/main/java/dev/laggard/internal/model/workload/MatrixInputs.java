package dev.laggard.internal.model.workload;

import dev.laggard.coding.Matrices;
import dev.laggard.workload.InputSource;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.random.RandomGenerator;

/** Two matrices of standard normal entries, as the pairs of blocks that {@link Matrices} describes. How they are cut changes no entry. */
public record MatrixInputs(Matrices sizes) implements InputSource {
    @Override
    public int dimension() {
        return sizes.leftLength() + sizes.rightLength();
    }

    @Override
    public OptionalInt fixedBatch() {
        return OptionalInt.of(sizes.m() * sizes.p() * sizes.n());
    }

    @Override
    public double[][] draw(int batch, RandomGenerator random) {
        double[][] left = blocks(sizes.rows(), sizes.inner(), sizes.m(), sizes.p(), random);
        double[][] right = blocks(sizes.inner(), sizes.columns(), sizes.p(), sizes.n(), random);
        double[][] inputs = new double[batch][];
        for (int k = 0; k < batch; k++) {
            int i = k / sizes.p() / sizes.n();
            int j = k / sizes.p() % sizes.n();
            int l = k % sizes.p();
            inputs[k] = Arrays.copyOf(left[i * sizes.p() + l], dimension());
            System.arraycopy(right[l * sizes.n() + j], 0, inputs[k], sizes.leftLength(), sizes.rightLength());
        }
        return inputs;
    }

    /** Draws a matrix row by row, and gives its blocks row by row. */
    private static double[][] blocks(int rows, int columns, int down, int across, RandomGenerator random) {
        int height = rows / down;
        int width = columns / across;
        double[][] blocks = new double[down * across][height * width];
        for (int row = 0; row < rows; row++) {
            for (int part = 0; part < across; part++) {
                double[] block = blocks[row / height * across + part];
                int start = row % height * width;
                for (int c = start; c < start + width; c++) {
                    block[c] = random.nextGaussian();
                }
            }
        }
        return blocks;
    }
}
