package dev.laggard.internal.run.threads;

import static java.util.Objects.requireNonNull;

import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.engine.lane.Lane;
import dev.laggard.internal.engine.lane.SchemeGroup;
import dev.laggard.internal.engine.lane.TaskObserver;
import dev.laggard.internal.engine.lane.TrialBlock;
import dev.laggard.internal.engine.rows.RowText;
import dev.laggard.internal.engine.rows.Scores;
import dev.laggard.internal.engine.rows.Span;
import dev.laggard.internal.engine.rows.SpanReport;
import dev.laggard.internal.engine.rows.SpanResult;
import dev.laggard.internal.results.statistics.SpanTally;
import dev.laggard.internal.run.prepare.GarbageLimiter;
import dev.laggard.internal.run.prepare.SpanRunner;
import dev.laggard.internal.run.prepare.Study;
import dev.laggard.internal.run.prepare.TrialAffinity;
import dev.laggard.internal.scenario.plan.Point;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One study's spans on this process's lanes. Each lane that takes part keeps actors for it, until the job is closed. */
final class LocalJob implements SpanRunner {
    private record Submission(Span span, CompletableFuture<SpanReport> result) {}

    private final Study study;
    private final int poolLanes;
    private final Function<Lane, LaneActors> newActors;
    private final Function<SchemeGroup, TaskObserver> observers;
    private final Runnable wake;
    private final Queue<Submission> orders = new ConcurrentLinkedQueue<>();
    private final Map<Integer, LaneActors> actorsByLane = new ConcurrentHashMap<>();
    private final TrialAffinity<Integer> holders = new TrialAffinity<>();
    private final AtomicInteger busy = new AtomicInteger();
    private volatile @Nullable Throwable failure;
    private volatile boolean closed;

    LocalJob(
            Study study,
            int poolLanes,
            Function<Lane, LaneActors> newActors,
            Function<SchemeGroup, TaskObserver> observers,
            Runnable wake) {
        this.study = study;
        this.poolLanes = poolLanes;
        this.newActors = newActors;
        this.observers = observers;
        this.wake = wake;
    }

    @Override
    public CompletableFuture<SpanReport> submit(Span span) {
        Submission order = new Submission(span, new CompletableFuture<>());
        orders.add(order);
        Throwable earlier = failure;
        if (earlier != null) {
            order.result().completeExceptionally(earlier);
        }
        wake.run();
        return order.result();
    }

    @Override
    public int lanes() {
        return Math.min(poolLanes, study.sizes().lanes());
    }

    /** Runs the next span on the calling lane, if there is one for it. */
    boolean takeTurn(Lane lane, int number) {
        busy.incrementAndGet();
        Submission order = closed || number >= lanes() ? null : take(number);
        try {
            if (order != null) {
                order.result()
                        .complete(
                                run(order.span(), actorsByLane.computeIfAbsent(number, key -> newActors.apply(lane))));
            }
        } catch (Throwable thrown) {
            fail(requireNonNull(order), Failure.of("The simulation", thrown));
        } finally {
            LaneActors finished = closed ? actorsByLane.remove(number) : null;
            if (finished != null) {
                finished.stop();
            }
            busy.decrementAndGet();
        }
        return order != null;
    }

    private synchronized @Nullable Submission take(int lane) {
        for (Iterator<Submission> waiting = orders.iterator(); waiting.hasNext(); ) {
            Submission order = waiting.next();
            if (holders.mayTake(order.span(), lane)) {
                waiting.remove();
                holders.took(order.span(), lane);
                return order;
            }
        }
        return null;
    }

    /** The first failure ends the job, and is the answer to every span that is or will be unfinished. */
    private synchronized void fail(Submission order, Throwable cause) {
        Throwable first = Objects.requireNonNullElse(failure, cause);
        failure = first;
        closed = true;
        order.result().completeExceptionally(first);
        orders.forEach(waiting -> waiting.result().completeExceptionally(first));
    }

    /** A span whose rows are not wanted may be far longer than they would fit, so it is added up piece by piece. */
    private SpanReport run(Span span, LaneActors actors) {
        Point whole = study.points().get(span.point());
        Point point = span.isExtra() ? whole.alone(span.extraOf()) : whole;
        Span.Wanted wanted = span.wanted();
        SpanTally tally = wanted.tallyOf() == 0 ? null : study.tallyFor(span, point);
        Scores rows = null;
        for (Span piece :
                wanted.hasRows() ? List.of(span) : span.cut(study.sizes().pieceTrials(point), span.rounds())) {
            SpanResult result = simulate(point, piece, actors);
            if (tally != null) {
                tally.add(result);
            }
            rows = result.rows();
            GarbageLimiter.tidy();
        }
        boolean written = wanted.kept() && !span.isExtra();
        return new SpanReport(
                span,
                tally == null ? null : tally.bytes(),
                wanted.values() || (written && requireNonNull(rows).whoStraggled() != null) ? rows : null,
                written ? RowText.of(requireNonNull(rows)) : null);
    }

    private SpanResult simulate(Point point, Span span, LaneActors actors) {
        int blocks = (span.trials() - 1) / study.sizes().blockSize(point) + 1;
        int size = (span.trials() - 1) / blocks + 1;
        if (span.isPlanted()) {
            return study.points()
                    .planting(span.point(), span.extraOf())
                    .run(span, size, block -> actors.run(block, observers, () -> !closed));
        }
        boolean withEstimates = study.mode().estimates() && span.wanted().values();
        SpanResult result = SpanResult.of(Scores.blank(
                span,
                point.schemes().size(),
                study.columns(point),
                withEstimates,
                point.sampling().shown()));
        for (Span block : span.cut(size, span.rounds())) {
            actors.run(new TrialBlock(point, block, result), observers, () -> !closed);
        }
        return result;
    }

    boolean isOver() {
        return closed && busy.get() == 0 && actorsByLane.isEmpty();
    }

    @Override
    public void close() {
        closed = true;
        wake.run();
    }
}
