package dev.laggard.internal.base.random;

import java.util.random.RandomGenerator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** A SplitMix64 stream that can be pointed at a new key for nothing. Its shaped draws do not depend on the JDK. */
public final class KeyedRandom implements RandomGenerator {
    private final UniformRandomProvider bits = this::nextLong;
    private final ZigguratSampler.Exponential exponential = ZigguratSampler.Exponential.of(bits);
    private final ZigguratSampler.NormalizedGaussian gaussian = ZigguratSampler.NormalizedGaussian.of(bits);
    private long state;

    public KeyedRandom(long key) {
        state = key;
    }

    /** Starts the stream of another key. */
    public KeyedRandom at(long key) {
        state = key;
        return this;
    }

    /** The first long of each key's stream. */
    static void firstLongs(long[] keys, int count, long[] into) {
        for (int i = 0; i < count; i++) {
            into[i] = Keys.mix(keys[i] + Keys.GOLDEN);
        }
    }

    @Override
    public long nextLong() {
        state += Keys.GOLDEN;
        return Keys.mix(state);
    }

    @Override
    public double nextExponential() {
        return exponential.sample();
    }

    @Override
    public double nextGaussian() {
        return gaussian.sample();
    }

    @Override
    public double nextGaussian(double mean, double sd) {
        return mean + sd * gaussian.sample();
    }
}
