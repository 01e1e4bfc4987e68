package dev.laggard.internal.study;

import dev.laggard.internal.coding.Score;
import dev.laggard.internal.results.Grid;
import dev.laggard.internal.results.GridPoint;
import dev.laggard.internal.settings.Failure;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.ToIntFunction;

/** Keeps the workers supplied with spans, and hands back their scores in order. */
final class Supply {
    private static final long GLANCE_MILLIS = 200;

    private final Study study;
    private final Workers workers;
    private final ToIntFunction<GridPoint> stored;
    private final Deque<CompletableFuture<Score[]>> underWay = new ArrayDeque<>();
    private int point = -1;
    private int nextTrial;
    private int spanTrials;

    /** Asks for every trial but the first {@code stored} of each point. */
    Supply(Study study, Workers workers, ToIntFunction<GridPoint> stored) {
        this.study = study;
        this.workers = workers;
        this.stored = stored;
        nextTrial = study.grid().trials();
    }

    /** The next span's scores, or nothing if they do not come within a glance. */
    Optional<Score[]> poll() throws InterruptedException {
        int window = study.mode().live() ? 2 : study.budget().window(workers.lanes());
        while (underWay.size() < window && findWork()) {
            int trials = Math.min(spanTrials, study.grid().trials() - nextTrial);
            underWay.add(workers.submit(new Span(point, nextTrial, trials)));
            nextTrial += trials;
        }
        try {
            Score[] scores = underWay.getFirst().get(GLANCE_MILLIS, TimeUnit.MILLISECONDS);
            underWay.removeFirst();
            Heap.tidy();
            return Optional.of(scores);
        } catch (TimeoutException e) {
            return Optional.empty();
        } catch (ExecutionException e) {
            throw Failure.of("The simulation", e);
        }
    }

    private boolean findWork() {
        Grid grid = study.grid();
        while (nextTrial == grid.trials() && point + 1 < grid.points().size()) {
            nextTrial = stored.applyAsInt(grid.points().get(++point));
            int lanes = workers.lanes();
            int pieces = lanes == 1 || grid.points().size() - point > 4 * lanes ? 1 : 2 * lanes;
            spanTrials = study.budget().spanTrials(study.point(point), (grid.trials() - 1) / pieces + 1);
        }
        return nextTrial < grid.trials();
    }
}
