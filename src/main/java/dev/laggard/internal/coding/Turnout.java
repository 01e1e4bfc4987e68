package dev.laggard.internal.coding;

import java.util.BitSet;

/** The servers that had answered when a round closed, and those that had a task and had not. */
public record Turnout(BitSet answered, BitSet stragglers) {
    /** The longest stretch of neighbouring stragglers. */
    int longestRun() {
        int longest = 0;
        int start = stragglers.nextSetBit(0);
        while (start >= 0) {
            int end = stragglers.nextClearBit(start);
            longest = Math.max(longest, end - start);
            start = stragglers.nextSetBit(end);
        }
        return longest;
    }
}
