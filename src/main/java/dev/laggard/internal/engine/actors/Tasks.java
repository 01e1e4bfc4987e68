package dev.laggard.internal.engine.actors;

import dev.laggard.internal.engine.lane.Orders;
import dev.laggard.internal.engine.lane.ServiceTimes;
import dev.laggard.internal.scenario.plan.Point;

/**
 * What a server is asked to compute in a round, in each of some slots.
 *
 * @param slots as bits
 * @param timeLeft the nanoseconds to the deadline. Nodes share no clock, so this is not an instant
 * @param origins for each slot, the trial's time when the clock reads 0
 */
public record Tasks(
        RoundId round, long slots, long timeLeft, long[] origins, Point point, ServiceTimes times, Orders orders)
        implements Server.Command {
    /**
     * Which round a message belongs to.
     *
     * @param block changes when a trial begins, which finds every server idle
     * @param trial the first of its block
     */
    public record RoundId(long block, int group, int point, int trial, int number) {
        /** Tells a coordinator's rounds apart, so that a late reply is known for one. There are under 1,024 groups. */
        public long serial() {
            return series() << Integer.SIZE | number;
        }

        /** Tells its series of rounds apart. */
        public long series() {
            return block << 10 | group;
        }
    }

    /** One server's tasks in one trial, which any thread may take. */
    public static Tasks written(RoundId round, long timeLeft, Point point, ServiceTimes times, Orders.Written orders) {
        return new Tasks(round, 1, timeLeft, new long[1], point, times, orders);
    }

    /** What one server is to compute, where there is one scheme and one slot. */
    public Orders.Written ordersOf(int server) {
        return orders.writtenOut(server, point.workload().inputLength());
    }

    Tasks later(long someSlots, long lessTime) {
        return new Tasks(round, someSlots, lessTime, origins, point, times, orders);
    }
}
