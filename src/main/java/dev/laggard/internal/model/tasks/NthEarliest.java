package dev.laggard.internal.model.tasks;

import java.util.Arrays;

/** Finds one of some times by its rank. */
public final class NthEarliest {
    /** This few are sorted sooner. */
    private static final int FEW = 40;

    private NthEarliest() {}

    /** The nth earliest, from 1. It narrows the range 256-fold a pass, which is quicker than sorting, and spoils the array. */
    public static long nth(long[] times, int nth) {
        if (nth == times.length) {
            long last = 0;
            for (long time : times) {
                last = Math.max(last, time);
            }
            return last;
        }
        if (times.length <= FEW) {
            Arrays.sort(times);
            return times[nth - 1];
        }
        int count = times.length;
        int rank = nth;
        for (int shift = Math.max(
                        0,
                        56
                                - Long.numberOfLeadingZeros(
                                        Arrays.stream(times).max().orElseThrow()));
                ;
                shift = Math.max(0, shift - 8)) {
            int[] counts = new int[256];
            for (int i = 0; i < count; i++) {
                counts[(int) (times[i] >>> shift) & 0xff]++;
            }
            int digit = 0;
            while (rank > counts[digit]) {
                rank -= counts[digit++];
            }
            int kept = 0;
            for (int i = 0; i < count; i++) {
                if (((int) (times[i] >>> shift) & 0xff) == digit) {
                    times[kept++] = times[i];
                }
            }
            count = kept;
            if (count == 1 || shift == 0) {
                return times[0];
            }
        }
    }
}
