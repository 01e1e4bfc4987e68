package dev.laggard.internal.model.tasks;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * What a scheme made of a block's replies.
 *
 * @param estimates a row for each input, or for each sum if the scheme has those themselves
 * @param missing for each slot, the inputs that it knows nothing about
 * @param outputRuns each slot's longest run at an output, if the scheme has a curve
 */
public record Decoding(Sheet estimates, BitSet[] missing, int[] longestRuns, int @Nullable [] outputRuns) {
    /** Its runs are of the servers that had work and sent nothing. */
    public static Decoding withoutCurve(Sheet estimates, BitSet[] missing, ReplySet[] replySets, Roster roster) {
        int[] longestRuns = new int[replySets.length];
        Arrays.setAll(
                longestRuns,
                slot -> roster.byServer(replySets[slot], roster.servers()).longestRun());
        return new Decoding(estimates, missing, longestRuns, null);
    }

    /** With its estimates added up into this many outputs. */
    public Decoding summed(int outputs) {
        return new Decoding(estimates.summed(outputs), missing, longestRuns, outputRuns);
    }
}
