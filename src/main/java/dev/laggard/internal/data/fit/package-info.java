/** Fits latency models to a trace by maximum likelihood. Times are in milliseconds. */
@NullMarked
package dev.laggard.internal.data.fit;

import org.jspecify.annotations.NullMarked;
