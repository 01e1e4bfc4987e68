/** The built-in latency models, and the reading of traces. */
@NullMarked
package dev.laggard.internal.model.latency;

import org.jspecify.annotations.NullMarked;
