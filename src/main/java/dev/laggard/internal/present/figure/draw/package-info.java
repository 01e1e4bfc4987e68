/** A chart as a picture: one layout, in points from the top left corner, and a writer for each format. */
@NullMarked
package dev.laggard.internal.present.figure.draw;

import org.jspecify.annotations.NullMarked;
