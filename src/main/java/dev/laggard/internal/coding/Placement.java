package dev.laggard.internal.coding;

import dev.laggard.internal.random.KeyedRandom;
import dev.laggard.internal.random.Sampling;
import java.math.BigInteger;

/** Which server holds each beta point. */
enum Placement {
    DIRECT,

    /** One random permutation for each trial. */
    SHUFFLED,

    /** Point j on server j * s mod N, with s the integer coprime to N that is nearest to N over the golden ratio. */
    INTERLEAVED;

    /** The point that each server holds, in the trial with this key. */
    int[] pointsByServer(int servers, long key) {
        if (this == SHUFFLED) {
            return Sampling.distinct(servers, servers, new KeyedRandom(key));
        }
        long stride = this == DIRECT ? 1 : stride(servers);
        int[] points = new int[servers];
        for (int point = 0; point < servers; point++) {
            points[(int) (point * stride % servers)] = point;
        }
        return points;
    }

    private static int stride(int servers) {
        double ideal = servers * 2 / (1 + Math.sqrt(5));
        int below = (int) ideal;
        int above = below + 1;
        while (true) {
            int nearest = below >= 1 && ideal - below <= above - ideal ? below-- : above++;
            if (BigInteger.valueOf(nearest).gcd(BigInteger.valueOf(servers)).equals(BigInteger.ONE)) {
                return nearest;
            }
        }
    }
}
