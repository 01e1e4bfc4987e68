package dev.laggard.internal.model.tasks;

import java.util.BitSet;

/** Of some tasks, those that were answered when a round closed, and those that were sent and were not. Or the same of servers. */
public record ReplySet(int size, BitSet answered, BitSet stragglers) {
    private static final int MOST_LETTERS = 256;

    /** Of tasks that were all sent, these were not answered. */
    public static ReplySet without(int tasks, BitSet stragglers) {
        BitSet answered = new BitSet(tasks);
        answered.set(0, tasks);
        answered.andNot(stragglers);
        return new ReplySet(tasks, answered, stragglers);
    }

    /** The longest stretch of neighbouring stragglers. */
    public int longestRun() {
        int longest = 0;
        int open = 0;
        for (long word : stragglers.toLongArray()) {
            longest = Math.max(longest, open + Long.numberOfTrailingZeros(~word));
            open = word == -1 ? open + Long.SIZE : Long.numberOfLeadingZeros(~word);
            int inside = 0;
            for (long left = word; left != 0; left &= left << 1) {
                inside++;
            }
            longest = Math.max(longest, inside);
        }
        return longest;
    }

    /** The first servers as letters: o answered, x straggled, and _ had no task. */
    public String letters() {
        char[] letters = new char[Math.min(size, MOST_LETTERS)];
        for (int server = 0; server < letters.length; server++) {
            letters[server] = answered.get(server) ? 'o' : stragglers.get(server) ? 'x' : '_';
        }
        return new String(letters);
    }
}
