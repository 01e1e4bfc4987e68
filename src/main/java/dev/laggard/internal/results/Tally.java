package dev.laggard.internal.results;

import dev.laggard.internal.coding.Score;
import dev.laggard.internal.theory.Intervals;
import dev.laggard.internal.theory.LongestRun;
import dev.laggard.results.Summary;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.statistics.descriptive.IntVariance;
import org.apache.commons.statistics.descriptive.Mean;

/** Adds up one scheme's rounds at one point. */
final class Tally {
    private final Grid grid;
    private final GridPoint point;
    private final int scheme;
    private final Estimate mse;
    private final Quantiles mseQuantiles;
    private final Mean agreement = Mean.create();
    private final Mean latency = Mean.create();
    private final Quantiles latencyQuantiles;
    private final IntVariance runs = IntVariance.create();
    private long[] runCounts = new long[1];
    private long rounds;
    private long tasks;
    private long stragglers;
    private long successes;

    Tally(Grid grid, GridPoint point, int scheme) {
        this.grid = grid;
        this.point = point;
        this.scheme = scheme;
        mse = new Estimate(point.rounds());
        mseQuantiles = new Quantiles((long) grid.trials() * point.rounds());
        latencyQuantiles = new Quantiles((long) grid.trials() * point.rounds());
    }

    void add(Score score) {
        rounds++;
        mse.add(score.mse());
        mseQuantiles.add(score.mse());
        agreement.accept(score.agreement());
        latency.accept(score.latencyMillis());
        latencyQuantiles.add(score.latencyMillis());
        tasks += score.replies() + score.stragglers();
        stragglers += score.stragglers();
        successes += score.mse() <= point.goals().targetMse() ? 1 : 0;
        runs.accept(score.longestRun());
        if (score.longestRun() >= runCounts.length) {
            runCounts = Arrays.copyOf(runCounts, score.longestRun() + 1);
        }
        runCounts[score.longestRun()]++;
    }

    Figures figures() {
        double rate = (double) stragglers / tasks;
        Optional<LongestRun> law = point.law(scheme, rate);
        double[] errors = mseQuantiles.at(0.5, 0.95, 0.99);
        double success = grid.hasTarget() ? (double) successes / rounds : Double.NaN;
        double totalRuns = (double) IntStream.range(0, runCounts.length)
                .mapToLong(length -> length * runCounts[length])
                .sum();
        Summary summary = new SummaryRow(
                point.index(),
                grid.swept(point),
                grid.labels().get(scheme),
                mse.trials(),
                mse.mean(),
                Math.max(0, mse.mean() - mse.margin()),
                mse.mean() + mse.margin(),
                errors[0],
                errors[1],
                errors[2],
                agreement.getAsDouble(),
                rate,
                totalRuns / rounds,
                rounds > 1 ? runs.getAsDouble() : Double.NaN,
                law.map(LongestRun::approximateMean).orElse(Double.NaN),
                law.map(LongestRun::approximateVariance).orElse(Double.NaN),
                latency.getAsDouble(),
                latencyQuantiles.at(0.99)[0],
                success,
                Intervals.wilsonLow(success, mse.trials()));
        return new Figures(
                summary,
                Arrays.stream(runCounts)
                        .mapToDouble(count -> (double) count / rounds)
                        .toArray(),
                law);
    }
}
