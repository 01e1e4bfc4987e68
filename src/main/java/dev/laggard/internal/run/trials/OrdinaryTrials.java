package dev.laggard.internal.run.trials;

import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.engine.rows.Span;
import dev.laggard.internal.engine.rows.SpanResult;
import dev.laggard.internal.engine.rows.TrialColumn;
import dev.laggard.internal.present.answer.RunFigures;
import dev.laggard.internal.results.folder.StoredTrials;
import dev.laggard.internal.results.statistics.Grid;
import dev.laggard.internal.results.statistics.GridPoint;
import dev.laggard.internal.results.statistics.PointTally;
import dev.laggard.internal.results.statistics.SummaryRow;
import dev.laggard.internal.run.prepare.PendingSpans;
import dev.laggard.internal.run.prepare.SpanRunner;
import dev.laggard.internal.run.prepare.Study;
import dev.laggard.internal.scenario.plan.Point;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Every point's trials in order: from the folder where it has them, and otherwise from the workers. */
final class OrdinaryTrials {
    /** Training has diverged if its mean loss ends this many times higher than it began. */
    private static final double DIVERGED = 2;

    private final Study study;
    private final Grid grid;
    private final SpanRunner runner;
    private final StoredTrials stored;
    private final RowSink output;
    private final PendingSpans pending;
    /** The points that have been handed out and are not yet summed up. */
    private final Map<Integer, Point> open = new HashMap<>();

    private final double totalWork;
    private long trialsDone;
    private double workDone;

    /** The latest point whose trials were offered to the workers. */
    private int handedPoint = -1;

    OrdinaryTrials(Study study, SpanRunner runner, StoredTrials stored, RowSink output) {
        this.study = study;
        this.grid = study.grid();
        this.runner = runner;
        this.stored = stored;
        this.output = output;
        pending = new PendingSpans(study, runner);
        totalWork = grid.points().stream()
                        .mapToDouble(point -> work(point) * point.rounds())
                        .sum()
                * grid.trials();
    }

    RunFigures run() throws IOException {
        RunFigures figures = new RunFigures(grid);
        List<SummaryRow> diverged = new ArrayList<>();
        for (GridPoint point : grid.points()) {
            Supplier<Point> settings = () -> scenarioAt(point.index());
            PointTally tally = new PointTally(
                    grid,
                    point,
                    scheme -> settings.get().schemes().get(scheme).scheme().codePoints());
            int done = stored.trials(point);
            for (Span span : point.spans(0, done)) {
                take(point, tally, SpanResult.of(stored.read(span)), false);
            }
            while (done < grid.trials()) {
                handOut();
                SpanResult result = pending.take(() -> show(true));
                take(point, tally, result, true);
                done += point.trialsEndedBy(result.rows().span());
            }
            List<SummaryRow> rows = figures.add(point, tally);
            output.write(files -> files.end(tally, rows));
            double start = point.training().isEmpty()
                    ? Double.NaN
                    : settings.get().training().orElseThrow().startingLoss();
            for (int scheme = 0; scheme < rows.size(); scheme++) {
                SummaryRow row = rows.get(scheme);
                if (row.finalLossMean() > DIVERGED * Math.abs(start)) {
                    diverged.add(row);
                } else {
                    Diagnosis.of(tally.symptoms(scheme), settings, scheme, grid.describe(row))
                            .forEach(output.watcher()::warn);
                }
            }
            open.remove(point.index());
        }
        if (!diverged.isEmpty()) {
            output.watcher()
                    .warn("Training diverged for " + grid.describe(diverged.get(0))
                            + Numbers.andMore(diverged.size() - 1)
                            + ": its mean loss ended at "
                            + Numbers.rounded(diverged.get(0).finalLossMean(), 3)
                            + ", far above where it began. A lower train.step may help.");
        } else if (figures.nonFinite() > 0) {
            output.watcher()
                    .warn(
                            "An estimate or a true output was not finite in "
                                    + Numbers.count(figures.nonFinite(), "row") + ", so mse is Infinity there. "
                                    + (grid.columns().has(TrialColumn.WRONG)
                                            ? "A lie that is not finite does that, as does a function that is not defined at a coded input."
                                            : "Coded inputs can fall outside the inputs' range: is the function defined there?"));
        }
        return figures;
    }

    private void take(GridPoint point, PointTally tally, SpanResult result, boolean fresh) throws IOException {
        Span span = result.rows().span();
        tally.add(result);
        output.write(files -> files.add(result));
        output.watcher().rows(result.rows());
        trialsDone += point.trialsEndedBy(span);
        workDone += work(point) * span.trials() * span.rounds();
        show(fresh);
    }

    private Point scenarioAt(int index) {
        return open.computeIfAbsent(index, study.points()::get);
    }

    private void show(boolean fresh) {
        output.watcher().progress(trialsDone, workDone / totalWork, fresh);
        output.keepUp();
    }

    private void handOut() {
        while (pending.wantsMore() && handedPoint + 1 < grid.points().size()) {
            GridPoint point = grid.points().get(++handedPoint);
            int done = stored.trials(point);
            if (done < grid.trials()) {
                int lanes = runner.lanes();
                int pieces = lanes == 1 || grid.points().size() - handedPoint > 4 * lanes ? 1 : 2 * lanes;
                pending.offer(
                        scenarioAt(handedPoint),
                        point.span(done, grid.trials() - done),
                        (grid.trials() - 1) / pieces + 1);
            }
        }
    }

    private static double work(GridPoint point) {
        return point.servers() + point.sizes().batch();
    }
}
