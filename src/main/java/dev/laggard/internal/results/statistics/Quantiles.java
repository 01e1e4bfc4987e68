package dev.laggard.internal.results.statistics;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.statistics.descriptive.Quantile;
import org.jspecify.annotations.Nullable;

/** Type 7 quantiles of numbers that are not negative: exact up to a million of them, and then within 0.05%. */
final class Quantiles implements Part {
    private static final int MOST_EXACT = 1_000_000;

    /** A bucket holds the numbers that share an exponent and this many leading bits. */
    private static final int BITS = 10;

    private static final int DROPPED = 52 - BITS;

    /** Numbers go into their buckets this many at a time, so that the buckets are in the cache for most of them. */
    private static final int BATCH = 1 << 14;

    private Values held = new Values();

    /** The quantiles that have been asked for. */
    private final Map<Double, Double> known = new TreeMap<>();

    private final long[] @Nullable [] buckets;
    /** Of those in the buckets. */
    private long count;

    private double least = Double.POSITIVE_INFINITY;
    private double most;

    Quantiles(long expected) {

        buckets = new long[expected <= MOST_EXACT ? 0 : 1 << 11][];
    }

    static double bytes(long expected) {
        return 20.0 * (expected <= MOST_EXACT ? expected : MOST_EXACT / 4.0);
    }

    void add(double value) {
        held.add(value);
        if (held.size() == BATCH) {
            sortHeld();
        }
    }

    private void sortHeld() {
        if (buckets.length > 0) {
            for (int i = 0; i < held.size(); i++) {
                sort(held.get(i));
            }
            held.clear();
        }
    }

    private void sort(double value) {
        count((int) (Double.doubleToRawLongBits(Math.abs(value)) >>> DROPPED), 1);
        least = Math.min(least, value);
        most = Math.max(most, value);
    }

    private void count(int key, long more) {
        if (buckets[key >> BITS] == null) {
            buckets[key >> BITS] = new long[1 << BITS];
        }
        buckets[key >> BITS][key & ((1 << BITS) - 1)] += more;
        count += more;
    }

    /** Lets go of the numbers, and keeps only the quantiles that have been asked for. Any other is then NaN. */
    void forget() {
        held = new Values();
        Arrays.fill(buckets, null);
        count = 0;
    }

    double at(double probability) {
        sortHeld();
        if (held.size() + count > 0) {
            known.put(probability, find(probability));
        }
        return known.getOrDefault(probability, Double.NaN);
    }

    private double find(double probability) {
        if (buckets.length == 0) {
            return Quantile.withDefaults().with(Quantile.EstimationMethod.HF7).evaluate(held.array(), probability);
        }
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

    /** A bucket is written as its distance from the last, and its count. A distance of 0 ends them. */
    @Override
    public void write(Output out) {
        sortHeld();
        held.write(out);
        int last = -1;
        for (int exponent = 0; exponent < buckets.length; exponent++) {
            long[] counts = buckets[exponent];
            for (int i = 0; counts != null && i < counts.length; i++) {
                if (counts[i] > 0) {
                    out.writeVarInt((exponent << BITS | i) - last, true);
                    out.writeVarLong(counts[i], true);
                    last = exponent << BITS | i;
                }
            }
        }
        out.writeVarInt(0, true);
        out.writeDouble(least);
        out.writeDouble(most);
        out.writeVarInt(known.size(), true);
        known.forEach((probability, value) -> {
            out.writeDouble(probability);
            out.writeDouble(value);
        });
    }

    @Override
    public void merge(Input in) {
        held.merge(in);
        int key = -1;
        for (int distance = in.readVarInt(true); distance > 0; distance = in.readVarInt(true)) {
            key += distance;
            count(key, in.readVarLong(true));
        }
        least = Math.min(least, in.readDouble());
        most = Math.max(most, in.readDouble());
        for (int left = in.readVarInt(true); left > 0; left--) {
            known.put(in.readDouble(), in.readDouble());
        }
    }
}
