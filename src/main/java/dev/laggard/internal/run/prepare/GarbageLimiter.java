package dev.laggard.internal.run.prepare;

/**
 * Keeps resident memory flat. The launcher starts the heap large, so that a million servers are made without a full
 * collection, and the JVM would then let garbage fill it all before it made one.
 */
public final class GarbageLimiter {
    /** Set by the launcher along with its heap flags, so no other program's JVM is ever collected from here. */
    private static final boolean OURS = Boolean.getBoolean("laggard.heap");

    /** The launcher's young generation, and a little more. */
    private static final long SLACK = 112 << 20;

    private static final int WORK_PER_PAUSE = 30;
    private static long afterLastCollection = -1;
    private static long notBefore = System.nanoTime();

    private GarbageLimiter() {}

    /** Called between spans, when all that a point needs has been made. */
    public static synchronized void tidy() {
        long start = System.nanoTime();
        if (afterLastCollection < 0) {
            afterLastCollection = used();
        } else if (OURS && start - notBefore > 0 && used() > afterLastCollection * 3 / 2 + SLACK) {
            System.gc();
            afterLastCollection = used();
            notBefore = System.nanoTime() + WORK_PER_PAUSE * (System.nanoTime() - start);
        }
    }

    private static long used() {
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
