/** {@code find}: a loop over a study's trials, which chooses the next value of one setting by the figures so far. */
@NullMarked
package dev.laggard.internal.run.search;

import org.jspecify.annotations.NullMarked;
