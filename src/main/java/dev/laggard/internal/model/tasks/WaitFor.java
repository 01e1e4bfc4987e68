package dev.laggard.internal.model.tasks;

import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalLong;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** What closes a round before its deadline, besides every task being answered. Once it is met, more replies leave it so. */
public interface WaitFor {
    /** The rules that never close a round early by themselves. */
    enum Standing implements WaitFor {
        ALL,
        /** Stands for the rule that comes with each round's {@link BlockScheme.Encoding}. */
        ROUNDS_OWN;

        @Override
        public OptionalLong metAt(BitSet answered, long[] times) {
            return OptionalLong.empty();
        }

        @Override
        public IntPredicate follower() {
            return task -> false;
        }
    }

    /**
     * The first instant at which some replies met it, if they do.
     *
     * @param times when each of the answered tasks' replies came, from the round's start
     */
    OptionalLong metAt(BitSet answered, long[] times);

    /** For one round: it is told of each task as that is answered, and says whether the rule is now met. */
    IntPredicate follower();

    default boolean isMetByNone() {
        return false;
    }

    /** Whether a round that it closes early has every output exact, so that its error is the deadline's doing alone. */
    default boolean closesOnlyWhenExact() {
        return equals(Standing.ALL);
    }

    /** Any so many replies. */
    record Count(int replies) implements WaitFor {
        @Override
        public IntPredicate follower() {
            int[] lacking = {replies};
            return task -> --lacking[0] <= 0;
        }

        @Override
        public OptionalLong metAt(BitSet answered, long[] times) {
            return answered.cardinality() < replies
                    ? OptionalLong.empty()
                    : OptionalLong.of(NthEarliest.nth(timesOf(answered, times), replies));
        }
    }

    /** Any rule on the set of answered tasks, whose first instant is found by bisection. */
    record Tested(Predicate<BitSet> isEnough) implements WaitFor {
        @Override
        public IntPredicate follower() {
            BitSet answered = new BitSet();
            return task -> {
                answered.set(task);
                return isEnough.test((BitSet) answered.clone());
            };
        }

        @Override
        public boolean isMetByNone() {
            return isEnough.test(new BitSet());
        }

        @Override
        public OptionalLong metAt(BitSet answered, long[] times) {
            if (!isEnough.test((BitSet) answered.clone())) {
                return OptionalLong.empty();
            }
            long[] instants = Arrays.copyOf(timesOf(answered, times), answered.cardinality() + 1);
            Arrays.sort(instants);
            int tooEarly = -1;
            int enough = instants.length - 1;
            while (enough - tooEarly > 1) {
                int middle = (tooEarly + enough) >>> 1;
                if (isEnough.test(answeredBy(instants[middle], answered, times))) {
                    enough = middle;
                } else {
                    tooEarly = middle;
                }
            }
            return OptionalLong.of(instants[enough]);
        }
    }

    /** A rule that hears of the replies one by one, and so finds its first instant in one pass. */
    record Followed(Supplier<IntPredicate> followers) implements WaitFor {
        @Override
        public IntPredicate follower() {
            return followers.get();
        }

        @Override
        public OptionalLong metAt(BitSet answered, long[] times) {
            long[] instants = timesOf(answered, times);
            Arrays.sort(instants);
            // Each instant's tasks are a chain, of their numbers plus 1.
            int[] first = new int[instants.length];
            int[] next = new int[times.length];
            for (int task = answered.nextSetBit(0); task >= 0; task = answered.nextSetBit(task + 1)) {
                int instant = Arrays.binarySearch(instants, times[task]);
                next[task] = first[instant];
                first[instant] = task + 1;
            }
            IntPredicate follower = followers.get();
            for (int instant = 0; instant < instants.length; instant++) {
                for (int link = first[instant]; link > 0; link = next[link - 1]) {
                    if (follower.test(link - 1)) {
                        return OptionalLong.of(instants[instant]);
                    }
                }
            }
            return OptionalLong.empty();
        }
    }

    /** Those of some tasks whose replies had come by an instant. */
    static BitSet answeredBy(long instant, BitSet answered, long[] times) {
        long[] words = answered.toLongArray();
        for (int word = 0; word < words.length; word++) {
            for (long left = words[word]; left != 0; left &= left - 1) {
                int bit = Long.numberOfTrailingZeros(left);
                // The sign bit of instant - time is set just if the reply came later, and then clears the task's bit
                // with no branch.
                words[word] &= ~((instant - times[word * Long.SIZE + bit]) >>> 63 << bit);
            }
        }
        return BitSet.valueOf(words);
    }

    private static long[] timesOf(BitSet answered, long[] times) {
        long[] given = new long[answered.cardinality()];
        for (int i = 0, task = answered.nextSetBit(0); task >= 0; task = answered.nextSetBit(task + 1)) {
            given[i++] = times[task];
        }
        return given;
    }
}
