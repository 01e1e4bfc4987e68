package dev.laggard.internal.base.random;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Random choices that several models share. */
public final class Sampling {
    private Sampling() {}

    /**
     * The first {@code count} places of a random permutation of 0 to {@code size - 1}, so a larger count extends a
     * smaller one's choice. It takes time in proportion to the count.
     */
    public static int[] distinct(int count, int size, RandomGenerator random) {
        int[] chosen = new int[count];
        if (size <= 32L * count) {
            int[] all = IntStream.range(0, size).toArray();
            for (int i = 0; i < count; i++) {
                int other = i + random.nextInt(size - i);
                chosen[i] = all[other];
                all[other] = all[i];
            }
            return chosen;
        }
        Map<Integer, Integer> moved = new HashMap<>();
        for (int i = 0; i < count; i++) {
            int other = i + random.nextInt(size - i);
            chosen[i] = moved.getOrDefault(other, other);
            moved.put(other, moved.getOrDefault(i, i));
        }
        return chosen;
    }

    /** So many of the numbers from {@code first} up to {@code end}, as a set. */
    public static BitSet some(int count, int first, int end, RandomGenerator random) {
        BitSet chosen = new BitSet();
        Arrays.stream(distinct(count, end - first, random)).forEach(place -> chosen.set(first + place));
        return chosen;
    }

    /** An index drawn in proportion to weights, which are given as running totals. */
    public static int weighted(double[] totals, RandomGenerator random) {
        return Math.min(totals.length - 1, firstAbove(totals, random.nextDouble() * totals[totals.length - 1]));
    }

    /** The index of the first number above a value, or the length if there is none. */
    public static int firstAbove(double[] ascending, double value) {
        int low = 0;
        int high = ascending.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (ascending[middle] > value) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    public static double[] runningTotals(double[] weights) {
        double[] totals = weights.clone();
        for (int i = 1; i < totals.length; i++) {
            totals[i] += totals[i - 1];
        }
        return totals;
    }
}
