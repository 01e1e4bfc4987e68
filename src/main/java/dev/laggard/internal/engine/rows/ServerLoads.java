package dev.laggard.internal.engine.rows;

import java.util.Arrays;

/** What one scheme's servers went through in some rounds, which no row shows. */
public final class ServerLoads {
    private double[] nanos = {};
    private double[] squares = {};
    private long pastClock;

    /** Takes the time that a server spent on a round past the warm-up, where a trial has several. */
    public void add(int server, double time) {
        makeRoom(server + 1);
        nanos[server] += time;
        squares[server] += time * time;
    }

    /** Takes all that another has. */
    public void add(double[] moreNanos, double[] moreSquares, long morePastClock) {
        makeRoom(moreNanos.length);
        for (int server = 0; server < moreNanos.length; server++) {
            nanos[server] += moreNanos[server];
            squares[server] += moreSquares[server];
        }
        pastClock += morePastClock;
    }

    /** Takes rounds in which a task with no deadline would have ended after the clock does. */
    public void addPastClock(int rounds) {
        pastClock += rounds;
    }

    private void makeRoom(int servers) {
        if (servers > nanos.length) {
            nanos = Arrays.copyOf(nanos, Math.max(servers, 2 * nanos.length));
            squares = Arrays.copyOf(squares, nanos.length);
        }
    }

    /** Each server's nanoseconds in all. Servers past its end had none. */
    public double[] nanos() {
        return nanos;
    }

    /** The sums of their squares, round by round. */
    public double[] squares() {
        return squares;
    }

    public long pastClock() {
        return pastClock;
    }
}
