/** The built-in functions and input sources. */
@NullMarked
package dev.laggard.internal.model.workload;

import org.jspecify.annotations.NullMarked;
