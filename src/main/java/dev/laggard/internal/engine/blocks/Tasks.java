package dev.laggard.internal.engine.blocks;

import dev.laggard.internal.engine.lane.Orders;
import dev.laggard.internal.engine.lane.Servers;
import dev.laggard.internal.scenario.plan.Point;

/**
 * What a server is asked to compute in a round, in each of some slots.
 *
 * @param series changes when a trial begins, which finds every server idle
 * @param slots as bits
 * @param timeLeft the nanoseconds to the deadline
 * @param starts for each slot, the round's start in its trial
 */
public record Tasks(
        Series series, long slots, long timeLeft, long[] starts, Point point, ServiceTimes times, Orders.Encoded orders)
        implements Servers.Command {

    /** Tells a coordinator's series of rounds apart. */
    public record Series(long serial, int group) {}

    /** The round has closed, after these times in each slot, and its tasks are no longer wanted. */
    public record Cancel(int group, long[] latencies) implements Servers.Command {}

    Tasks later(long someSlots, long lessTime) {
        return new Tasks(series, someSlots, lessTime, starts, point, times, orders);
    }
}
