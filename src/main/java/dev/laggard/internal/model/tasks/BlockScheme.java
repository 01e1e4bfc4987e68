package dev.laggard.internal.model.tasks;

import dev.laggard.coding.Exactness;
import dev.laggard.coding.JobSize;
import dev.laggard.coding.Matrices;
import dev.laggard.settings.Provider;
import dev.laggard.workload.InputSource;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/**
 * A scheme for a given N and K, as the engine knows it: its tasks, when they are sent, its rule for enough, its decoder and
 * its law of runs. It encodes and decodes a whole block of trials at once, and is immutable.
 */
public interface BlockScheme {
    /** A scheme's settings, which become a scheme once N and K are known. */
    interface Design {
        BlockScheme sized(Size size);
    }

    /** What the catalogue is asked for to get any scheme, built in or a plug-in's. */
    interface DesignProvider extends Provider<Design> {}

    /**
     * What a scheme is made for.
     *
     * @param linear tries whether f is linear
     * @param schemes how many the point has
     * @param label the scheme's own
     */
    record Size(
            int servers,
            int batch,
            int sumOf,
            InputSource inputs,
            Optional<Matrices> matrices,
            BooleanSupplier linear,
            boolean waitsForEnough,
            int schemes,
            String label)
            implements JobSize {
        @Override
        public int inputLength() {
            return inputs.dimension();
        }

        @Override
        public boolean isLinear() {
            return linear.getAsBoolean();
        }

        /** The bytes of a block's tasks where all are worked out at once, which every scheme of the point may do. */
        public double storedTasks(int tasks, int slots) {
            return tasks * (schemes + 1.0) * (24 + 8.0 * slots * inputLength());
        }
    }

    /** Which round of which trials a block is, from which a scheme derives its keys. */
    record RoundKey(long seed, int firstTrial, int round) {}

    /** One round's tasks for a block of trials, and the means to decode their results. It serves one thread at a time. */
    interface Encoding {
        Roster roster();

        /** Writes the input of one of a task's terms, for every slot. */
        void input(int task, int term, double[] into);

        /** A task's reply is the weighted sum of f at the inputs of this many terms. */
        default int terms(int task) {
            return 1;
        }

        default double weight(int task, int term) {
            return 1;
        }

        /** What the scheme's closing rule comes to in this round. */
        default WaitFor closing(WaitFor rule) {
            return rule;
        }

        /** In the first slot, a task's {@link CodePoints#nearness}. Without a curve, no task is near an output. */
        default int nearness(int task) {
            return Integer.MAX_VALUE;
        }

        /** For each slot, up to so many servers whose lies would harm it most. Absent where that is not known. */
        default Optional<BitSet[]> mostHarmful(int count) {
            return Optional.empty();
        }

        /**
         * Reconstructs the outputs.
         *
         * @param results a row for each task, of which only those that were answered mean anything
         * @param replySets for each slot, which were. One that is not to be trusted is neither answered nor a straggler
         */
        Decoding decode(Sheet results, ReplySet[] replySets);
    }

    Encoding encode(Sheet inputs, RoundKey roundKey);

    /** The roster of every round. Without one, each round has its own, so its trials cannot share a block's messages. */
    Optional<Roster> roster();

    /** The tasks in a round: in a sample one, if their number may vary. */
    default int tasks() {
        return roster().orElseThrow().tasks();
    }

    /** Whether every task is one of the inputs as it is. */
    default boolean copiesInputs() {
        return false;
    }

    /** Which input a task is, if it {@link #copiesInputs}. Any other task stands for itself. */
    default int inputOf(int task) {
        return task;
    }

    default boolean hasCurve() {
        return false;
    }

    /** What {@code wait-for = enough} means for it. */
    default WaitFor enough() {
        return WaitFor.Standing.ALL;
    }

    /** Over how many places, each with one task, its runs of stragglers are counted. 0 if they have no such law. */
    default int runPlaces() {
        return roster().filter(
                        roster -> roster.isOneEach() && roster.sparesAfter().isEmpty())
                .map(Roster::tasks)
                .orElse(0);
    }

    /** When it is exact but for rounding, if it ever is and can be spoilt by that. */
    default Optional<Exactness> exactness() {
        return Optional.empty();
    }

    /** Where its inputs and tasks sit, if it has a curve. */
    default Optional<CodePoints> codePoints() {
        return Optional.empty();
    }

    /** Given who may straggle, the losses that harm it, where each server has one task. Absent where they are not known. */
    default Optional<Function<StragglerLaw, Plants>> plants() {
        return Optional.empty();
    }

    /** The bytes that a block needs beyond its inputs and results. */
    double workspace(int slots, int width);
}
