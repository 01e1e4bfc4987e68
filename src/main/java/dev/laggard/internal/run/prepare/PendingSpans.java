package dev.laggard.internal.run.prepare;

import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.engine.lane.TrialBlock;
import dev.laggard.internal.engine.rows.Span;
import dev.laggard.internal.engine.rows.SpanReport;
import dev.laggard.internal.scenario.plan.Point;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Keeps the workers supplied with spans, as far ahead as memory allows, and gives their reports back in the same order. */
public final class PendingSpans {

    /** Work that must wait for each look at its trials keeps about this many lanes busy. */
    public static final int LANES_EACH = 4;

    public static final long GLANCE_MILLIS = 200;

    private final Study study;
    private final SpanRunner runner;
    private final Deque<CompletableFuture<SpanReport>> pending = new ArrayDeque<>();
    private final Deque<Iterator<Span>> toHand = new ArrayDeque<>();

    public PendingSpans(Study study, SpanRunner runner) {
        this.study = study;
        this.runner = runner;
    }

    /** How many such pieces of work should be under way at once. */
    public static int atOnce(SpanRunner runner) {
        return Math.max(1, runner.lanes() / LANES_EACH);
    }

    /** Whether all that was offered has been handed out, and the workers could take more. */
    public boolean wantsMore() {
        handOut();
        return hasRoom() && toHand.isEmpty();
    }

    /** Offers some trials of a point, cut so that no span has more than a share of them. */
    public void offer(Point point, Span trials, int share) {
        if (trials.trials() > 0) {
            offer(study.sizes().cut(point, trials, share));
        }
    }

    /** Offers some trials of a point, to be shared among the lanes. Few trials go to few, since other work has the rest. */
    public void offer(Point point, Span trials) {
        int lanes = Math.min(runner.lanes(), Math.max(LANES_EACH, trials.trials() / TrialBlock.MAX_SLOTS));
        offer(point, trials, (trials.trials() - 1) / lanes + 1);
    }

    /** Offers spans, after any that have been. */
    public void offer(Iterable<Span> spans) {
        toHand.add(spans.iterator());
        handOut();
    }

    public boolean isEmpty() {
        handOut();
        return pending.isEmpty();
    }

    /** The earliest span's report. While it is awaited, the run is told now and then that time has passed. */
    public SpanReport take(Runnable waiting) {
        handOut();
        while (true) {
            try {
                SpanReport report = pending.getFirst().get(GLANCE_MILLIS, TimeUnit.MILLISECONDS);
                pending.removeFirst();
                GarbageLimiter.tidy();
                return report;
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
        int window = window();
        while (!toHand.isEmpty()
                && (pending.size() < window || !toHand.element().hasNext())) {
            if (toHand.element().hasNext()) {
                pending.add(runner.submit(toHand.element().next()));
            } else {
                toHand.remove();
            }
        }
    }

    private boolean hasRoom() {
        return pending.size() < window();
    }

    private int window() {
        return study.mode().live()
                ? 2
                : study.sizes().window(runner.lanes(), study.grid().keptTrials() > 0);
    }
}
