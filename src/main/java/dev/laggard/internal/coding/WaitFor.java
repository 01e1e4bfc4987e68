package dev.laggard.internal.coding;

/**
 * What closes a round before its deadline, besides every task being answered.
 *
 * @param replies a number of replies that is enough, or 0
 * @param inputs K, if an answer to every input is enough, where server n has input n mod K; or 0
 */
public record WaitFor(int replies, int inputs) {
    public static final WaitFor ALL = new WaitFor(0, 0);

    public static WaitFor replies(int count) {
        return new WaitFor(count, 0);
    }

    public static WaitFor everyInput(int batch) {
        return new WaitFor(0, batch);
    }
}
