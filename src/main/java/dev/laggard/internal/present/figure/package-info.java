/** From results folders to the series of a figure or a table. Its {@code draw} package makes the pictures. */
@NullMarked
package dev.laggard.internal.present.figure;

import org.jspecify.annotations.NullMarked;
