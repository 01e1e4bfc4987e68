package dev.laggard.internal.model.schemes;

import dev.laggard.internal.base.random.KeyedRandom;
import dev.laggard.internal.base.random.Sampling;
import java.math.BigInteger;

/** Which task has each beta point. */
enum Placement {
    DIRECT,

    /** One random permutation for each trial. */
    SHUFFLED,

    /** Point j on task j * s mod T, with s the integer coprime to the T tasks that is nearest to T over the golden ratio. */
    INTERLEAVED;

    /** The point of each task, in the trial with this key. */
    int[] pointsByTask(int tasks, long key) {
        if (this == SHUFFLED) {
            return Sampling.distinct(tasks, tasks, new KeyedRandom(key));
        }
        long stride = this == DIRECT ? 1 : stride(tasks);
        int[] points = new int[tasks];
        for (int point = 0; point < tasks; point++) {
            points[(int) (point * stride % tasks)] = point;
        }
        return points;
    }

    private static int stride(int tasks) {
        double ideal = tasks * 2 / (1 + Math.sqrt(5));
        int below = (int) ideal;
        int above = below + 1;
        while (true) {
            int nearest = below >= 1 && ideal - below <= above - ideal ? below-- : above++;
            if (BigInteger.valueOf(nearest).gcd(BigInteger.valueOf(tasks)).equals(BigInteger.ONE)) {
                return nearest;
            }
        }
    }
}
