package dev.laggard.internal.scenario.plan;

import dev.laggard.latency.LatencyModel;

/** What sets the time from one round's start to the next one's. */
public sealed interface Interval {
    /** No trial's time may pass this many nanoseconds, which are 146 years. */
    long LONGEST_TRIAL = Long.MAX_VALUE / 2;

    record Fixed(long nanos) implements Interval {}

    /** Each gap is one server's draw from a latency model. */
    record Drawn(LatencyModel model) implements Interval {}

    /** Each round starts as the last one closes. */
    record AtClose() implements Interval {}
}
