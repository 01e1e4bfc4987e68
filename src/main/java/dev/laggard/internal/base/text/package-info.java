/** Files, numbers and durations as people write them. */
@NullMarked
package dev.laggard.internal.base.text;

import org.jspecify.annotations.NullMarked;
