package dev.laggard.internal.engine.lane;

import static java.util.Objects.requireNonNull;

import dev.laggard.internal.model.tasks.Sheet;
import dev.laggard.internal.model.workload.CheapFunction;
import dev.laggard.internal.scenario.plan.Point;
import dev.laggard.workload.Objective;
import java.util.Arrays;

/** Computes a server's replies, with scratch space for one thread. A task's timely slots share one call of the function. */
public final class Computation {
    /** A sum's terms go to the function in calls of about this many numbers. */
    private static final int CALL_NUMBERS = 1 << 15;

    private static final ThreadLocal<Computation> OWN = ThreadLocal.withInitial(Computation::new);

    private final int[] timely = new int[TrialBlock.MAX_SLOTS];
    private double[] row = {};
    private double[] inputs = {};
    private double[] outputs = {};

    private double[] oneRow = {};
    private double[] oneSum = {};

    private Computation() {}

    /** Writes the results of the filled slots, of which a block has this many, in the replies to a server's task. */
    public static void compute(
            Point.Workload workload, Orders orders, int slots, int server, int turn, Replies replies) {
        Computation own = OWN.get();
        own.row = atLeast(own.row, slots * workload.inputLength());
        if (orders.parameters() != null) {
            own.gradients(workload, orders, server, turn, replies);
        } else if (orders.terms(server, turn) != 1 || orders.weight(server, turn, 0) != 1) {
            own.sum(workload, orders, server, turn, replies.results(0));
        } else if (workload.function() instanceof CheapFunction function) {
            for (int scheme = 0; scheme < orders.schemes(); scheme++) {
                orders.input(scheme, server, turn, 0, own.row);
                function.apply(own.row, workload.inputLength(), slots, replies.results(scheme));
            }
        } else {
            own.timely(workload, orders, server, turn, replies);
        }
    }

    private void timely(Point.Workload workload, Orders orders, int server, int turn, Replies replies) {
        int count = 0;
        for (long left = replies.slots(); left != 0; left &= left - 1) {
            timely[count++] = Long.numberOfTrailingZeros(left);
        }
        makeRoom(workload, orders.schemes() * count);
        for (int scheme = 0; scheme < orders.schemes(); scheme++) {
            orders.input(scheme, server, turn, 0, row);
            for (int i = 0; i < count; i++) {
                Sheet.copy(row, timely[i], inputs, scheme * count + i, workload.inputLength());
            }
        }
        workload.function().apply(inputs, workload.inputLength(), orders.schemes() * count, outputs);
        for (int scheme = 0; scheme < orders.schemes(); scheme++) {
            for (int i = 0; i < count; i++) {
                Sheet.copy(outputs, scheme * count + i, replies.results(scheme), timely[i], workload.outputLength());
            }
        }
    }

    /** Only a code has sums, so there is one scheme and one slot. */
    private void sum(Point.Workload workload, Orders orders, int server, int turn, double[] sum) {
        int width = workload.outputLength();
        int terms = orders.terms(server, turn);
        int each = Math.max(1, CALL_NUMBERS / Math.max(width, workload.inputLength()));
        makeRoom(workload, Math.min(each, terms));
        Arrays.fill(sum, 0, width, 0);
        for (int first = 0; first < terms; first += each) {
            int count = Math.min(each, terms - first);
            for (int i = 0; i < count; i++) {
                orders.input(0, server, turn, first + i, row);
                Sheet.copy(row, 0, inputs, i, workload.inputLength());
            }
            workload.function().apply(inputs, workload.inputLength(), count, outputs);
            for (int i = 0; i < count; i++) {
                double weight = orders.weight(server, turn, first + i);
                for (int c = 0; c < width; c++) {
                    sum[c] += weight * outputs[i * width + c];
                }
            }
        }
    }

    /** Schemes that train share no tasks, and only those of one slot have sums. */
    private void gradients(Point.Workload workload, Orders orders, int server, int turn, Replies replies) {
        Objective objective = workload.training().orElseThrow().objective();
        double[] results = replies.results(0);
        oneRow = exactly(oneRow, workload.inputLength());
        oneSum = exactly(oneSum, workload.outputLength());
        double[] sum = results.length == oneSum.length ? results : oneSum;
        int terms = orders.terms(server, turn);
        for (long left = replies.slots(); left != 0; left &= left - 1) {
            int slot = Long.numberOfTrailingZeros(left);
            Arrays.fill(sum, 0);
            for (int term = 0; term < terms; term++) {
                if (left == replies.slots()) {
                    orders.input(0, server, turn, term, row);
                }
                Sheet.copy(row, slot, oneRow, 0, oneRow.length);
                objective.addGradient(
                        requireNonNull(orders.parameters())[slot], oneRow, orders.weight(server, turn, term), sum);
            }
            if (results.length != sum.length) {
                Sheet.copy(sum, 0, results, slot, sum.length);
            }
        }
    }

    private static double[] exactly(double[] array, int length) {
        return array.length == length ? array : new double[length];
    }

    private void makeRoom(Point.Workload workload, int vectors) {
        inputs = atLeast(inputs, vectors * workload.inputLength());
        outputs = atLeast(outputs, vectors * workload.outputLength());
    }

    private static double[] atLeast(double[] array, int length) {
        return array.length < length ? new double[length] : array;
    }
}
