/** What carries the actors: threads, clocks, blocks of trials and reused buffers. */
@NullMarked
package dev.laggard.internal.engine.lane;

import org.jspecify.annotations.NullMarked;
