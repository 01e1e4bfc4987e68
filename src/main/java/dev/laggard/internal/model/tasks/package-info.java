/** A scheme as the engine knows it: who has which tasks, their vectors for a block of trials, and when replies are enough. */
@NullMarked
package dev.laggard.internal.model.tasks;

import org.jspecify.annotations.NullMarked;
