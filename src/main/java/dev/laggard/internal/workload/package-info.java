/** The built-in functions and input sources. */
@NullMarked
package dev.laggard.internal.workload;

import org.jspecify.annotations.NullMarked;
