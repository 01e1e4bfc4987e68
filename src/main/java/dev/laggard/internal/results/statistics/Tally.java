package dev.laggard.internal.results.statistics;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import dev.laggard.internal.engine.rows.Scores;
import dev.laggard.internal.engine.rows.SpanResult;
import dev.laggard.internal.engine.rows.TrialColumn;
import dev.laggard.internal.model.tasks.CodePoints;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Adds up one scheme's rounds at one point. {@link SummaryColumn} reads its figures off these fields. */
final class Tally extends Parts {

    /** Of the rounds that the scheme claims to be exact, the first with the largest error. */
    private static final class WorstExact implements Part {
        Symptoms.Worst round = new Symptoms.Worst(0, 0, 0);

        @Override
        public void write(Output out) {
            out.writeInt(round.trial());
            out.writeInt(round.round());
            out.writeDouble(round.mse());
        }

        @Override
        public void merge(Input in) {
            Symptoms.Worst later = new Symptoms.Worst(in.readInt(), in.readInt(), in.readDouble());
            round = later.mse() > round.mse() ? later : round;
        }
    }

    final GridPoint point;
    final Moments error = part("error", new Moments());
    final Quantiles errors;
    final Sum agreement = part("agreement", new Sum());
    final Sum accuracy = part("accuracy", new Sum());
    final Sum wrong = part("wrong", new Sum());
    final Sum attempts = part("attempts", new Sum());
    final Optional<TrainingTally> training;
    final Sum latency = part("latency", new Sum());
    final Moments latencyByTrial = part("trial latency", new Moments());
    final Quantiles latencies;
    final Load load;
    final RunLengths longestRuns = new RunLengths();
    final RunLengths outputRuns = new RunLengths();
    private final int scheme;
    private final int exactFrom;
    private final Supplier<Optional<CodePoints>> codePoints;
    private final TrialMeans errorByTrial;
    private final TrialMeans trialLatencies;
    private final Count replies = part("replies", new Count());
    private final Count stragglers = part("stragglers", new Count());
    private final Count successes = part("successes", new Count());
    private final WorstExact worstExact = part("worst", new WorstExact());
    private @Nullable OutputRun outputRunLaw;

    /** It will have at most so many {@code trials}, which says whether its quantiles can be exact. */
    Tally(GridPoint point, int scheme, int trials, Supplier<Optional<CodePoints>> codePoints) {
        this.point = point;
        this.codePoints = codePoints;
        this.scheme = scheme;
        exactFrom = point.schemes().get(scheme).exactFrom();
        errors = part("errors", new Quantiles((long) trials * point.countedRounds()));
        latencies = part("latencies", new Quantiles((long) trials * point.countedRounds()));
        load = part("load", new Load(point));
        training = point.training().map(schedule -> part("training", new TrainingTally(schedule)));
        trialLatencies = part("open latency", new TrialMeans(point.countedRounds(), latencyByTrial::add));
        errorByTrial = part("open error", new TrialMeans(point.countedRounds(), error::add));
        part("longest runs", longestRuns.counts);
        part("output runs", outputRuns.counts);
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
        if (training.isEmpty() || point.training().orElseThrow().measures(round)) {
            accuracy.add(scores.get(row, TrialColumn.ACCURACY));
        }
        wrong.add(scores.get(row, TrialColumn.WRONG));
        attempts.add(scores.get(row, TrialColumn.ATTEMPTS));
        agreement.add(scores.get(row, TrialColumn.AGREEMENT));
        double mse = scores.get(row, TrialColumn.MSE);
        errorByTrial.add(mse);
        errors.add(mse);
        successes.addIf(mse <= point.goals().targetMse());
        double latencyMs = scores.get(row, TrialColumn.LATENCY_MS);
        latency.add(latencyMs);
        latencies.add(latencyMs);
        trialLatencies.add(latencyMs);
        load.add(round, scores, row);
        if (scores.get(row, TrialColumn.REPLIES) >= exactFrom
                && mse > worstExact.round.mse()
                && scores.get(row, TrialColumn.MISSING) == 0) {
            worstExact.round = new Symptoms.Worst(scores.trial(row), round, mse);
        }
        replies.add((long) scores.get(row, TrialColumn.REPLIES));
        stragglers.add((long) scores.get(row, TrialColumn.STRAGGLERS));
        longestRuns.add(scores.get(row, TrialColumn.LONGEST_RUN));
        outputRuns.add(scores.get(row, TrialColumn.OUTPUT_RUN));
    }

    Symptoms symptoms() {
        return new Symptoms(
                load.overload(latency.mean(), stragglers.get() > 0),
                load.pastClock(),
                Optional.of(worstExact.round).filter(worst -> worst.mse() > 0));
    }

    double stragglerRate() {
        return (double) stragglers.get() / (replies.get() + stragglers.get());
    }

    double success() {
        return Double.isNaN(point.goals().targetMse()) ? Double.NaN : (double) successes.get() / latency.count();
    }

    Optional<LongestRun> longestRunLaw() {
        int places = point.schemes().get(scheme).runPlaces();
        return places == 0 ? Optional.empty() : Optional.of(new LongestRun(places, stragglerRate()));
    }

    Optional<OutputRun> outputRunLaw() {
        if ((outputRunLaw == null || outputRunLaw.p() != stragglerRate()) && !Double.isNaN(outputRuns.mean())) {
            outputRunLaw = codePoints
                    .get()
                    .map(points -> new OutputRun(points, stragglerRate()))
                    .orElse(null);
        }
        return Optional.ofNullable(outputRunLaw);
    }
}
