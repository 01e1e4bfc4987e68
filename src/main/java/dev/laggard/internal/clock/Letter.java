package dev.laggard.internal.clock;

/** A message with one slot for each trial of a block. Each slot takes its own time to arrive, or is empty. */
public abstract class Letter {
    private final long[] delays;
    private long filled;
    private long longestDelay;
    private long postedAt;

    protected Letter(int slots) {
        delays = new long[slots];
    }

    protected final void empty() {
        filled = 0;
        longestDelay = 0;
    }

    public final void fill(int slot, long delay) {
        delays[slot] = delay;
        filled |= 1L << slot;
        longestDelay = Math.max(longestDelay, delay);
    }

    /** The slots that are filled and not yet taken, as bits. */
    public final long slots() {
        return filled;
    }

    public final long arrival(int slot) {
        return postedAt + delays[slot];
    }

    /** Takes the slots that have arrived by a time, as bits. */
    public final long takeDue(long now) {
        long due = filled;
        for (long left = lastArrival() <= now ? 0 : filled; left != 0; left &= left - 1) {
            due &= arrival(Long.numberOfTrailingZeros(left)) <= now ? -1L : ~Long.lowestOneBit(left);
        }
        filled &= ~due;
        return due;
    }

    final long longestDelay() {
        return longestDelay;
    }

    final long lastArrival() {
        return postedAt + longestDelay;
    }

    final void stamp(long time) {
        postedAt = time;
    }
}
