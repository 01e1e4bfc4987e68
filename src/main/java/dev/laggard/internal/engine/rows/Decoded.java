package dev.laggard.internal.engine.rows;

import dev.laggard.internal.model.tasks.Decoding;
import dev.laggard.internal.model.training.Descent;
import org.jspecify.annotations.Nullable;

/**
 * What came of one scheme's replies in each slot of a round.
 *
 * @param lies how many of them were lies, if any can be
 * @param descents where training stands after its step, if there is training
 */
public record Decoded(Decoding decoding, int @Nullable [] lies, Descent @Nullable [] descents) {}
