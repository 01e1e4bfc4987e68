package dev.laggard.internal.engine.blocks;

/** The replies to one task in one round, with a slot for each trial of a block. Each takes its own time, or is empty. */
public final class Replies {
    private final int task;
    private final double[][] results;
    private final long[] delays;

    private long filled;
    private long longestDelay;
    private long postedAt;

    /** With a row of results for each scheme. */
    public Replies(int task, int slots, double[]... results) {
        this.task = task;
        this.results = results;
        delays = new long[slots];
    }

    /** Empties it for another round. */
    public Replies reset() {
        filled = 0;
        longestDelay = 0;
        return this;
    }

    public int task() {
        return task;
    }

    /** A row for each scheme, in which only the filled slots mean anything. */
    public double[][] results() {
        return results;
    }

    public void fill(int slot, long delay) {
        delays[slot] = delay;
        filled |= 1L << slot;
        longestDelay = Math.max(longestDelay, delay);
    }

    public void drop(int slot) {
        filled &= ~(1L << slot);
    }

    /** Room for each slot's delay, which means nothing until the slot is filled. */
    public long[] delays() {
        return delays;
    }

    /** Says which slots have a reply to come, sooner or later. */
    public void expect(long slots) {
        filled = slots;
    }

    /** Keeps the slots whose {@link #delays} are at most a limit, which then stands in for the longest delay. */
    public void keepWithin(long limit) {
        long late = 0;
        for (int slot = delays.length - 1; slot >= 0; slot--) {
            // The sign bit of limit - delay is set just if the reply is late. A branch on that would often be
            // mispredicted.
            late = late << 1 | (limit - delays[slot]) >>> 63;
        }
        filled &= ~late;
        longestDelay = limit;
    }

    /** The slots that are filled and not yet taken, as bits. */
    public long slots() {
        return filled;
    }

    public long arrival(int slot) {
        return postedAt + delays[slot];
    }

    /** Takes the slots that have arrived by a time, as bits. */
    public long takeDue(long now) {
        long due = filled;
        for (long left = lastArrival() <= now ? 0 : filled; left != 0; left &= left - 1) {
            due &= arrival(Long.numberOfTrailingZeros(left)) <= now ? -1L : ~Long.lowestOneBit(left);
        }
        filled &= ~due;
        return due;
    }

    long lastArrival() {
        return postedAt + longestDelay;
    }

    void stamp(long time) {
        postedAt = time;
    }
}
