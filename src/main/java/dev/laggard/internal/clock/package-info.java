/** The two clocks, and the run queue that lets one thread own a virtual one. Time is in whole nanoseconds. */
@NullMarked
package dev.laggard.internal.clock;

import org.jspecify.annotations.NullMarked;
