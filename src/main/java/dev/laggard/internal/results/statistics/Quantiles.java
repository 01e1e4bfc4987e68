package dev.laggard.internal.results.statistics;

import java.util.Arrays;
import org.apache.commons.statistics.descriptive.Quantile;
import org.jspecify.annotations.Nullable;

/** Type 7 quantiles of numbers that are not negative: exact up to a million of them, and then within 0.05%. */
final class Quantiles {
    private static final int MOST_EXACT = 1_000_000;

    /** A bucket holds the numbers that share an exponent and this many leading bits. */
    private static final int BITS = 10;

    private static final int DROPPED = 52 - BITS;

    /** Numbers go into their buckets this many at a time, so that the buckets are in the cache for most of them. */
    private static final int BATCH = 1 << 14;

    private final double[] values;
    private int held;
    private final long[] @Nullable [] buckets;
    private long count;
    private double least = Double.POSITIVE_INFINITY;
    private double most;

    Quantiles(long expected) {
        values = new double[expected <= MOST_EXACT ? (int) expected : BATCH];
        buckets = new long[expected <= MOST_EXACT ? 0 : 1 << 11][];
    }

    static double bytes(long expected) {
        return 8.0 * (expected <= MOST_EXACT ? expected : MOST_EXACT / 4.0);
    }

    void add(double value) {
        values[held++] = value;
        count++;
        if (held == BATCH && buckets.length > 0) {
            sortHeld();
        }
    }

    private void sortHeld() {
        for (int i = 0; i < held; i++) {
            sort(values[i]);
        }
        held = 0;
    }

    private void sort(double value) {
        int key = (int) (Double.doubleToRawLongBits(Math.abs(value)) >>> DROPPED);
        if (buckets[key >> BITS] == null) {
            buckets[key >> BITS] = new long[1 << BITS];
        }
        buckets[key >> BITS][key & ((1 << BITS) - 1)]++;
        least = Math.min(least, value);
        most = Math.max(most, value);
    }

    double at(double probability) {
        if (buckets.length == 0) {
            double[] seen = count == values.length ? values : Arrays.copyOf(values, (int) count);
            return Quantile.withDefaults().with(Quantile.EstimationMethod.HF7).evaluate(seen, probability);
        }
        sortHeld();
        double position = (count - 1) * probability;
        double below = ranked((long) position);
        double above = ranked((long) Math.ceil(position));
        return below == above ? below : below + (position - Math.floor(position)) * (above - below);
    }

    private double ranked(long rank) {
        long seen = 0;
        for (int exponent = 0; exponent < buckets.length; exponent++) {
            long[] counts = buckets[exponent];
            for (int i = 0; counts != null && i < counts.length; i++) {
                seen += counts[i];
                if (seen > rank) {
                    return middle((long) exponent << BITS | i);
                }
            }
        }
        return most;
    }

    /** Zero and infinity are exact, as are the two ends, where rounds pile up on the deadline. */
    private double middle(long key) {
        double low = Double.longBitsToDouble(key << DROPPED);
        if (Double.isInfinite(low) || low <= least) {
            return Math.max(low, least);
        }
        return Double.longBitsToDouble((key + 1) << DROPPED) > most
                ? most
                : Double.longBitsToDouble(key << DROPPED | 1L << (DROPPED - 1));
    }
}
