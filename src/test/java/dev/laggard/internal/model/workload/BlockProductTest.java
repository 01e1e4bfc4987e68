package dev.laggard.internal.model.workload;

import static org.assertj.core.api.Assertions.assertThat;

import dev.laggard.coding.Matrices;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class BlockProductTest {
    /** The entries are small whole numbers, so every sum is exact. */
    @Property(seed = "1", tries = 60)
    void eachEntryIsARowTimesAColumn(
            @ForAll @IntRange(min = 24, max = 48) int rows,
            @ForAll @IntRange(min = 1, max = 20) int inner,
            @ForAll @IntRange(min = 24, max = 48) int columns) {
        int length = inner * (rows + columns);
        double[] inputs =
                new Random(length).ints(2L * length, 1, 100).asDoubleStream().toArray();
        double[] expected = new double[2 * rows * columns];
        for (int entry = 0; entry < expected.length; entry++) {
            int left = entry / (rows * columns) * length;
            int right = left + rows * inner;
            for (int k = 0; k < inner; k++) {
                expected[entry] += inputs[left + entry / columns % rows * inner + k]
                        * inputs[right + k * columns + entry % columns];
            }
        }
        double[] outputs = new double[expected.length];
        new BlockProduct(new Matrices(rows, inner, columns, 1, 1, 1)).apply(inputs, length, 2, outputs);
        assertThat(outputs).isEqualTo(expected);
    }
}
