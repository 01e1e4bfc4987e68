package dev.laggard.internal.actors;

import dev.laggard.internal.clock.Letter;
import java.util.Arrays;

/** One server's results for a block: a row for each scheme, of which only the filled slots mean anything. */
public final class Replies extends Letter {
    private final int server;
    private final double[][] results;
    private long serial;

    public Replies(int server, int schemes, int slots, int outputLength) {
        super(slots);
        this.server = server;
        this.results = new double[schemes][];
        Arrays.setAll(results, scheme -> new double[slots * outputLength]);
    }

    /** Empties it for use in a round. */
    public Replies reset(long serial) {
        this.serial = serial;
        empty();
        return this;
    }

    public int server() {
        return server;
    }

    public long serial() {
        return serial;
    }

    public double[] results(int scheme) {
        return results[scheme];
    }
}
