/** Runs spans on this process's threads. */
@NullMarked
package dev.laggard.internal.run.threads;

import org.jspecify.annotations.NullMarked;
