/** A shortcut to the figures of {@code events} where all is fixed before a round begins: 64 trials at once, and no event for each task. */
@NullMarked
package dev.laggard.internal.engine.blocks;

import org.jspecify.annotations.NullMarked;
