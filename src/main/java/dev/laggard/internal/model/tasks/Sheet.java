package dev.laggard.internal.model.tasks;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Vectors for a block of trials: a row for each input or task, and in each row one vector for each slot, end to end.
 * Rows are separate arrays because the JIT vectorises a loop only when all its arrays share one index.
 */
public record Sheet(double[][] rows, int slots, int width) {
    private static final int UNCACHED_ROWS = 2000;
    private static final int FETCHED_ROWS = 16;
    private static final int LINE_NUMBERS = 8;

    public static Sheet zeros(int rows, int slots, int width) {
        return new Sheet(arrays(rows, slots * width), slots, width);
    }

    /** The JVM makes an array of arrays in one expression far more slowly. */
    public static double[][] arrays(int count, int length) {
        double[][] arrays = new double[count][];
        for (int i = 0; i < count; i++) {
            arrays[i] = new double[length];
        }
        return arrays;
    }

    /**
     * Tells of a walk over the rows, in either direction, that has come to this one. If they are many and short, it reads the cache
     * lines of a group of them at once, which the walk would wait for one by one.
     */
    public void approach(int row, int direction) {
        if (rows.length < UNCACHED_ROWS || row % FETCHED_ROWS != 0 || width > 1) {
            return;
        }
        long bits = 0;
        for (int i = 0, next = row; i < FETCHED_ROWS && next >= 0 && next < rows.length; i++, next += direction) {
            double[] numbers = rows[next];
            for (int j = 0; j < slots; j += LINE_NUMBERS) {
                bits ^= Double.doubleToRawLongBits(numbers[j]);
            }
        }
        if (bits == 1) {
            Thread.onSpinWait(); // Without a use, the compiler would drop the reads.
        }
    }

    /** How many numbers of each row are in use. */
    public int rowLength() {
        return slots * width;
    }

    public double get(int row, int slot, int component) {
        return rows[row][slot * width + component];
    }

    public void set(int row, int slot, int component, double value) {
        rows[row][slot * width + component] = value;
    }

    public void put(int row, int slot, double[] vector) {
        copy(vector, 0, rows[row], slot, width);
    }

    /** Writes one slot's vector in every row. */
    public void put(int slot, double[][] vectors) {
        for (int row = 0; row < vectors.length; row++) {
            put(row, slot, vectors[row]);
        }
    }

    /** The same for vectors of which some are null, and gives the rows of those. */
    public BitSet putKnown(int slot, double[] @Nullable [] vectors) {
        BitSet unknown = new BitSet();
        for (int row = 0; row < vectors.length; row++) {
            double[] vector = vectors[row];
            if (vector == null) {
                unknown.set(row);
            } else {
                put(row, slot, vector);
            }
        }
        return unknown;
    }

    /** Copies of one slot's vectors in some rows, and null for the others. */
    public double[] @Nullable [] vectors(int slot, BitSet known) {
        double[] @Nullable [] vectors = new double[rows.length][];
        for (int row = known.nextSetBit(0); row >= 0; row = known.nextSetBit(row + 1)) {
            vectors[row] = vector(row, slot);
        }
        return vectors;
    }

    /** A copy of one vector. */
    double[] vector(int row, int slot) {
        return Arrays.copyOfRange(rows[row], slot * width, (slot + 1) * width);
    }

    /** Copies of one slot's vectors. */
    public double[][] vectors(int slot) {
        return vectors(slot, IntStream.range(0, rows.length).toArray());
    }

    public double[][] vectors(int slot, int[] chosenRows) {
        return Arrays.stream(chosenRows).mapToObj(row -> vector(row, slot)).toArray(double[][]::new);
    }

    /** Takes one slot's vector from a row of another sheet. */
    public void take(int row, int slot, Sheet source, int sourceRow) {
        copy(source.rows[sourceRow], slot, rows[row], slot, width);
    }

    /** Adds to one slot's vector a multiple of the same slot's in another row. */
    public void add(int row, int slot, double weight, double[] source) {
        double[] own = rows[row];
        int end = (slot + 1) * width;
        for (int j = end - width; j < end; j++) {
            own[j] += weight * source[j];
        }
    }

    /** One slot's vectors, end to end. */
    public double[] column(int slot) {
        double[] column = new double[rows.length * width];
        for (int row = 0; row < rows.length; row++) {
            copy(rows[row], slot, column, row, width);
        }
        return column;
    }

    /** In each slot, the mean over the rows of the squared Euclidean distance to another sheet, or infinity if that is NaN. */
    public double[] meanSquaredDistances(Sheet other) {
        double[] sums = new double[slots];
        for (int row = 0; row < rows.length; row++) {
            addSquaredDistances(rows[row], other.rows[row], sums);
        }
        for (int slot = 0; slot < slots; slot++) {
            sums[slot] = Double.isNaN(sums[slot]) ? Double.POSITIVE_INFINITY : sums[slot] / rows.length;
        }
        return sums;
    }

    private void addSquaredDistances(double[] from, double[] to, double[] sums) {
        if (width == 1) {
            // A loop of one turn costs several times its body.
            for (int slot = 0; slot < sums.length; slot++) {
                sums[slot] += (to[slot] - from[slot]) * (to[slot] - from[slot]);
            }
            return;
        }
        for (int slot = 0; slot < sums.length; slot++) {
            double sum = sums[slot];
            for (int j = slot * width; j < (slot + 1) * width; j++) {
                sum += (to[j] - from[j]) * (to[j] - from[j]);
            }
            sums[slot] = sum;
        }
    }

    /** Copies one of the vectors that lie end to end in an array. */
    public static void copy(double[] from, int fromVector, double[] to, int toVector, int width) {
        if (width == 1) {
            to[toVector] = from[fromVector];
        } else {
            System.arraycopy(from, fromVector * width, to, toVector * width, width);
        }
    }

    /** The sums of neighbouring rows, of which there are this many. It must divide the rows. */
    public Sheet summed(int sums) {
        if (sums == rows.length) {
            return this;
        }
        Sheet summed = zeros(sums, slots, width);
        for (int row = 0; row < rows.length; row++) {
            double[] from = rows[row];
            double[] to = summed.rows[row / (rows.length / sums)];
            for (int i = 0; i < to.length; i++) {
                to[i] += from[i];
            }
        }
        return summed;
    }
}
