package dev.laggard.internal.base.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ShapedTest {
    @Property(seed = "1", tries = 40)
    void drawingManyAtOnceGivesEachStreamsOwnTime(@ForAll Standard standard, @ForAll long seed) {
        Shaped shaped = new Shaped(standard, unit -> 3 * unit);
        long[] keys = new Random(seed).longs(2000).toArray();
        double[] together = new double[keys.length];
        shaped.nanos(keys, keys.length, new long[keys.length], new KeyedRandom(0), together);
        assertThat(together)
                .isEqualTo(Arrays.stream(keys)
                        .mapToDouble(key -> shaped.nanos(0, new KeyedRandom(key)))
                        .toArray());
    }
}
