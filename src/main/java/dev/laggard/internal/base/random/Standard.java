package dev.laggard.internal.base.random;

import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * A standard distribution, of which the first draws of many keyed streams can be had at once. A ziggurat takes 98% of its
 * draws from one long, as that long times the width of the layer that its last byte names, and those need no stream.
 */
public enum Standard {
    EXPONENTIAL(ZigguratSampler.Exponential::of, RandomGenerator::nextExponential, 1),
    NORMAL(ZigguratSampler.NormalizedGaussian::of, RandomGenerator::nextGaussian, 0);

    private static final int LAYERS = 256;

    /** A long so large that, as a double, it has lost its last byte. */
    private static final long PROBE = 1L << 62;

    @SuppressWarnings("ImmutableEnumChecker") // It keeps no state.
    private final ToDoubleFunction<RandomGenerator> draw;

    private final int droppedBits;

    /** NaN for a layer that needs more than one long. */
    @SuppressWarnings("ImmutableEnumChecker") // It is only read.
    private final double[] widths = new double[LAYERS];

    Standard(
            Function<UniformRandomProvider, ContinuousSampler> sampler,
            ToDoubleFunction<RandomGenerator> draw,
            int droppedBits) {
        this.draw = draw;
        this.droppedBits = droppedBits;
        for (int layer = 0; layer < LAYERS; layer++) {
            Probe probe = new Probe(PROBE | layer);
            double value = sampler.apply(probe).sample();
            widths[layer] = probe.taken == 1 ? value / (double) (PROBE >>> droppedBits) : Double.NaN;
        }
    }

    /** Gives one chosen long, and then any. */
    private static final class Probe implements UniformRandomProvider {
        private final long first;
        private long taken;

        Probe(long first) {
            this.first = first;
        }

        @Override
        public long nextLong() {
            return taken++ == 0 ? first : Keys.child(first, taken);
        }
    }

    double draw(RandomGenerator random) {
        return draw.applyAsDouble(random);
    }

    /** The first draw of each key's stream, with {@code bits} and {@code random} as scratch. */
    void draw(long[] keys, int count, long[] bits, KeyedRandom random, double[] into) {
        KeyedRandom.firstLongs(keys, count, bits);
        double[] layers = widths;
        int dropped = droppedBits;
        for (int i = 0; i < count; i++) {
            double value = layers[(int) bits[i] & (LAYERS - 1)] * (double) (bits[i] >>> dropped);
            into[i] = Double.isNaN(value) ? draw(random.at(keys[i])) : value;
        }
    }
}
