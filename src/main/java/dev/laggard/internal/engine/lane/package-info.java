/** A thread that runs actors in a repeatable order, its clocks, and what {@code events} and {@code blocks} both need. */
@NullMarked
package dev.laggard.internal.engine.lane;

import org.jspecify.annotations.NullMarked;
