package dev.laggard.internal.run.prepare;

import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.engine.rows.Span;
import dev.laggard.internal.engine.rows.SpanResult;
import dev.laggard.internal.scenario.plan.Point;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Keeps the workers supplied with spans, as far ahead as memory allows, and gives their scores back in the same order. */
public final class PendingSpans {
    private static final long GLANCE_MILLIS = 200;

    private final Study study;
    private final SpanRunner runner;
    private final Deque<CompletableFuture<SpanResult>> pending = new ArrayDeque<>();
    private Iterator<Span> toHand = Collections.emptyIterator();

    public PendingSpans(Study study, SpanRunner runner) {
        this.study = study;
        this.runner = runner;
    }

    /** Whether all that was offered has been handed out, and the workers could take more. */
    public boolean wantsMore() {
        return hasRoom() && !toHand.hasNext();
    }

    /** Offers some trials of a point, cut so that no span has more than a share of them. */
    public void offer(Point point, Span trials, int share) {
        offer(study.sizes().cut(point, trials, share));
    }

    /** Offers some trials of a point, to be shared among all the lanes. */
    public void offer(Point point, Span trials) {
        offer(point, trials, (trials.trials() - 1) / runner.lanes() + 1);
    }

    /** Offers spans, in place of any that have not been handed out. */
    public void offer(Iterable<Span> spans) {
        toHand = spans.iterator();
        handOut();
    }

    public boolean isEmpty() {
        return pending.isEmpty() && !toHand.hasNext();
    }

    /** The earliest span's scores. While they are awaited, the run is told now and then that time has passed. */
    public SpanResult take(Runnable waiting) {
        handOut();
        while (true) {
            try {
                SpanResult result = pending.getFirst().get(GLANCE_MILLIS, TimeUnit.MILLISECONDS);
                pending.removeFirst();
                GarbageLimiter.tidy();
                return result;
            } catch (TimeoutException e) {
                waiting.run();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new Failure("The run was interrupted.", e);
            } catch (ExecutionException e) {
                throw Failure.of("The simulation", e);
            }
        }
    }

    private void handOut() {
        while (hasRoom() && toHand.hasNext()) {
            pending.add(runner.submit(toHand.next()));
        }
    }

    private boolean hasRoom() {
        return pending.size() < (study.mode().live() ? 2 : study.sizes().window(runner.lanes()));
    }
}
