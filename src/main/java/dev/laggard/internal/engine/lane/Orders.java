package dev.laggard.internal.engine.lane;

import dev.laggard.internal.model.tasks.BlockScheme;
import dev.laggard.internal.model.tasks.Roster;
import dev.laggard.internal.model.tasks.Sheet;
import org.jspecify.annotations.Nullable;

/** What the servers are to compute in a round. A server's tasks are known by their turns, from 0. */
public sealed interface Orders {
    /** How many schemes share these tasks, each with inputs of its own. */
    int schemes();

    /** Where each slot's gradients are taken, under training. */
    double @Nullable [][] parameters();

    int count(int server);

    int task(int server, int turn);

    double work(int server, int turn);

    /** A reply is the weighted sum of f over this many terms. Several schemes share only tasks of one term and weight 1. */
    int terms(int server, int turn);

    double weight(int server, int turn, int term);

    /** Writes a term's input for every slot. */
    void input(int scheme, int server, int turn, int term, double[] into);

    /** One server's tasks written out, where there is one scheme and one slot. */
    default Written writtenOut(int server, int inputLength) {
        int count = count(server);
        Written own =
                new Written(new int[count], new double[count], new double[count][], new double[count][], parameters());
        double[] input = new double[inputLength];
        for (int turn = 0; turn < count; turn++) {
            int terms = terms(server, turn);
            own.tasks()[turn] = task(server, turn);
            own.works()[turn] = work(server, turn);
            own.weights()[turn] = new double[terms];
            own.inputs()[turn] = new double[Math.multiplyExact(terms, inputLength)];
            for (int term = 0; term < terms; term++) {
                own.weights()[turn][term] = weight(server, turn, term);
                input(0, server, turn, term, input);
                Sheet.copy(input, 0, own.inputs()[turn], term, inputLength);
            }
        }
        return own;
    }

    /** Every server's, for the coordinator's own thread. Inputs are read off the encoders when needed, and never stored. */
    record Encoded(Roster roster, BlockScheme.Encoding[] encodings, double @Nullable [][] parameters)
            implements Orders {
        @Override
        public int schemes() {
            return encodings.length;
        }

        @Override
        public int count(int server) {
            return roster.count(server);
        }

        @Override
        public int task(int server, int turn) {
            return roster.task(server, turn);
        }

        @Override
        public double work(int server, int turn) {
            return roster.work(task(server, turn));
        }

        @Override
        public int terms(int server, int turn) {
            return encodings[0].terms(task(server, turn));
        }

        @Override
        public double weight(int server, int turn, int term) {
            return encodings[0].weight(task(server, turn), term);
        }

        @Override
        public void input(int scheme, int server, int turn, int term, double[] into) {
            encodings[scheme].input(task(server, turn), term, into);
        }
    }

    /** One server's, by turn, which share nothing with the encoder, so that any thread or node may take them. */
    record Written(int[] tasks, double[] works, double[][] weights, double[][] inputs, double @Nullable [][] parameters)
            implements Orders {
        @Override
        public int schemes() {
            return 1;
        }

        @Override
        public int count(int server) {
            return tasks.length;
        }

        @Override
        public int task(int server, int turn) {
            return tasks[turn];
        }

        @Override
        public double work(int server, int turn) {
            return works[turn];
        }

        @Override
        public int terms(int server, int turn) {
            return weights[turn].length;
        }

        @Override
        public double weight(int server, int turn, int term) {
            return weights[turn][term];
        }

        @Override
        public void input(int scheme, int server, int turn, int term, double[] into) {
            int length = inputs[turn].length / weights[turn].length;
            Sheet.copy(inputs[turn], term, into, 0, length);
        }
    }
}
