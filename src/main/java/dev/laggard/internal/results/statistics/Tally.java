package dev.laggard.internal.results.statistics;

import dev.laggard.internal.engine.rows.Scores;
import dev.laggard.internal.engine.rows.SpanResult;
import dev.laggard.internal.engine.rows.TrialColumn;
import dev.laggard.internal.model.tasks.CodePoints;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.statistics.descriptive.Mean;
import org.jspecify.annotations.Nullable;

/** Adds up one scheme's rounds at one point. {@link SummaryColumn} reads its figures off these fields. */
final class Tally {
    final GridPoint point;
    final Moments error = new Moments();
    final Quantiles errors;
    final Mean agreement = Mean.create();
    final Mean accuracy = Mean.create();
    final Mean wrong = Mean.create();
    final Mean attempts = Mean.create();
    final Optional<TrainingTally> training;
    final Mean latency = Mean.create();
    final Moments latencyByTrial = new Moments();
    final Quantiles latencies;
    final Load load;
    final RunLengths longestRuns = new RunLengths();
    final RunLengths outputRuns = new RunLengths();

    /** Each trial's mean error, or none if they are not kept. */
    final double[] trialErrors;

    private final int scheme;
    private final Supplier<Optional<CodePoints>> codePoints;
    private final TrialMeans errorByTrial;
    private final TrialMeans trialLatencies;
    private @Nullable OutputRun outputRunLaw;
    private long rounds;
    private long tasks;
    private long stragglers;
    private long successes;

    private final int exactFrom;
    private Symptoms.Worst worstExact = new Symptoms.Worst(0, 0, 0);

    Tally(GridPoint point, int scheme, int trials, boolean keepsTrials, Supplier<Optional<CodePoints>> codePoints) {
        this.point = point;
        this.codePoints = codePoints;
        this.scheme = scheme;
        exactFrom = point.schemes().get(scheme).exactFrom();
        errors = new Quantiles((long) trials * point.countedRounds());
        latencies = new Quantiles((long) trials * point.countedRounds());
        load = new Load(point);
        training = point.training().map(TrainingTally::new);
        trialLatencies = new TrialMeans(point.countedRounds(), latencyByTrial::add);
        trialErrors = new double[keepsTrials ? trials : 0];
        errorByTrial = new TrialMeans(point.countedRounds(), mean -> {
            if (keepsTrials) {
                trialErrors[error.count()] = mean;
            }
            error.add(mean);
        });
    }

    /** Takes what a span has beside its rows. */
    void addLoads(SpanResult result) {
        load.addServers(
                result.loads()[scheme], point.countedRounds(result.rows().span()));
    }

    /** Takes any round. One of the warm-up enters no figure but those of training. */
    void add(int round, Scores scores, int row) {
        if (training.isPresent()) {
            training.get().add(round, scores, row);
        }
        if (round >= point.timing().warmUp()) {
            count(round, scores, row);
        }
    }

    private void count(int round, Scores scores, int row) {
        if (point.columns().has(TrialColumn.ACCURACY)
                && (training.isEmpty() || point.training().orElseThrow().measures(round))) {
            accuracy.accept(scores.get(row, TrialColumn.ACCURACY));
        }
        if (point.columns().has(TrialColumn.WRONG)) {
            wrong.accept(scores.get(row, TrialColumn.WRONG));
        }
        if (point.columns().has(TrialColumn.ATTEMPTS)) {
            attempts.accept(scores.get(row, TrialColumn.ATTEMPTS));
        }
        double mse = scores.get(row, TrialColumn.MSE);
        rounds++;
        outputRunLaw = null;
        errorByTrial.add(mse);
        errors.add(mse);
        successes += mse <= point.goals().targetMse() ? 1 : 0;
        agreement.accept(scores.get(row, TrialColumn.AGREEMENT));
        double latencyMs = scores.get(row, TrialColumn.LATENCY_MS);
        latency.accept(latencyMs);
        latencies.add(latencyMs);
        trialLatencies.add(latencyMs);
        load.add(round, scores, row);
        if (scores.get(row, TrialColumn.REPLIES) >= exactFrom
                && mse > worstExact.mse()
                && scores.get(row, TrialColumn.MISSING) == 0) {
            worstExact = new Symptoms.Worst(scores.trial(row), round, mse);
        }
        long late = (long) scores.get(row, TrialColumn.STRAGGLERS);
        tasks += (long) scores.get(row, TrialColumn.REPLIES) + late;
        stragglers += late;
        longestRuns.add(scores.get(row, TrialColumn.LONGEST_RUN));
        outputRuns.add(scores.get(row, TrialColumn.OUTPUT_RUN));
    }

    Symptoms symptoms() {
        return new Symptoms(
                load.overload(),
                Math.max(load.servers.pastClock(), load.endlessRounds()),
                Optional.of(worstExact).filter(worst -> worst.mse() > 0));
    }

    double stragglerRate() {
        return (double) stragglers / tasks;
    }

    double success() {
        return Double.isNaN(point.goals().targetMse()) ? Double.NaN : (double) successes / rounds;
    }

    Optional<LongestRun> longestRunLaw() {
        int places = point.schemes().get(scheme).runPlaces();
        return places == 0 ? Optional.empty() : Optional.of(new LongestRun(places, stragglerRate()));
    }

    Optional<OutputRun> outputRunLaw() {
        if (outputRunLaw == null && !Double.isNaN(outputRuns.mean())) {
            outputRunLaw = codePoints
                    .get()
                    .map(points -> new OutputRun(points, stragglerRate()))
                    .orElse(null);
        }
        return Optional.ofNullable(outputRunLaw);
    }
}
