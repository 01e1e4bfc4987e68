package dev.laggard.coding;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One round's tasks, with what to make of their replies. Its decoder and its rule are called from one thread at a time. */
public final class Assignment {
    /** The most tasks that any scheme may have in a round. */
    public static final int MOST_TASKS = 10_000_000;

    /** Reconstructs one round's outputs. */
    @FunctionalInterface
    public interface Decoder {
        /**
         * Reconstructs the outputs.
         *
         * @param replies a copy of each task's reply, in the order of the tasks, or null for a straggler. All may be null
         * @return f at each of the K inputs, or else the K / {@code sum-of} sums themselves. A null row is missing, and is
         *     scored as zeros
         */
        double[] @Nullable [] decode(double[] @Nullable [] replies);
    }

    private final List<Task> tasks;
    private final Decoder decoder;
    private final @Nullable Predicate<BitSet> rule;
    private final @Nullable Supplier<IntPredicate> followers;
    private final UnaryOperator<BitSet> lacking;

    private Assignment(
            List<Task> tasks,
            Decoder decoder,
            @Nullable Predicate<BitSet> rule,
            @Nullable Supplier<IntPredicate> followers,
            UnaryOperator<BitSet> lacking) {
        this.lacking = lacking;
        this.followers = followers;
        this.tasks = tasks;
        this.decoder = decoder;
        this.rule = rule;
    }

    /**
     * Makes an assignment that has enough only when every task is answered.
     *
     * @param tasks the tasks, which are numbered by their places here. A server does its own in this order
     * @param decoder what to make of the replies
     * @return the assignment
     */
    public static Assignment of(List<Task> tasks, Decoder decoder) {
        return new Assignment(
                List.copyOf(tasks),
                requireNonNull(decoder, "the decoder is null"),
                null,
                null,
                replied -> new BitSet());
    }

    /**
     * Says when {@code wait-for = enough} closes the round.
     *
     * @param isEnough whether replies to the tasks with these numbers suffice. It must stay true as more are added, since it
     *     is asked about only a few sets, in no set order
     * @return the changed assignment
     */
    public Assignment enough(Predicate<BitSet> isEnough) {
        return new Assignment(tasks, decoder, requireNonNull(isEnough, "the rule for enough is null"), null, lacking);
    }

    /**
     * Says the same as {@link #enough}, for a rule that is quicker to keep up to date than to work out anew.
     *
     * @param newFollower makes a follower that has heard nothing. That is told the numbers of the answered tasks, once each,
     *     and says whether all that it has heard suffice. Their order must make no difference
     * @return the changed assignment
     */
    public Assignment enoughOneByOne(Supplier<IntPredicate> newFollower) {
        requireNonNull(newFollower, "the rule for enough is null");
        return new Assignment(
                tasks, decoder, replied -> replied.stream().anyMatch(newFollower.get()), newFollower, lacking);
    }

    /**
     * Says which inputs a sum lacks, for a decoder that gives sums, and so cannot say that with a null row. They count as missing.
     *
     * @param inputs is told the numbers of the answered tasks, and gives those of the inputs whose f is in no reply
     * @return the changed assignment
     */
    public Assignment lacking(UnaryOperator<BitSet> inputs) {
        return new Assignment(
                tasks, decoder, rule, followers, requireNonNull(inputs, "the rule for what is lacking is null"));
    }

    /** {@return what {@link #enoughOneByOne} was given, if the rule has that form} */
    public Optional<Supplier<IntPredicate>> followers() {
        return Optional.ofNullable(followers);
    }

    /** {@return the tasks} */
    public List<Task> tasks() {
        return tasks;
    }

    /** {@return the decoder} */
    public Decoder decoder() {
        return decoder;
    }

    /**
     * Applies the rule for enough.
     *
     * @param replied the numbers of the tasks that are answered
     * @return whether those suffice
     */
    public boolean isEnough(BitSet replied) {
        return rule == null ? replied.nextClearBit(0) >= tasks.size() : rule.test(replied);
    }

    /**
     * Applies the rule that {@link #lacking} was given.
     *
     * @param replied the numbers of the tasks that are answered
     * @return the inputs that the sums lack, or none if there is no rule
     */
    public BitSet lacks(BitSet replied) {
        return lacking.apply(replied);
    }
}
