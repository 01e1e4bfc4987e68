package dev.laggard.internal.model.latency;

import dev.laggard.internal.base.random.Independent;
import dev.laggard.internal.base.random.KeyedRandom;
import dev.laggard.internal.base.random.Keys;

/** The probability p that a server of an independent model misses a deadline, from its closed form or from keyed draws. */
public record MissChance(Independent model, long deadline, long seed) {
    /** Draws that hold this many misses give p to a relative standard error of 0.2%. */
    private static final int MISSES = 250_000;

    private static final int FIRST_DRAWS = 250_000;

    /** Estimating a rarer miss would take too long. */
    public static final double RAREST = 0.001;

    public boolean isExact() {
        return model.tail().isPresent();
    }

    /** A quick value, from a few draws if it is not exact. Times are rounded to whole nanoseconds. */
    public double rough() {
        return model.tail().map(tail -> tail.applyAsDouble(deadline + 0.5)).orElseGet(() -> share(FIRST_DRAWS));
    }

    /** How far a rough value near p can be off. */
    public double slack(double p) {
        return isExact() ? 1e-9 * p : 3 * Math.sqrt(p * (1 - p) / FIRST_DRAWS);
    }

    public double close() {
        return isExact() ? rough() : share((long) Math.ceil(MISSES / rough()));
    }

    private double share(long draws) {
        KeyedRandom random = new KeyedRandom(0);
        long key = Keys.missChance(seed);
        long misses = 0;
        for (long draw = 0; draw < draws; draw++) {
            misses += Math.rint(model.draws().nanos(0, random.at(Keys.child(key, draw)))) > deadline ? 1 : 0;
        }
        return (double) misses / draws;
    }
}
