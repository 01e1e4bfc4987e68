package dev.laggard.internal.engine.lane;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Sees the servers' work in a block of one trial. Times are from the start of the trial. */
public interface TaskObserver {

    TaskObserver NONE = new TaskObserver() {};

    /** Stands for a server's set-up where a task's number would. */
    int SETUP = -1;

    /** What became of some work. */
    enum Fate {
        ANSWERED,
        /** It ended in time, and answered nothing: it is a set-up, or another attempt was first. */
        DONE,
        LATE,
        CANCELLED,
        LOST
    }

    /**
     * An attempt or a set-up.
     *
     * @param attempt its place among its task's, from 0
     * @param start {@code Clock.NEVER} if it never began
     * @param fate null where the close is not yet known. The end is then the one that it would have if left alone
     */
    record Served(
            int round,
            int server,
            int task,
            int attempt,
            long sent,
            long start,
            long end,
            @Nullable Fate fate) {}

    default boolean wants(int round) {
        return false;
    }

    default void served(Served work) {}

    /** A round has closed, with these of a scheme's tasks answered by liars. */
    default void lies(int round, int scheme, BitSet tasks) {}
}
