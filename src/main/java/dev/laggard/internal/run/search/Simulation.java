package dev.laggard.internal.run.search;

import static java.util.Objects.requireNonNull;

import dev.laggard.internal.engine.rows.Span;
import dev.laggard.internal.results.folder.SearchFiles;
import dev.laggard.internal.results.statistics.FoundRow;
import dev.laggard.internal.results.statistics.GridPoint;
import dev.laggard.internal.results.statistics.SoloTally;
import dev.laggard.internal.results.statistics.Symptoms;
import dev.laggard.internal.run.prepare.PendingSpans;
import dev.laggard.internal.run.prepare.Plantability;
import dev.laggard.internal.run.prepare.SpanRunner;
import dev.laggard.internal.run.prepare.Study;
import dev.laggard.internal.scenario.plan.Point;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/** Runs one scheme's trials at any value of the searched setting, all on the same seed, on a study's lanes or nodes. */
final class Simulation {
    /** Is told how far a value's trials have come. */
    interface Progress {
        void at(double value, int trials);
    }

    private final SchemeSearch search;
    private final Study study;
    private final SpanRunner runner;
    private final Progress progress;
    private final Map<Double, Symptoms> symptoms = new HashMap<>();

    Simulation(SchemeSearch search, Study study, SpanRunner runner, Progress progress) {
        this.search = search;
        this.study = study;
        this.runner = runner;
        this.progress = progress;
    }

    /** How many values are worth running at once. */
    int atOnce() {
        return PendingSpans.atOnce(runner);
    }

    /** One value's trials so far. */
    final class Series {
        final Point point;
        final double value;
        private final PendingSpans spans = new PendingSpans(study, runner);
        private int offered;
        private final int patterns;
        private final Span.Wanted wanted;
        private final SoloTally tally;

        /**
         * Begins them, from the first.
         *
         * @param most the most trials that will be asked for
         * @param sections how many sections to deal them into, if any
         * @param meanOnly whether only the mean error is wanted, so that they may be planted
         */
        Series(double value, int most, int sections, boolean meanOnly) {
            this.value = value;
            point = search.add(value, notAnAnswerYet -> {});
            patterns = meanOnly && Plantability.obstacle(point, 0).isEmpty()
                    ? point.sampling().patterns()
                    : 0;
            wanted = new Span.Wanted(most, sections, false, false);
            tally = new SoloTally(point, most, sections, patterns > 0);
        }

        /** Sets the workers going on its trials, up to this many. */
        Series start(int trials) {
            spans.offer(
                    point,
                    new Span(
                            point.index(),
                            0,
                            patterns,
                            offered,
                            trials - offered,
                            0,
                            point.timing().rounds(),
                            wanted));
            offered = trials;
            return this;
        }

        /** Runs on until there are this many trials. */
        SoloTally runTo(int trials) {
            start(trials);
            while (!spans.isEmpty()) {
                tally.merge(spans.take(() -> progress.at(value, tally.trials())).requireTally());
                progress.at(value, tally.trials());
            }
            symptoms.put(value, tally.symptoms());
            return tally;
        }
    }

    /** What the trials of a value that was tried showed. */
    Symptoms symptoms(double value) {
        return requireNonNull(symptoms.get(value));
    }

    /** Runs the scenario's own number of trials at an answer, as {@code run} would. */
    void writeEstimates(FoundRow answer, SearchFiles files) throws IOException {
        Point point = search.add(answer.value(), shown -> {});
        PendingSpans spans = new PendingSpans(study, runner);
        spans.offer(point, GridPoint.of(point).span(0, search.usualTrials()));
        while (!spans.isEmpty()) {
            files.addEstimates(
                    answer,
                    spans.take(() -> progress.at(answer.value(), 0)).requireRows(),
                    point.workload().outputLength());
        }
    }
}
