package dev.laggard.internal.engine.lane;

import dev.laggard.internal.model.tasks.BlockScheme;
import dev.laggard.internal.model.tasks.Roster;
import dev.laggard.internal.model.tasks.Sheet;
import org.jspecify.annotations.Nullable;

/** What a round's tasks ask of the servers. */
public sealed interface Orders {

    /** How many schemes share these tasks, each with inputs of its own. */
    int schemes();

    /** Where each slot's gradients are taken, under training. */
    double @Nullable [][] parameters();

    /** A reply is the weighted sum of f over this many terms. Several schemes share only tasks of one term and weight 1. */
    int terms(int task);

    double weight(int task, int term);

    /** Writes a term's input for every slot. */
    void input(int scheme, int task, int term, double[] into);

    /** One task written out, where there is one scheme and one slot. */
    default Written writtenOut(int task, int inputLength) {
        Written own = new Written(new double[terms(task)], Sheet.arrays(terms(task), inputLength), parameters());
        for (int term = 0; term < own.weights().length; term++) {
            own.weights()[term] = weight(task, term);
            input(0, task, term, own.inputs()[term]);
        }
        return own;
    }

    /** Every task, for the coordinator's own thread. Inputs are read off the encoders when needed, and never stored. */
    record Encoded(BlockScheme.Encoding[] encodings, double @Nullable [][] parameters) implements Orders {
        public Roster roster() {
            return encodings[0].roster();
        }

        @Override
        public int schemes() {
            return encodings.length;
        }

        @Override
        public int terms(int task) {
            return encodings[0].terms(task);
        }

        @Override
        public double weight(int task, int term) {
            return encodings[0].weight(task, term);
        }

        @Override
        public void input(int scheme, int task, int term, double[] into) {
            encodings[scheme].input(task, term, into);
        }
    }

    /** One task, by term, which shares nothing with the encoder, so that any thread or node may take it. */
    record Written(double[] weights, double[][] inputs, double @Nullable [][] parameters) implements Orders {
        @Override
        public int schemes() {
            return 1;
        }

        @Override
        public int terms(int task) {
            return weights.length;
        }

        @Override
        public double weight(int task, int term) {
            return weights[term];
        }

        @Override
        public void input(int scheme, int task, int term, double[] into) {
            System.arraycopy(inputs[term], 0, into, 0, inputs[term].length);
        }
    }
}
