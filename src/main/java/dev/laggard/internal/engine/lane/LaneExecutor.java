package dev.laggard.internal.engine.lane;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * An executor with no thread of its own: its owner runs the tasks, in order, and so knows when every actor on it is
 * idle. Other threads may add tasks.
 */
public final class LaneExecutor extends AbstractExecutorService {
    private final Deque<Runnable> own = new ArrayDeque<>();
    private final Queue<Runnable> foreign = new ConcurrentLinkedQueue<>();
    private volatile @Nullable Thread owner;

    /** Makes the calling thread the owner. */
    public void claim() {
        owner = Thread.currentThread();
    }

    /** Runs the next task, on the owner's thread. False if there is none. */
    public boolean runNext() {
        Runnable task = own.poll();
        task = task == null ? foreign.poll() : task;
        if (task != null) {
            task.run();
        }
        return task != null;
    }

    /** Waits, on the owner's thread, until a task is added or {@link #wake} is called. It may return early. */
    public void await() {
        if (own.isEmpty() && foreign.isEmpty()) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(500));
        }
    }

    public void wake() {
        LockSupport.unpark(owner);
    }

    @Override
    public void execute(Runnable task) {
        if (Thread.currentThread().equals(owner)) {
            own.add(task);
        } else {
            foreign.add(task);
            wake();
        }
    }

    /** Akka shuts down a dispatcher that is idle and asks for it again later, so there is nothing to end. */
    @Override
    public void shutdown() {}

    @Override
    public List<Runnable> shutdownNow() {
        return List.of();
    }

    @Override
    public boolean isShutdown() {
        return false;
    }

    @Override
    public boolean isTerminated() {
        return false;
    }

    @Override
    public boolean awaitTermination(long timeout, TimeUnit unit) {
        return true;
    }
}
