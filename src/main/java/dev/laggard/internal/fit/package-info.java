/** Fits latency models to a trace by maximum likelihood. Times are in milliseconds. */
@NullMarked
package dev.laggard.internal.fit;

import org.jspecify.annotations.NullMarked;
