/** Noise and lies: the keyed step between a round's close and its decoder. */
@NullMarked
package dev.laggard.internal.model.wrong;

import org.jspecify.annotations.NullMarked;
