package dev.laggard.internal.actors;

import dev.laggard.internal.coding.Sheet;
import dev.laggard.internal.random.KeyedRandom;
import dev.laggard.internal.scenario.Point;

/** One thread's scratch space, in which a server gathers its timely tasks into a single call of the function. */
final class Workbench {
    private static final ThreadLocal<Workbench> BENCHES = ThreadLocal.withInitial(Workbench::new);

    private final KeyedRandom random = new KeyedRandom(0);
    private final int[] timely = new int[Block.MAX_SLOTS];
    private double[] row = {};
    private double[] inputs = {};
    private double[] outputs = {};

    static Workbench ofThisThread() {
        return BENCHES.get();
    }

    KeyedRandom random() {
        return random;
    }

    void compute(Tasks tasks, Replies replies) {
        Point.Workload workload = tasks.call().block().point().workload();
        int schemes = tasks.call().schemes().length;
        int slots = tasks.call().block().slots();
        row = atLeast(row, slots * workload.inputLength());
        inputs = atLeast(inputs, schemes * slots * workload.inputLength());
        outputs = atLeast(outputs, schemes * slots * workload.outputLength());
        int count = 0;
        for (long left = replies.slots(); left != 0; left &= left - 1) {
            timely[count++] = Long.numberOfTrailingZeros(left);
        }
        for (int scheme = 0; scheme < schemes; scheme++) {
            tasks.inputs().read(scheme, replies.server(), row);
            pack(scheme * count, count, workload.inputLength());
        }
        workload.function().apply(inputs, workload.inputLength(), schemes * count, outputs);
        for (int scheme = 0; scheme < schemes; scheme++) {
            unpack(scheme * count, count, workload.outputLength(), replies.results(scheme));
        }
    }

    private void pack(int first, int count, int length) {
        for (int i = 0; i < count; i++) {
            Sheet.copy(row, timely[i], inputs, first + i, length);
        }
    }

    private void unpack(int first, int count, int length, double[] results) {
        for (int i = 0; i < count; i++) {
            Sheet.copy(outputs, first + i, results, timely[i], length);
        }
    }

    private static double[] atLeast(double[] array, int length) {
        return array.length < length ? new double[length] : array;
    }
}
