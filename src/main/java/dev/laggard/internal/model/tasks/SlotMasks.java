package dev.laggard.internal.model.tasks;

import java.util.Arrays;
import java.util.BitSet;

/** Turns a set of servers for each slot into a set of slots for each server, and back, 64 by 64 bits at a time. */
public final class SlotMasks {
    private SlotMasks() {}

    /** Every one of so many slots, which are at least 1. */
    public static long all(int slots) {
        return -1L >>> (Long.SIZE - slots);
    }

    /** For each of {@code count} members, the slots whose set holds it, as bits. */
    public static long[] byMember(BitSet[] sets, int count) {
        if (sets.length == 1) {
            long[] alone = new long[count];
            Arrays.setAll(alone, member -> sets[0].get(member) ? 1 : 0);
            return alone;
        }
        long[] masks = new long[roundedUp(count)];
        for (int slot = 0; slot < sets.length; slot++) {
            long[] words = sets[slot].toLongArray();
            for (int word = 0; word < words.length; word++) {
                masks[word * Long.SIZE + slot] = words[word];
            }
        }
        transpose(masks);
        return masks;
    }

    /** For each slot, the members whose mask holds it. It spoils the masks, whose number is {@link #roundedUp}. */
    public static BitSet[] bySlot(long[] masks, int slots) {
        transpose(masks);
        BitSet[] sets = new BitSet[slots];
        long[] words = new long[masks.length / Long.SIZE];
        for (int slot = 0; slot < slots; slot++) {
            for (int word = 0; word < words.length; word++) {
                words[word] = masks[word * Long.SIZE + slot];
            }
            sets[slot] = BitSet.valueOf(words);
        }
        return sets;
    }

    public static int roundedUp(int count) {
        return (count + Long.SIZE - 1) & -Long.SIZE;
    }

    /** Transposes each square of 64 words, by exchanging ever smaller corners. */
    private static void transpose(long[] words) {
        long low = 0xffffffffL;
        for (int step = Long.SIZE / 2; step > 0; step /= 2, low ^= low << step) {
            for (int i = 0; i < words.length; i = (i + step + 1) & ~step) {
                long exchanged = (words[i] >>> step ^ words[i + step]) & low;
                words[i] ^= exchanged << step;
                words[i + step] ^= exchanged;
            }
        }
    }
}
