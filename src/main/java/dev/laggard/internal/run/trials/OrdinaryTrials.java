package dev.laggard.internal.run.trials;

import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.engine.rows.RowText;
import dev.laggard.internal.engine.rows.Scores;
import dev.laggard.internal.engine.rows.Span;
import dev.laggard.internal.engine.rows.SpanReport;
import dev.laggard.internal.engine.rows.SpanResult;
import dev.laggard.internal.engine.rows.TrialColumn;
import dev.laggard.internal.present.answer.RunFigures;
import dev.laggard.internal.results.folder.StoredTrials;
import dev.laggard.internal.results.folder.TallyFiles;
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
            int saved = saved(point);
            readBack(point, tally, saved);
            simulate(point, tally);
            List<SummaryRow> rows = figures.add(point, tally);
            output.write(files -> files.end(tally, rows));
            if (saved < grid.trials()) {
                tally.finish();
                output.tallies().add(TallyFiles.ordinary(grid, point), grid.trials(), tally);
            }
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

    /** The trials of a point that the folder has a tally of. That is of no use if any of their rows are wanted, and are not there. */
    private int saved(GridPoint point) {
        int saved = output.tallies().trials(TallyFiles.ordinary(grid, point), grid.trials());
        return stored.trials(point) >= Math.min(saved, wantsValues() ? saved : grid.keptTrials()) ? saved : 0;
    }

    private boolean wantsValues() {
        return study.mode().estimates() || output.watcher().wantsRows();
    }

    /** Takes the folder's tally, writes its rows anew, and adds up those that the tally lacks. */
    private void readBack(GridPoint point, PointTally tally, int saved) throws IOException {
        output.tallies().mergeInto(tally, TallyFiles.ordinary(grid, point), saved);
        int rows = stored.trials(point);
        int both = Math.min(saved, rows);
        for (Iterable<Span> spans : List.of(point.spans(0, both), point.spans(both, rows - both))) {
            for (Span span : spans) {
                Scores scores = stored.read(span);
                if (span.firstTrial() >= saved) {
                    tally.add(SpanResult.of(scores));
                }
                pass(new SpanReport(span, null, scores, RowText.of(scores)));
                advance(point, span, false);
            }
        }
        advance(point, point.span(both, saved - both), false);
    }

    /** A checkpoint is only ever of whole trials. A run that is stopped, or that loses its nodes, writes a last one. */
    private void simulate(GridPoint point, PointTally tally) throws IOException {
        boolean whole = false;
        try {
            while (tally.trials() < grid.trials()) {
                handOut();
                SpanReport report = pending.take(() -> show(true));
                tally.merge(report.requireTally());
                pass(report);
                whole = point.trialsEndedBy(report.span()) > 0;
                if (whole && tally.trials() < grid.trials() && output.isCheckpointDue()) {
                    checkpoint(point, tally);
                }
                advance(point, report.span(), true);
            }
        } catch (Failure stop) {
            if (whole && !(stop.getCause() instanceof IOException)) {
                checkpoint(point, tally);
            }
            throw stop;
        }
    }

    private void checkpoint(GridPoint point, PointTally tally) throws IOException {
        output.tallies().checkpoint(TallyFiles.ordinary(grid, point), tally.trials(), tally);
    }

    private void pass(SpanReport report) throws IOException {
        RowText text = report.text();
        Scores rows = report.rows();
        if (text != null) {
            output.write(files -> files.add(report.span().point(), text));
        }
        if (rows != null) {
            output.write(files -> files.addDetails(rows));
        }
        if (rows != null && output.watcher().wantsRows()) {
            output.watcher().rows(rows);
        }
    }

    private void advance(GridPoint point, Span span, boolean fresh) {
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
            int done = Math.max(stored.trials(point), saved(point));
            if (done < grid.trials()) {
                int lanes = runner.lanes();
                int pieces = lanes == 1 || grid.points().size() - handedPoint > 4 * lanes ? 1 : 2 * lanes;
                int kept = Math.max(done, Math.min(output.keptTrials(grid), grid.trials()));
                for (Span trials : List.of(
                        point.span(done, kept - done).wanting(new Span.Wanted(grid.trials(), 0, true, wantsValues())),
                        point.span(kept, grid.trials() - kept)
                                .wanting(new Span.Wanted(grid.trials(), 0, false, wantsValues())))) {
                    pending.offer(scenarioAt(handedPoint), trials, (grid.trials() - 1) / pieces + 1);
                }
            }
        }
    }

    private static double work(GridPoint point) {
        return point.servers() + point.sizes().batch();
    }
}
