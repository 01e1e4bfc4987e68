/** The curves that coded schemes draw through inputs and replies, and the points that they are drawn on. */
@NullMarked
package dev.laggard.internal.model.curves;

import org.jspecify.annotations.NullMarked;
