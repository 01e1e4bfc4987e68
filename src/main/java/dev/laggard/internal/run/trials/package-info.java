/** The course of {@code run}: every point's ordinary trials, their warnings, and then the extra ones. */
@NullMarked
package dev.laggard.internal.run.trials;

import org.jspecify.annotations.NullMarked;
