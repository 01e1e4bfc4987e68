package dev.laggard.internal.actors;

import dev.laggard.internal.coding.Score;
import dev.laggard.internal.scenario.Point;
import java.util.concurrent.CompletableFuture;

/**
 * Neighbouring trials of one point, which run side by side on the same actors.
 *
 * @param estimates whether the scores keep every estimate
 * @param result gets the scores, by trial, round and scheme, or the failure of any actor
 */
public record Block(
        Point point,
        int firstTrial,
        int slots,
        boolean estimates,
        Observer observer,
        CompletableFuture<Score[]> result) {
    /** A letter keeps its slots as the bits of a long. */
    public static final int MAX_SLOTS = Long.SIZE;

    long allSlots() {
        return -1L >>> (MAX_SLOTS - slots);
    }
}
