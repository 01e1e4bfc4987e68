package dev.laggard.internal.run.trials;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.engine.rows.Scores;
import dev.laggard.internal.engine.rows.Span;
import dev.laggard.internal.engine.rows.TrialColumn;
import dev.laggard.internal.model.workload.Functions;
import dev.laggard.internal.present.answer.RunFigures;
import dev.laggard.internal.results.folder.StoredTrials;
import dev.laggard.internal.results.statistics.Grid;
import dev.laggard.internal.results.statistics.GridPoint;
import dev.laggard.internal.results.statistics.SampleMean;
import dev.laggard.internal.results.statistics.StopRule;
import dev.laggard.internal.results.statistics.SummaryRow;
import dev.laggard.internal.results.statistics.TrialMeans;
import dev.laggard.internal.run.prepare.PendingSpans;
import dev.laggard.internal.run.prepare.Plantability;
import dev.laggard.internal.run.prepare.SpanRunner;
import dev.laggard.internal.run.prepare.Study;
import dev.laggard.internal.scenario.plan.Point;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Gives each mean that is not precise yet more trials until it is, one mean after another. */
final class ExtraTrials {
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
        for (int row : wanting) {
            Series series = new Series(rows.get(row), row % grid.labels().size());
            figures.refine(row, series.run(figures.trialErrors(row)), series.planted);
            meansDone++;
        }
    }

    private static String method(int patterns) {
        return patterns == 0 ? "plain trials" : "planted trials of " + Numbers.count(patterns, "pattern");
    }

    /** One mean's extra trials. */
    private final class Series {
        private final SummaryRow ordinary;
        private final GridPoint point;
        private final int scheme;
        private final String name;
        private final Point settings;
        /** 0 for plain trials. */
        private final int patterns;

        private final boolean planted;
        private final StopRule rule;

        Series(SummaryRow ordinary, int scheme) throws IOException {
            this.ordinary = ordinary;
            this.scheme = scheme;
            point = grid.points().get(ordinary.point());
            name = grid.describe(ordinary);
            settings = study.points().get(point.index());
            patterns = choosePatterns();
            planted = patterns > 0;
            rule = new StopRule(grid.precision(), point.goals().ratesFloor(), planted, grid.trials());
        }

        /** A stored mean goes on by the method that began it, so that all of its rows stay true. */
        private int choosePatterns() throws IOException {
            Optional<String> obstacle = Plantability.obstacle(settings, scheme);
            if (obstacle.isPresent() && settings.sampling().patterns() > 1) {
                warnOnce.accept("patterns does nothing for " + Causes.shorten(ordinary.scheme()) + " where "
                        + obstacle.get() + ": such a mean cannot be planted.");
            }
            int fresh = obstacle.isEmpty() ? settings.sampling().patterns() : 0;
            int begun = stored.extraTrials(point.index(), scheme) > 0 ? stored.patterns(point.index(), scheme) : fresh;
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

        SampleMean run(double[] trialErrors) throws IOException {
            if (!planted && grid.trials() >= grid.precision().maxTrials()) {
                return checked(ordinary.error());
            }
            output.write(files -> files.addMethod(point.index(), scheme, patterns));
            while (!rule.isOver() && rule.trials() < stored.extraTrials(point.index(), scheme)) {
                StoredTrials.Extra extra = stored.readExtra(point.index(), scheme, rule.trials());
                add(extra.weight(), extra.mse());
                output.keepUp();
            }
            while (!planted && !rule.isOver() && rule.trials() < trialErrors.length) {
                add(1, trialErrors[rule.trials()]);
            }
            simulate();
            return checked(rule.mean());
        }

        /** Trials past the stop are waited for and dropped, so that how far the workers ran ahead changes nothing. */
        private void simulate() throws IOException {
            Point alone = settings.alone(scheme);
            PendingSpans pending = new PendingSpans(study, runner);
            List<Double> means = new ArrayList<>();
            TrialMeans byTrial = new TrialMeans(point.countedRounds(), means::add);

            int handed = rule.trials();
            while (!rule.isOver()) {
                if (pending.wantsMore() && handed < rule.worthStarting()) {
                    int more = rule.worthStarting() - handed;
                    pending.offer(alone, new Span(point.index(), scheme, patterns, handed, more, 0, point.rounds()));
                    handed += more;
                }
                Scores scores = pending.take(this::show).rows();
                for (int row = 0; row < scores.rows() && !rule.isOver(); row++) {
                    if (scores.round(row) >= point.timing().warmUp()) {
                        byTrial.add(scores.get(row, TrialColumn.MSE));
                    }
                    if (!means.isEmpty()) {
                        add(scores.weight(row), means.remove(0));
                    }
                }
                show();
            }
            pending.offer(List.of());
            while (!pending.isEmpty()) {
                pending.take(this::show);
            }
        }

        private void add(double weight, double mse) throws IOException {
            output.write(files -> files.addExtra(point.index(), scheme, rule.trials(), weight, mse));
            rule.add(StopRule.weighted(weight, mse));
        }

        private void show() {
            output.watcher().means(meansDone, name, rule.trials(), rule.isOver() ? rule.trials() : rule.expected());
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
