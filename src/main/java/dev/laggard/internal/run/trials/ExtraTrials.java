package dev.laggard.internal.run.trials;

import static java.util.Objects.requireNonNull;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.engine.rows.Span;
import dev.laggard.internal.engine.rows.SpanReport;
import dev.laggard.internal.model.workload.Functions;
import dev.laggard.internal.present.answer.RunFigures;
import dev.laggard.internal.results.folder.StoredTrials;
import dev.laggard.internal.results.folder.TallyFiles;
import dev.laggard.internal.results.statistics.Grid;
import dev.laggard.internal.results.statistics.GridPoint;
import dev.laggard.internal.results.statistics.MeanTally;
import dev.laggard.internal.results.statistics.SampleMean;
import dev.laggard.internal.results.statistics.StopRule;
import dev.laggard.internal.results.statistics.SummaryRow;
import dev.laggard.internal.run.prepare.PendingSpans;
import dev.laggard.internal.run.prepare.Plantability;
import dev.laggard.internal.run.prepare.SpanRunner;
import dev.laggard.internal.run.prepare.Study;
import dev.laggard.internal.scenario.plan.Point;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Gives each mean that is not precise yet more trials until it is. A mean must wait for each look at its trials, so where there are many
 * lanes, several are under way at once. Their rows are still written one mean after another.
 */
final class ExtraTrials {

    /** No further mean is begun while this many rows wait for an earlier one to end. */
    private static final int MOST_WAITING_ROWS = 1 << 22;

    private final Study study;
    private final Grid grid;
    private final SpanRunner runner;
    private final StoredTrials stored;
    private final RowSink output;
    private final Consumer<String> warnOnce;
    private int meansDone;

    ExtraTrials(Study study, SpanRunner runner, StoredTrials stored, RowSink output) {
        this.study = study;
        this.grid = study.grid();
        this.runner = runner;
        this.stored = stored;
        this.output = output;
        warnOnce = Causes.once(output.watcher()::warn);
    }

    void refine(RunFigures figures) throws IOException {
        List<SummaryRow> rows = figures.summaries();
        int[] wanting = IntStream.range(0, rows.size())
                .filter(row -> StopRule.needsMore(rows.get(row).error(), grid.precision()))
                .toArray();
        meansDone = rows.size() - wanting.length;
        PendingSpans pending = new PendingSpans(study, runner);
        Map<List<Integer>, Series> open = new LinkedHashMap<>();
        for (int next = 0; next < wanting.length || !open.isEmpty(); ) {
            long waiting = open.values().stream()
                    .mapToLong(series -> series.waitingRows)
                    .sum();
            long running =
                    open.values().stream().filter(series -> !series.isOver()).count();
            if (next < wanting.length
                    && (open.isEmpty() || (running < PendingSpans.atOnce(runner) && waiting < MOST_WAITING_ROWS))) {
                Series series = new Series(wanting[next], rows.get(wanting[next++]), open.isEmpty());
                open.put(List.of(series.point.index(), series.scheme), series);
                series.offer(pending);
            } else if (first(open).isOver()) {
                Series done =
                        requireNonNull(open.remove(List.of(first(open).point.index(), first(open).scheme)));
                figures.refine(done.row, done.end(), done.planted);
                meansDone++;
            } else {
                takeNext(pending, open);
            }
        }
        while (!pending.isEmpty()) {
            pending.take(output::keepUp);
        }
    }

    private static Series first(Map<List<Integer>, Series> open) {
        return open.values().iterator().next();
    }

    /** Trials past a stop are dropped, so that how far the workers ran ahead changes nothing. */
    private void takeNext(PendingSpans pending, Map<List<Integer>, Series> open) throws IOException {
        first(open).writeRows();
        SpanReport report = pending.take(first(open)::show);
        Series series = open.get(List.of(report.span().point(), report.span().extraOf()));
        if (series != null && !series.isOver()) {
            series.take(report);
            series.offer(pending);
        }
        first(open).show();
        if (output.isCheckpointDue()) {
            for (Series each : open.values()) {
                each.save();
            }
        }
    }

    private static String method(int patterns) {
        return patterns == 0 ? "plain trials" : "planted trials of " + Numbers.count(patterns, "pattern");
    }

    /** One mean's extra trials. */
    private final class Series {
        private final int row;
        private final SummaryRow ordinary;
        private final GridPoint point;
        private final int scheme;
        private final String name;
        private final Point settings;
        /** 0 for plain trials. */
        private final int patterns;

        private final boolean planted;
        private final StopRule rule;
        private final TallyFiles.Key key;

        /** Whether its ordinary trials are already as many as it may have. */
        private final boolean exhausted;

        /** Its rows that are yet to be written: weights and errors. */
        private final Queue<double[]> unwritten = new ArrayDeque<>();

        private MeanTally tally;
        private long waitingRows;
        private int written = -1;
        private int handed;
        private boolean midTrial;

        /** It takes up whatever the folder has of it. Only the {@code first} that is open may write. */
        Series(int row, SummaryRow ordinary, boolean first) throws IOException {
            this.row = row;
            this.ordinary = ordinary;
            scheme = row % grid.labels().size();
            point = grid.points().get(ordinary.point());
            name = grid.describe(ordinary);
            settings = study.points().get(point.index());
            patterns = choosePatterns();
            planted = patterns > 0;
            rule = new StopRule(grid.precision(), point.goals().ratesFloor(), planted, grid.trials());
            key = new TallyFiles.Key(point.index(), scheme, patterns);
            tally = new MeanTally(point);
            exhausted = !planted && grid.trials() >= grid.precision().maxTrials();
            readBack(first);
            handed = tally.trials();
        }

        /** A stored mean goes on by the method that began it, so that all of its rows stay true. */
        private int choosePatterns() throws IOException {
            Optional<String> obstacle = Plantability.obstacle(settings, scheme);
            if (obstacle.isPresent() && settings.sampling().patterns() > 1) {
                warnOnce.accept("patterns does nothing for " + Causes.shorten(ordinary.scheme()) + " where "
                        + obstacle.get() + ": such a mean cannot be planted.");
            }
            int fresh = obstacle.isEmpty() ? settings.sampling().patterns() : 0;
            int begun = stored.extraTrials(point.index(), scheme) > 0
                            || (!grid.keepsAll() && stored.hasMethod(point.index(), scheme))
                    ? stored.patterns(point.index(), scheme)
                    : fresh;
            if (begun > 0 && obstacle.isPresent()) {
                throw new Failure("The folder has planted trials of " + name + ", which cannot be planted, since "
                        + obstacle.get() + ". Its files have been edited: use --overwrite to start again.");
            }
            if (begun != fresh) {
                warnOnce.accept("Means that were begun with " + method(begun) + " go on that way. To get "
                        + method(fresh) + " for them, run into a new folder.");
            }
            return begun;
        }

        boolean isOver() {
            return exhausted || rule.isOver();
        }

        /** Its stored rows come first, and then, look by look, its tallies of the trials that have none. */
        private void readBack(boolean first) throws IOException {
            tally.keepRows(true);
            while (!isOver() && tally.trials() < stored.extraTrials(point.index(), scheme)) {
                StoredTrials.Extra extra = stored.readExtra(point.index(), scheme, tally.trials());
                tally.add(extra.weight(), extra.mse());
                rule.look(tally);
                if (first && tally.trials() % (1 << 12) == 0) {
                    queueRows();
                    writeRows();
                    output.keepUp();
                }
            }
            queueRows();
            while (!isOver() && tally.trials() >= grid.keptTrials()) {
                int saved = output.tallies().trials(key, rule.lookBeyond(tally.trials()));
                if (saved <= tally.trials()) {
                    break;
                }
                tally = new MeanTally(point);
                output.tallies().mergeInto(tally, key, saved);
                rule.look(tally);
            }
        }

        /** Offers the trials that are worth starting. No span passes a look, or the last trial that is kept. */
        void offer(PendingSpans pending) {
            int kept = output.keptTrials(grid);
            while (!isOver() && handed < rule.worthStarting()) {
                int end = Math.min(
                        Math.min(rule.worthStarting(), rule.lookBeyond(handed)),
                        handed < kept ? kept : Integer.MAX_VALUE);
                pending.offer(
                        settings.alone(scheme),
                        new Span(
                                point.index(),
                                scheme,
                                patterns,
                                handed,
                                end - handed,
                                0,
                                point.rounds(),
                                new Span.Wanted(grid.precision().maxTrials(), 0, handed < kept, false)));
                handed = end;
            }
        }

        void take(SpanReport report) throws IOException {
            int look = rule.lookBeyond(tally.trials());
            tally.keepRows(report.span().wanted().kept());
            tally.merge(report.requireTally());
            midTrial = point.trialsEndedBy(report.span()) == 0;
            queueRows();
            rule.look(tally);
            if (tally.trials() == look) {
                save();
            }
        }

        void save() throws IOException {
            if (!midTrial && tally.trials() > grid.keptTrials()) {
                output.tallies().add(key, tally.trials(), tally);
            }
        }

        private void queueRows() {
            double[] rows = tally.takeRows();
            unwritten.add(rows);
            waitingRows += rows.length / 2;
        }

        void writeRows() throws IOException {
            if (written < 0) {
                output.write(files -> files.addMethod(point.index(), scheme, patterns));
                written = 0;
            }
            for (double[] rows = unwritten.poll(); rows != null; rows = unwritten.poll()) {
                double[] own = rows;
                output.write(files -> {
                    for (int i = 0; i < own.length; i += 2) {
                        files.addExtra(point.index(), scheme, written++, own[i], own[i + 1]);
                    }
                });
            }
            waitingRows = 0;
        }

        SampleMean end() throws IOException {
            if (exhausted) {
                return checked(ordinary.error());
            }
            writeRows();
            save();
            show();
            return checked(tally.mean());
        }

        void show() {
            output.watcher().means(meansDone, name, tally.trials(), isOver() ? tally.trials() : rule.expected());
            output.keepUp();
        }

        private SampleMean checked(SampleMean mean) {
            String subject = "The mean error of " + name;
            if (Double.isInfinite(mean.mean())) {
                output.watcher().warn(subject + " is Infinity, since an estimate was not finite in an extra trial.");
            } else if (!rule.isEnough(mean)) {
                output.watcher()
                        .warn(subject + " stopped at max-trials = "
                                + Numbers.grouped(grid.precision().maxTrials()) + ", and "
                                + (mean.isSettled()
                                        ? "is known only to " + Numbers.rounded(100 * mean.relativeMargin(), 2) + "%"
                                        : mean.mean() == 0
                                                ? "no error was seen"
                                                : mean.sd() == 0 ? "every trial gave the same" : "has not settled")
                                + ". To go on, raise max-trials and --resume."
                                + (patterns == 1
                                                && Functions.mayBeCostly(
                                                        settings.workload().function())
                                        ? " Where the function is costly, a new run with patterns = 16 gets there sooner: it decodes each batch 16 times."
                                        : ""));
            } else if (planted) {
                Plantability.doubt(settings, grid.precision())
                        .ifPresent(doubt -> output.watcher().warn(subject + doubt));
            }
            return mean;
        }
    }
}
