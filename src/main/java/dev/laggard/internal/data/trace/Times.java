package dev.laggard.internal.data.trace;

import dev.laggard.latency.LatencyModel;

/** A distribution of measured times. */
public sealed interface Times permits Samples, Curve {
    /** The weight of all the requests, lost ones included. */
    double size();

    /** The weight of the requests that never reply. */
    double lost();

    /** Draws with replacement. */
    LatencyModel model();
}
