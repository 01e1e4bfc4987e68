package dev.laggard.internal.base.random;

/** Derives the key of a random stream from what the stream is for. Changing this changes every stored result. */
public final class Keys {
    /** The odd number nearest to 2^64 over the golden ratio. */
    static final long GOLDEN = 0x9e3779b97f4a7c15L;

    private Keys() {}

    /** The servers' own draws in one round, to be divided by server. */
    public static long servers(long seed, int trial, int round) {
        return child(trial(seed, 1, trial), round);
    }

    /** The state that a latency model shares between servers in one trial. */
    public static long shared(long seed, int trial) {
        return trial(seed, 2, trial);
    }

    public static long inputs(long seed, int trial, int round) {
        return child(trial(seed, 3, trial), round);
    }

    public static long placement(long seed, int trial) {
        return trial(seed, 4, trial);
    }

    /** The seed of the planted trials, which share no draw with the ordinary ones. */
    public static long plantedSeed(long seed) {
        return trial(seed, 5, 0);
    }

    /** The draws from which the probability of straggling is estimated. */
    public static long missChance(long seed) {
        return trial(seed, 6, 0);
    }

    /** The seed of the gaps between rounds. */
    public static long gapSeed(long seed) {
        return trial(seed, 7, 0);
    }

    /** The seed of the servers' set-up times. */
    public static long setupSeed(long seed) {
        return trial(seed, 8, 0);
    }

    /** Who lies in one round. */
    public static long liars(long seed, int trial, int round) {
        return child(trial(seed, 10, trial), round);
    }

    /** What is wrong with one round's replies, to be divided by server. */
    public static long wrongReplies(long seed, int trial, int round) {
        return child(trial(seed, 11, trial), round);
    }

    /** The rows that training is tested on. */
    public static long testRows(long seed) {
        return trial(seed, 12, 0);
    }

    /** The seed of the tasks' own times. */
    public static long taskTimeSeed(long seed) {
        return trial(seed, 13, 0);
    }

    /** A code's own draws in one round. */
    public static long code(long seed, int trial, int round, String label) {
        return labelled(child(trial(seed, 9, trial), round), label);
    }

    /** A policy's own draws in one trial. */
    public static long policy(long seed, int trial, String label) {
        return labelled(trial(seed, 14, trial), label);
    }

    private static long labelled(long parent, String label) {
        long key = parent;
        for (int i = 0; i < label.length(); i++) {
            key = child(key, label.charAt(i));
        }
        return key;
    }

    public static long child(long key, long index) {
        return mix(key ^ (index + 1) * 0xd1342543de82ef95L);
    }

    /** The same {@link #child} of each of the first {@code count} keys. */
    public static void children(long[] keys, int count, long index, long[] into) {
        for (int i = 0; i < count; i++) {
            into[i] = child(keys[i], index);
        }
    }

    /** The SplitMix64 finaliser: a bijection in which every input bit moves every output bit. */
    static long mix(long value) {
        long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }

    private static long trial(long seed, int purpose, int trial) {
        return child(child(mix(seed + GOLDEN), purpose), trial);
    }
}
