package dev.laggard.coding;

import java.util.Optional;

/**
 * A scheme in full: any tasks on any servers, a rule for when the replies are enough, and a decoder. {@link Scheme} is the
 * short way to write one that gives each server a single task.
 *
 * <p>It is called from several threads at once, so it must keep nothing between rounds, and must take its randomness from
 * {@link Batch#random}. Before a run it is also asked for a round that is never played, to learn how large its rounds are.
 */
@FunctionalInterface
public interface Code {
    /**
     * Makes one round's tasks.
     *
     * @param batch the round's inputs and sizes
     * @return the tasks, and what to do with their replies
     */
    Assignment assign(Batch batch);

    /**
     * Refuses sizes that the code does not fit, before anything runs.
     *
     * @param size one sweep point's sizes
     * @throws IllegalArgumentException if they do not fit; the user is shown the message
     */
    default void check(JobSize size) {}

    /**
     * Estimates a round's memory, so that one that cannot fit is refused without being tried. A code that makes only a few
     * small tasks for each server need not say.
     *
     * @param size one sweep point's sizes, which {@link #check} has let through
     * @return roughly the bytes of all that {@link #assign} and its decoder make
     */
    default double bytes(JobSize size) {
        return 0;
    }

    /**
     * Says when the code is exact, so that a run can tell its user where rounding has spoilt that.
     *
     * @param size one sweep point's sizes, which {@link #check} has let through
     * @return the claim, or nothing for a code that is approximate
     */
    default Optional<Exactness> exactness(JobSize size) {
        return Optional.empty();
    }
}
