package dev.laggard.internal.engine.lane;

import dev.laggard.internal.engine.rows.Scores;

/** The server time that one round's tasks take. Only the coordinator's thread writes in it. */
public final class BusyTime {
    private final int round;
    private final long[] bySlot;
    private final double[] byServer;
    private final TaskObserver observer;
    private long pastClock;

    /** It also adds to {@code byServer}, which is laid out as {@link Scores#serverWork} is, unless that is empty. */
    public BusyTime(int round, int slots, double[] byServer, TaskObserver observer) {
        this.round = round;
        this.bySlot = new long[slots];
        this.byServer = byServer;
        this.observer = observer;
    }

    /** One that nobody reads. */
    public static BusyTime unread() {
        return new BusyTime(0, 1, new double[0], TaskObserver.NONE);
    }

    public void queued(int server, int task, long sent, long start, long finish) {
        observer.task(round, server, task, sent, start, finish);
    }

    public void spent(int server, int slot, long nanos) {
        bySlot[slot] = Clock.plus(bySlot[slot], nanos);
        if (byServer.length > 0) {
            byServer[2 * server] += (double) nanos;
            byServer[2 * server + 1] += (double) nanos * nanos;
        }
    }

    /** Takes one server's time in every slot, where a trial has one round. */
    public void spent(long[] nanos) {
        for (int slot = 0; slot < bySlot.length; slot++) {
            long sum = bySlot[slot] + nanos[slot];
            bySlot[slot] = (sum | sum >> 63) & Clock.NEVER;
        }
    }

    /** Each slot's nanoseconds, which are final once the servers have had the round's last message. */
    public long[] bySlot() {
        return bySlot;
    }

    /** Notes the slots, as bits, in which a task with no deadline would end after the clock does. */
    public void outlastsClock(long slots) {
        pastClock |= slots;
    }

    public long pastClock() {
        return pastClock;
    }
}
