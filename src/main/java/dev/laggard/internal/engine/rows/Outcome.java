package dev.laggard.internal.engine.rows;

import dev.laggard.internal.model.tasks.Decoding;
import dev.laggard.internal.model.tasks.ReplySet;
import dev.laggard.internal.model.tasks.Sheet;
import dev.laggard.internal.model.training.Descent;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntBinaryOperator;

/** One scheme's decoded round in a block. Each method gives a figure for every slot, or none where its cells are empty. */
record Outcome(ClosedRound round, Decoded decoded) {
    private static final double[] EMPTY = {};

    private Decoding decoding() {
        return decoded.decoding();
    }

    private int slots() {
        return round.replySets().length;
    }

    double[] mse() {
        return round.truth().meanSquaredDistances(decoding().estimates());
    }

    double[] agreement() {
        return round.truth().width() == 1 ? EMPTY : sharesRight((slot, output) -> largest(round.truth(), output, slot));
    }

    double[] accuracy() {
        if (decoded.descents().length > 0) {
            return Arrays.stream(decoded.descents())
                    .mapToDouble(Descent::accuracy)
                    .toArray();
        }
        return round.classes().length == 0 || round.truth().width() == 1 || round.sumOf() > 1
                ? EMPTY
                : sharesRight((slot, output) -> round.classes()[slot][output]);
    }

    double[] wrong() {
        return decoded.lies().length == 0 ? new double[slots()] : reals(decoded.lies());
    }

    double[] loss() {
        return Arrays.stream(decoded.descents()).mapToDouble(Descent::loss).toArray();
    }

    /** The share of the outputs whose largest component is the right one. A missing output is never right. */
    private double[] sharesRight(IntBinaryOperator right) {
        int outputs = round.truth().rows().length;
        double[] shares = new double[slots()];
        for (int slot = 0; slot < shares.length; slot++) {
            int count = 0;
            for (int k = 0; k < outputs; k++) {
                int largest = largest(decoding().estimates(), k, slot);
                count += !isMissing(k, slot) && largest >= 0 && largest == right.applyAsInt(slot, k) ? 1 : 0;
            }
            shares[slot] = (double) count / outputs;
        }
        return shares;
    }

    double[] latencyMs() {
        return millis(round.latencies());
    }

    double[] startMs() {
        return millis(round.starts());
    }

    double[] busyMs() {
        return millis(round.busy());
    }

    double[] replies() {
        return tasks(true);
    }

    double[] stragglers() {
        return tasks(false);
    }

    double[] longestRun() {
        return reals(decoding().longestRuns());
    }

    double[] outputRun() {
        return reals(decoding().outputRuns());
    }

    double[] missing() {
        BitSet[] missing = decoding().missing();
        double[] counts = new double[missing.length];
        for (int slot = 0; slot < counts.length; slot++) {
            counts[slot] = missing[slot].cardinality();
        }
        return counts;
    }

    private double[] tasks(boolean answered) {
        ReplySet[] sets = round.replySets();
        double[] counts = new double[sets.length];
        for (int slot = 0; slot < counts.length; slot++) {
            counts[slot] = (answered ? sets[slot].answered() : sets[slot].stragglers()).cardinality();
        }
        return counts;
    }

    /** A sum of times that has saturated is infinite. */
    private static double[] millis(long[] nanos) {
        double[] millis = new double[nanos.length];
        for (int slot = 0; slot < millis.length; slot++) {
            millis[slot] = nanos[slot] == Long.MAX_VALUE ? Double.POSITIVE_INFINITY : nanos[slot] / 1e6;
        }
        return millis;
    }

    private static double[] reals(int[] counts) {
        double[] reals = new double[counts.length];
        for (int slot = 0; slot < reals.length; slot++) {
            reals[slot] = counts[slot];
        }
        return reals;
    }

    /** A sum is missing if all of its inputs are. */
    private boolean isMissing(int output, int slot) {
        return decoding().missing()[slot].nextClearBit(output * round.sumOf()) >= (output + 1) * round.sumOf();
    }

    /** The first of the largest components, or -1 if any is NaN. */
    private static int largest(Sheet sheet, int row, int slot) {
        double[] values = sheet.rows()[row];
        int first = slot * sheet.width();
        int largest = first;
        double most = values[first];
        for (int j = first; j < first + sheet.width(); j++) {
            if (!(values[j] <= most)) {
                if (Double.isNaN(values[j])) {
                    return -1;
                }
                most = values[j];
                largest = j;
            }
        }
        return largest - first;
    }
}
