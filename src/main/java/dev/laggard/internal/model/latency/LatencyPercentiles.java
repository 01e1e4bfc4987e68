package dev.laggard.internal.model.latency;

import dev.laggard.internal.base.random.Independent;
import dev.laggard.internal.base.random.KeyedRandom;
import dev.laggard.internal.base.random.Keys;
import dev.laggard.latency.LatencyModel;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** The percentiles of a latency model over all its servers: exact where it has a closed form, and otherwise from keyed draws. */
public record LatencyPercentiles(LatencyModel model, int servers, long seed) {

    /** So many draws are expected beyond a percentile, which puts the share that is beyond it within about 1%. */
    private static final double DRAWS_BEYOND = 10_000;

    private static final double MOST_DRAWS = 4e6;

    /** Servers that are tied together share their luck, so the draws are spread over at least this many trials. */
    private static final int FEWEST_TRIALS = 200;

    public boolean isExact() {
        return tail().isPresent();
    }

    private Optional<DoubleUnaryOperator> tail() {
        return Independent.find(model).flatMap(Independent::tail);
    }

    /** The least whole number of nanoseconds that this share of the draws are within, or infinity. */
    public double nanos(double share) {
        return tail().map(tail -> solve(tail, share)).orElseGet(() -> estimate(share));
    }

    private static double solve(DoubleUnaryOperator tail, double share) {
        long below = -1;
        long within = Long.MAX_VALUE - 1;
        while (within - below > 1) {
            long middle = below + (within - below) / 2;
            if (tail.applyAsDouble(middle + 0.5) <= (1 - share) * (1 + 1e-12)) {
                within = middle;
            } else {
                below = middle;
            }
        }
        return within == Long.MAX_VALUE - 1 ? LatencyModel.NEVER : within;
    }

    private double estimate(double share) {
        int wanted = (int) Math.min(MOST_DRAWS, DRAWS_BEYOND / Math.min(share, 1 - share));
        int each = Math.min(servers, wanted / FEWEST_TRIALS);
        int trials = wanted / each;
        long[] nanos = new long[trials * each];
        KeyedRandom scratch = new KeyedRandom(0);
        for (int trial = 0; trial < trials; trial++) {
            TrialDraws.InRound round = new TrialDraws(model, Keys.missChance(seed), trial, servers).round(0);
            for (int i = 0; i < each; i++) {
                // Each trial takes other servers, so that together they cover the fleet evenly.
                int server = (int) (((long) i * trials + trial) * servers / nanos.length);
                nanos[trial * each + i] = (long) Math.rint(round.nanos(server, scratch));
            }
        }
        Arrays.sort(nanos);
        long found = nanos[(int) Math.ceil(share * nanos.length * (1 - 1e-12)) - 1];
        return found == Long.MAX_VALUE ? LatencyModel.NEVER : found;
    }
}
