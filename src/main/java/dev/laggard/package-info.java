/** Laggard's Java API. Start at {@link dev.laggard.Laggard}. Nothing under {@code dev.laggard.internal} is API. */
@NullMarked
package dev.laggard;

import org.jspecify.annotations.NullMarked;
