package dev.laggard.internal.engine.lane;

import java.util.BitSet;

/** Sees each task of a block of one trial. Times are from the start of the trial. */
public interface TaskObserver {
    TaskObserver NONE = new TaskObserver() {};

    /** Stands for a server's set-up where a task's number would. */
    int SETUP = -1;

    /** A server has taken a task. Its finish is {@code Clock.NEVER} if it does not end, and negative if it is lost. */
    default void task(int round, int server, int task, long sent, long start, long finish) {}

    /** A round has closed, with these of a scheme's tasks answered by liars. */
    default void lies(int round, int scheme, BitSet tasks) {}
}
