package dev.laggard.internal.engine.blocks;

import dev.laggard.internal.engine.lane.Clock;
import dev.laggard.internal.engine.lane.TaskObserver;
import dev.laggard.internal.engine.rows.ServerLoads;
import java.util.List;

/** The server time that one round's tasks take.  */
public final class BusyTime {
    private final int round;
    private final long[] bySlot;
    private final List<ServerLoads> loads;
    private final boolean byServer;
    private final TaskObserver observer;
    private long pastClock;

    /** It reports to the loads of the schemes that share the round's tasks: each server's time too, if {@code byServer}. */
    public BusyTime(int round, int slots, List<ServerLoads> loads, boolean byServer, TaskObserver observer) {
        this.round = round;
        this.bySlot = new long[slots];
        this.loads = loads;
        this.byServer = byServer;
        this.observer = observer;
    }

    /** Whether the round's tasks are to be {@linkplain #queued told}. */
    boolean isObserved() {
        return observer.wants(round);
    }

    /** A server has taken a task, which finishes at a negative time if it is lost. */
    void queued(int server, int task, long sent, long start, long finish) {
        observer.served(new TaskObserver.Served(
                round, server, task, 0, sent, start, finish, finish < 0 ? TaskObserver.Fate.LOST : null));
    }

    public void spent(int server, int slot, long nanos) {
        bySlot[slot] = Clock.plus(bySlot[slot], nanos);
        for (int scheme = 0; byServer && scheme < loads.size(); scheme++) {
            loads.get(scheme).add(server, (double) nanos);
        }
    }

    /** Takes one server's time in every slot, where a trial has one round. */
    public void spent(long[] nanos) {
        for (int slot = 0; slot < bySlot.length; slot++) {
            // This is Clock.plus without its branch, so that the loop is vectorised. An overflow sets the sign bit,
            // which is spread over the other bits and then cleared.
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
        int fresh = Long.bitCount(slots & ~pastClock);
        loads.forEach(each -> each.addPastClock(fresh));
        pastClock |= slots;
    }
}
