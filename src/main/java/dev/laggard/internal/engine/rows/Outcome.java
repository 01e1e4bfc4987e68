package dev.laggard.internal.engine.rows;

import dev.laggard.internal.model.tasks.Decoding;
import dev.laggard.internal.model.tasks.ReplySet;
import dev.laggard.internal.model.tasks.Sheet;
import dev.laggard.internal.model.training.Descent;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntBinaryOperator;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** One scheme's decoded round in a block. Each method gives a figure for every slot, or null where its cells are empty. */
record Outcome(ClosedRound round, Decoded decoded) {

    private Decoding decoding() {
        return decoded.decoding();
    }

    private Sheet truth() {
        return round.truth().outputs();
    }

    double[] mse() {
        return truth().meanSquaredDistances(decoding().estimates());
    }

    double @Nullable [] agreement() {
        return truth().width() == 1 ? null : sharesRight((slot, output) -> largest(truth(), output, slot));
    }

    double @Nullable [] accuracy() {
        int[][] classes = round.truth().classes();
        return classes == null || truth().width() == 1 || sumOf() > 1
                ? ofDescents(Descent::accuracy)
                : sharesRight((slot, output) -> classes[slot][output]);
    }

    double[] wrong() {
        return decoded.lies() == null ? new double[round.slots()] : reals(decoded.lies());
    }

    double @Nullable [] loss() {
        return ofDescents(Descent::loss);
    }

    private double @Nullable [] ofDescents(ToDoubleFunction<Descent> figure) {
        return decoded.descents() == null
                ? null
                : Arrays.stream(decoded.descents()).mapToDouble(figure).toArray();
    }

    private int sumOf() {
        return round.point().workload().sumOf();
    }

    /** The share of the outputs whose largest component is the right one. A missing output is never right. */
    private double[] sharesRight(IntBinaryOperator right) {
        int outputs = truth().rows().length;
        double[] shares = new double[round.slots()];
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
        return millis(round.times().latencies());
    }

    double[] startMs() {
        return millis(round.times().starts());
    }

    double[] busyMs() {
        return millis(round.times().busy());
    }

    double[] replies() {
        return tasks(true);
    }

    double[] stragglers() {
        return tasks(false);
    }

    double[] attempts() {
        if (round.attempts() != null) {
            return reals(round.attempts());
        }
        double[] sent = replies();
        double[] stragglers = stragglers();
        Arrays.setAll(sent, slot -> sent[slot] + stragglers[slot]);
        return sent;
    }

    double[] longestRun() {
        return reals(decoding().longestRuns());
    }

    double @Nullable [] outputRun() {
        return decoding().outputRuns() == null ? null : reals(decoding().outputRuns());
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
        return decoding().missing()[slot].nextClearBit(output * sumOf()) >= (output + 1) * sumOf();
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
