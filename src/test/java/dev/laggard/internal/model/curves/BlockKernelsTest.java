package dev.laggard.internal.model.curves;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.laggard.internal.model.tasks.ReplySet;
import dev.laggard.internal.model.tasks.Sheet;
import dev.laggard.internal.model.tasks.SlotMasks;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** The loops that serve a whole block, against plain ones that serve one slot. */
class BlockKernelsTest {
    private static BitSet[] sets(Random random, int slots, int count) {
        return Stream.generate(() -> {
                    double share = Math.pow(random.nextDouble(), 0.3);
                    BitSet set = new BitSet();
                    IntStream.range(0, count).forEach(member -> set.set(member, random.nextDouble() < share));
                    return set;
                })
                .limit(slots)
                .toArray(BitSet[]::new);
    }

    @Property(seed = "1", tries = 100)
    void masksHoldTheSameBitsAsTheSetsAndRunsCrossWords(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 64) int slots,
            @ForAll @IntRange(min = 1, max = 300) int count) {
        BitSet[] sets = sets(new Random(seed), slots, count);
        long[] masks = SlotMasks.byMember(sets, count);
        for (int slot = 0; slot < slots; slot++) {
            int own = slot;
            assertThat(IntStream.range(0, count)
                            .filter(member -> (masks[member] >>> own & 1) == 1)
                            .toArray())
                    .isEqualTo(sets[slot].stream().toArray());
            assertThat(new ReplySet(count, new BitSet(), sets[slot]).longestRun())
                    .isEqualTo(sets[slot].stream()
                            .map(start -> sets[own].nextClearBit(start) - start)
                            .max()
                            .orElse(0));
        }
        assertThat(SlotMasks.bySlot(Arrays.copyOf(masks, SlotMasks.roundedUp(count)), slots))
                .isEqualTo(sets);
    }

    @Property(seed = "1", tries = 100)
    void sweepsGiveTheSplineThatEliminationDoesWhateverUnknownNodesHold(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 64) int slots,
            @ForAll @IntRange(min = 2, max = 80) int count) {
        Random random = new Random(seed);
        double[] nodes = PointFamily.CHEBYSHEV2.of(count);
        double[] at = {-1.2, -1, -0.4, 0, 0.77, 1, 1.1};
        BitSet[] known = sets(random, slots, count);
        Sheet results = Sheet.zeros(count, slots, 1);
        for (int node = 0; node < count; node++) {
            for (int slot = 0; slot < slots; slot++) {
                results.set(node, slot, 0, known[slot].get(node) ? random.nextGaussian() : Double.NaN);
            }
        }
        Sheet swept = SplineSweep.interpolate(nodes, results, known, at);
        IntStream.range(0, slots).filter(slot -> known[slot].cardinality() > 1).forEach(slot -> {
            double[] x = known[slot].stream().mapToDouble(node -> nodes[node]).toArray();
            double[] expected = new double[at.length];
            new NaturalSpline(x.length)
                    .interpolate(
                            x,
                            known[slot].stream()
                                    .mapToDouble(node -> results.get(node, slot, 0))
                                    .toArray(),
                            x.length,
                            at,
                            expected);
            assertThat(swept.column(slot)).containsExactly(expected, within(1e-9));
        });
    }
}
