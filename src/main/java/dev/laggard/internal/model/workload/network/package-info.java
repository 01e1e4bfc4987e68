/** Neural networks as functions. Only {@code Session} touches DJL, so a run without a network never loads it. */
@NullMarked
package dev.laggard.internal.model.workload.network;

import org.jspecify.annotations.NullMarked;
