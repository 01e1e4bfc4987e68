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

    /**
     * Computes a task in some of a block's slots.
     *
     * @param wanted those slots, as bits
     * @param results takes a row for each scheme
     */
    public static void compute(
            Point.Workload workload, Orders orders, int task, int slots, long wanted, double[][] results) {
        Computation own = OWN.get();
        own.row = atLeast(own.row, slots * workload.inputLength());
        if (orders.parameters() != null) {
            own.gradients(workload, orders, task, wanted, results[0]);
        } else if (orders.terms(task) != 1 || orders.weight(task, 0) != 1) {
            own.sum(workload, orders, task, results[0]);
        } else if (workload.function() instanceof CheapFunction function) {
            for (int scheme = 0; scheme < orders.schemes(); scheme++) {
                orders.input(scheme, task, 0, own.row);
                function.apply(own.row, workload.inputLength(), slots, results[scheme]);
            }
        } else {
            own.timely(workload, orders, task, wanted, results);
        }
    }

    private void timely(Point.Workload workload, Orders orders, int task, long wanted, double[][] results) {
        int count = 0;
        for (long left = wanted; left != 0; left &= left - 1) {
            timely[count++] = Long.numberOfTrailingZeros(left);
        }
        makeRoom(workload, orders.schemes() * count);
        for (int scheme = 0; scheme < orders.schemes(); scheme++) {
            orders.input(scheme, task, 0, row);
            for (int i = 0; i < count; i++) {
                Sheet.copy(row, timely[i], inputs, scheme * count + i, workload.inputLength());
            }
        }
        workload.function().apply(inputs, workload.inputLength(), orders.schemes() * count, outputs);
        for (int scheme = 0; scheme < orders.schemes(); scheme++) {
            for (int i = 0; i < count; i++) {
                Sheet.copy(outputs, scheme * count + i, results[scheme], timely[i], workload.outputLength());
            }
        }
    }

    /** Only a code has sums, so there is one scheme and one slot. */
    private void sum(Point.Workload workload, Orders orders, int task, double[] sum) {
        int width = workload.outputLength();
        int terms = orders.terms(task);
        int each = Math.max(1, CALL_NUMBERS / Math.max(width, workload.inputLength()));
        makeRoom(workload, Math.min(each, terms));
        Arrays.fill(sum, 0, width, 0);
        for (int first = 0; first < terms; first += each) {
            int count = Math.min(each, terms - first);
            for (int i = 0; i < count; i++) {
                orders.input(0, task, first + i, row);
                Sheet.copy(row, 0, inputs, i, workload.inputLength());
            }
            workload.function().apply(inputs, workload.inputLength(), count, outputs);
            for (int i = 0; i < count; i++) {
                double weight = orders.weight(task, first + i);
                for (int c = 0; c < width; c++) {
                    sum[c] += weight * outputs[i * width + c];
                }
            }
        }
    }

    /** Schemes that train share no tasks, and only those of one slot have sums. */
    private void gradients(Point.Workload workload, Orders orders, int task, long wanted, double[] results) {
        Objective objective = workload.training().orElseThrow().objective();

        oneRow = exactly(oneRow, workload.inputLength());
        oneSum = exactly(oneSum, workload.outputLength());
        double[] sum = results.length == oneSum.length ? results : oneSum;
        int terms = orders.terms(task);
        for (long left = wanted; left != 0; left &= left - 1) {
            int slot = Long.numberOfTrailingZeros(left);
            Arrays.fill(sum, 0);
            for (int term = 0; term < terms; term++) {
                if (left == wanted) {
                    orders.input(0, task, term, row);
                }
                Sheet.copy(row, slot, oneRow, 0, oneRow.length);
                objective.addGradient(
                        requireNonNull(orders.parameters())[slot], oneRow, orders.weight(task, term), sum);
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
