/** The built-in latency models, and the reading of traces. */
@NullMarked
package dev.laggard.internal.latency;

import org.jspecify.annotations.NullMarked;
