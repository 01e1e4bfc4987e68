package dev.laggard.internal.model.tasks;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Where a coded scheme's inputs and servers sit.
 *
 * @param above for each alpha point, the first beta point at or above it
 * @param onBeta the alpha points that are beta points too
 * @param covering the words of a set of beta points: those whose run, if they straggle, covers an alpha point
 */
public record CodePoints(double[] alpha, double[] beta, int[] above, BitSet onBeta, long[] covering) {
    /** Points of two families that are equal on paper can differ by this much of their size. */
    private static final double ROUNDING = 1e-15;

    public static CodePoints of(double[] alpha, double[] beta) {
        int[] above = new int[alpha.length];
        BitSet onBeta = new BitSet();
        BitSet covering = new BitSet();
        for (int k = 0; k < alpha.length; k++) {
            double slack = ROUNDING * magnitude(alpha[k], beta);
            int found = Arrays.binarySearch(beta, alpha[k] - slack);
            above[k] = found >= 0 ? found : -found - 1;
            onBeta.set(k, above[k] < beta.length && beta[above[k]] <= alpha[k] + slack);
            covering.set(onBeta.get(k) ? above[k] : Math.max(0, above[k] - 1), above[k] + 1);
        }
        return new CodePoints(alpha, beta, above, onBeta, covering.toLongArray());
    }

    /** What rounding in a point is a share of. Near 0 that is the size of the rest: cos(pi / 2) is 6e-17. */
    private static double magnitude(double point, double[] ascending) {
        return Math.max(Math.abs(point), Math.min(1, Math.max(-ascending[0], ascending[ascending.length - 1])));
    }

    /** A beta point's rank among those on its side of the nearest alpha point, from 1. One that is on an alpha point is above it. */
    public int nearness(int point) {
        int found = Arrays.binarySearch(above, point);
        int next = -found - 1;
        if (found >= 0) {
            return 1;
        }
        return Math.min(
                next == 0 ? Integer.MAX_VALUE : point - above[next - 1] + 1,
                next == above.length ? Integer.MAX_VALUE : above[next] - point);
    }

    /** How many beta points in a row straggle just below an alpha point. */
    public int runBelow(int output, BitSet stragglers) {
        return above[output] - 1 - stragglers.previousClearBit(above[output] - 1);
    }

    /** How many straggle at and just above it. */
    public int runAbove(int output, BitSet stragglers) {
        return stragglers.nextClearBit(above[output]) - above[output];
    }

    /** The longest run that covers an alpha point. A reply exactly on the point leaves it uncovered. */
    public int outputRun(BitSet stragglers) {
        long[] late = stragglers.toLongArray();
        int longest = 0;
        for (int word = 0, end = 0; word < Math.min(late.length, covering.length); word++) {
            for (long left = late[word] & covering[word]; left != 0; left &= left - 1) {
                int point = word * Long.SIZE + Long.numberOfTrailingZeros(left);
                if (point >= end) {
                    end = stragglers.nextClearBit(point);
                    longest = Math.max(longest, end - 1 - stragglers.previousClearBit(point));
                }
            }
        }
        return longest;
    }

    /**
     * So many servers. The outputs take turns, from the lowest, and each takes the server of the nearest point that is still
     * free, or of the lower of two.
     */
    public BitSet nearestOutputs(int count, Roster roster, int[] pointOfTask) {
        int[] serverOfTask = roster.serversByTask();
        int[] serverOfPoint = new int[beta.length];
        for (int task = 0; task < pointOfTask.length; task++) {
            serverOfPoint[pointOfTask[task]] = serverOfTask[task];
        }
        BitSet servers = new BitSet();
        BitSet taken = new BitSet();
        for (int choice = 0; choice < count; choice++) {
            int server = serverOfPoint[nearestFree(choice % alpha.length, taken)];
            servers.set(server);
            for (int turn = 0; turn < roster.count(server); turn++) {
                taken.set(pointOfTask[roster.task(server, turn)]);
            }
        }
        return servers;
    }

    private int nearestFree(int output, BitSet taken) {
        int lower = taken.previousClearBit(above[output] - 1);
        int upper = taken.nextClearBit(above[output]);
        if (lower < 0 || upper >= beta.length) {
            return lower < 0 ? upper : lower;
        }
        double slack = ROUNDING * magnitude(alpha[output], beta);
        return alpha[output] - beta[lower] <= beta[upper] - alpha[output] + slack ? lower : upper;
    }
}
