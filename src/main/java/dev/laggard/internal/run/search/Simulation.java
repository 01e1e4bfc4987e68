package dev.laggard.internal.run.search;

import static java.util.Objects.requireNonNull;

import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.engine.rows.Scores;
import dev.laggard.internal.engine.rows.Span;
import dev.laggard.internal.results.statistics.GridPoint;
import dev.laggard.internal.results.statistics.SoloTally;
import dev.laggard.internal.results.statistics.Symptoms;
import dev.laggard.internal.run.prepare.PendingSpans;
import dev.laggard.internal.run.prepare.Plantability;
import dev.laggard.internal.scenario.plan.Point;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** One search's trials, on a study's lanes or nodes. */
final class Simulation implements Experiment {
    /** Is told how far a value's trials have come. */
    interface Progress {
        void at(double value, int trials);
    }

    private final SchemeSearch search;
    private final PendingSpans spans;
    private final Progress progress;
    private final Map<Double, Symptoms> symptoms = new HashMap<>();

    Simulation(SchemeSearch search, PendingSpans spans, Progress progress) {
        this.search = search;
        this.spans = spans;
        this.progress = progress;
    }

    @Override
    public Series begin(double value, int most, int sections, boolean meanOnly) {
        Point point = search.add(value, notAnAnswerYet -> {});
        int patterns = meanOnly && Plantability.obstacle(point, 0).isEmpty() ? point.patterns() : 0;
        SoloTally tally = new SoloTally(point, most, sections, patterns > 0);
        return new Series() {
            @Override
            public Point point() {
                return point;
            }

            @Override
            public SoloTally runTo(int trials) {
                Span more = new Span(
                        point.index(),
                        0,
                        patterns,
                        tally.trials(),
                        trials - tally.trials(),
                        0,
                        point.timing().rounds());
                run(value, point, more, tally::add);
                symptoms.put(value, tally.symptoms());
                return tally;
            }
        };
    }

    /** What the trials of a value that was tried showed. */
    Symptoms symptoms(double value) {
        return requireNonNull(symptoms.get(value));
    }

    /** Runs the scenario's own number of trials at a value, as {@code run} would. */
    void ordinary(double value, BiConsumer<Point, Scores> taker) {
        Point point = search.add(value, shown -> {});
        run(value, point, GridPoint.of(point).span(0, search.usualTrials()), scores -> taker.accept(point, scores));
    }

    private void run(double value, Point point, Span trials, Consumer<Scores> taker) {
        int done = trials.firstTrial();
        try {
            spans.offer(point, trials);
            while (!spans.isEmpty()) {
                int before = done;
                Scores scores = spans.take(() -> progress.at(value, before));
                taker.accept(scores);
                done = scores.span().endTrial();
                progress.at(value, done);
            }
        } catch (InterruptedException e) {
            throw Failure.ofRun(e);
        }
    }
}
