package dev.laggard.internal.coding;

import java.util.BitSet;

/**
 * How one scheme did in one round.
 *
 * @param agreement NaN for scalar outputs
 * @param estimates the K outputs end to end, or empty unless they were asked for; likewise {@code truth}
 * @param pattern for a sampled round, a letter for each of the first servers; otherwise empty
 */
public record Score(
        double mse,
        double agreement,
        int replies,
        int stragglers,
        int longestRun,
        int missing,
        double latencyMillis,
        double[] estimates,
        double[] truth,
        String pattern) {
    public static final double[] NONE = {};
    public static final int PATTERN_SERVERS = 256;

    /** The mean over the inputs of the squared Euclidean error, or infinity if that is not finite. */
    public static double mse(Sheet estimates, Sheet truth, int slot) {
        double sum = 0;
        for (int k = 0; k < truth.rows().length; k++) {
            for (int c = 0; c < truth.width(); c++) {
                double error = estimates.get(k, slot, c) - truth.get(k, slot, c);
                sum += error * error;
            }
        }
        return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum / truth.rows().length;
    }

    /** The share of the inputs whose largest component is the true one. A missing output agrees with nothing. */
    public static double agreement(Sheet estimates, Sheet truth, int slot, BitSet missing) {
        if (truth.width() == 1) {
            return Double.NaN;
        }
        int agreed = 0;
        for (int k = 0; k < truth.rows().length; k++) {
            int largest = largest(estimates, k, slot);
            agreed += !missing.get(k) && largest >= 0 && largest == largest(truth, k, slot) ? 1 : 0;
        }
        return (double) agreed / truth.rows().length;
    }

    /** The first servers as letters: o answered, x straggled, and _ had no task. */
    public static String pattern(Turnout turnout, int servers) {
        char[] letters = new char[Math.min(servers, PATTERN_SERVERS)];
        for (int server = 0; server < letters.length; server++) {
            letters[server] =
                    turnout.answered().get(server) ? 'o' : turnout.stragglers().get(server) ? 'x' : '_';
        }
        return new String(letters);
    }

    /** The first of the largest components, or -1 if any is NaN. */
    private static int largest(Sheet sheet, int row, int slot) {
        int largest = 0;
        for (int c = 0; c < sheet.width(); c++) {
            if (Double.isNaN(sheet.get(row, slot, c))) {
                return -1;
            }
            largest = sheet.get(row, slot, c) > sheet.get(row, slot, largest) ? c : largest;
        }
        return largest;
    }
}
