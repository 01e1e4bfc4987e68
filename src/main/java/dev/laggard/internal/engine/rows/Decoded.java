package dev.laggard.internal.engine.rows;

import dev.laggard.internal.model.tasks.Decoding;
import dev.laggard.internal.model.training.Descent;

/**
 * What came of one scheme's replies in each slot of a round.
 *
 * @param lies how many of them were lies, or no slots if none can be
 * @param descents where training stands after its step, or no slots if there is no training
 */
public record Decoded(Decoding decoding, int[] lies, Descent[] descents) {}
