/** Measured times from the files that users bring, with one small reader for each tool. Times are in nanoseconds. */
@NullMarked
package dev.laggard.internal.data.trace;

import org.jspecify.annotations.NullMarked;
