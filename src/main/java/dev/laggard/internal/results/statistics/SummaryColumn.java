package dev.laggard.internal.results.statistics;

import static dev.laggard.internal.engine.rows.Column.Type.FLAG;
import static dev.laggard.internal.engine.rows.Column.Type.WHOLE;

import dev.laggard.internal.engine.rows.Column;
import dev.laggard.internal.engine.rows.Figures;
import dev.laggard.internal.engine.rows.TrialColumn;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The figures of {@code summary.csv}. A new one goes last. */
@SuppressWarnings("ImmutableEnumChecker") // The functions keep no state.
public enum SummaryColumn implements Column {
    TRIALS(WHOLE, tally -> tally.error.count(), "The ordinary trials"),
    MSE_MEAN(ofMean(SampleMean::mean), "The [mean error](#means): over the extra trials alone, if it has any"),
    MSE_CI_LOW(
            ofMean(SampleMean::low), "Hall's interval for it, cut at 0. It is a 95% one only if the mean is settled"),
    MSE_CI_HIGH(ofMean(SampleMean::high), MSE_CI_LOW.meaning),
    MSE_P50(
            tally -> tally.errors.at(0.5),
            "Quantiles of `mse`: type 7 over all rounds, and past a million rounds, within 0.05% of that"),
    MSE_P95(tally -> tally.errors.at(0.95), MSE_P50.meaning),
    MSE_P99(tally -> tally.errors.at(0.99), MSE_P50.meaning),
    AGREEMENT_MEAN(tally -> tally.agreement.mean(), "The mean `agreement`"),
    STRAGGLER_RATE(Tally::stragglerRate, "All stragglers over all tasks"),
    LONGEST_RUN_MEAN(
            tally -> tally.longestRuns.mean(), "The mean and variance of `longest_run`. The variance divides by n - 1"),
    LONGEST_RUN_VAR(tally -> tally.longestRuns.variance(), LONGEST_RUN_MEAN.meaning),
    LONGEST_RUN_MEAN_THEORY(
            tally -> tally.longestRunLaw().map(LongestRun::approximateMean).orElse(Double.NaN),
            "[Lemma 1](paper.md#the-longest-run) at the observed `straggler_rate`. Empty at a rate of 0 or 1"),
    LONGEST_RUN_VAR_THEORY(
            tally -> tally.longestRunLaw().map(LongestRun::approximateVariance).orElse(Double.NaN),
            LONGEST_RUN_MEAN_THEORY.meaning),
    LATENCY_MS_MEAN(tally -> tally.latency.mean(), "The mean `latency_ms`"),
    LATENCY_MS_P99(tally -> tally.latencies.at(0.99), "Quantiles of `latency_ms`, taken as those of `mse` are"),
    SUCCESS(
            Tally::success,
            "With `target-mse`: the share of rounds that meet it, and the low end of its two-sided 95% Wilson interval. There n is the number of trials, since a trial's rounds are not independent"),
    SUCCESS_LOW(tally -> Intervals.wilsonLow(tally.success(), tally.error.count()), SUCCESS.meaning),
    MSE_SETTLED(
            FLAG,
            ofMean(mean -> Column.flag(mean.isSettled())),
            "Whether the mean error is settled: `true` or `false`"),
    MSE_TRIALS(WHOLE, ofMean(SampleMean::count), "The trials behind `mse_mean`"),
    OUTPUT_RUN_MEAN(tally -> tally.outputRuns.mean(), "The mean `output_run`"),
    OUTPUT_RUN_MEAN_THEORY(
            tally -> tally.outputRunLaw().map(OutputRun::mean).orElse(Double.NaN),
            "Its [exact law](paper.md#the-run-at-the-outputs) at the scheme's own points, if servers straggled independently at the observed `straggler_rate`"),
    LATENCY_MS_P50(tally -> tally.latencies.at(0.5), LATENCY_MS_P99.meaning),
    LATENCY_MS_P999(tally -> tally.latencies.at(0.999), LATENCY_MS_P99.meaning),
    LATENCY_MS_CI_LOW(
            tally -> tally.latencyByTrial.result().low(),
            "Hall's 95% interval for `latency_ms_mean`, over the trials' means. Empty for one trial"),
    LATENCY_MS_CI_HIGH(tally -> tally.latencyByTrial.result().high(), LATENCY_MS_CI_LOW.meaning),
    BUSY_MS_MEAN(tally -> tally.load.busyMean(), "The mean `busy_ms`"),
    UTILISATION(
            tally -> tally.load.utilisation(),
            "The load offered to the whole fleet: `busy_ms_mean` over N times `interval_ms_mean`. It can pass 1, and is empty for one round"),
    INTERVAL_MS_MEAN(tally -> tally.load.gapMean(), "The observed mean gap between starts"),
    MSE_PLANTED(FLAG, tally -> 0, "Whether [planted](#means) trials made `mse_mean`: `true` or `false`"),
    ACCURACY_MEAN(tally -> tally.accuracy.mean(), "The mean `accuracy` and `wrong`, where `trials.csv` has those"),
    WRONG_MEAN(tally -> tally.wrong.mean(), ACCURACY_MEAN.meaning),
    FINAL_LOSS_MEAN(
            ofTraining(each -> each.finalLoss, SampleMean::mean),
            "In training: the mean `loss` after the last round, and Hall's 95% interval for it"),
    FINAL_LOSS_CI_LOW(
            ofTraining(each -> each.finalLoss, mean -> mean.signedInterval().low()), FINAL_LOSS_MEAN.meaning),
    FINAL_LOSS_CI_HIGH(
            ofTraining(each -> each.finalLoss, mean -> mean.signedInterval().high()), FINAL_LOSS_MEAN.meaning),
    FINAL_ACCURACY_MEAN(
            ofTraining(each -> each.finalAccuracy, SampleMean::mean),
            "The mean `accuracy` after the last round, and the mean time at that round's close"),
    FINAL_TIME_MS_MEAN(ofTraining(each -> each.duration, SampleMean::mean), FINAL_ACCURACY_MEAN.meaning),
    TIME_TO_TARGET_MS_MEAN(
            ofTraining(each -> each.timeToTarget, SampleMean::mean),
            "With `target-loss`: the mean time at the close of the first measured round that meets it, over the trials that have one, and Hall's 95% interval"),
    TIME_TO_TARGET_MS_CI_LOW(ofTraining(each -> each.timeToTarget, SampleMean::low), TIME_TO_TARGET_MS_MEAN.meaning),
    TIME_TO_TARGET_MS_CI_HIGH(ofTraining(each -> each.timeToTarget, SampleMean::high), TIME_TO_TARGET_MS_MEAN.meaning),
    REACHED(
            tally -> tally.training.map(TrainingTally::reachedShare).orElse(Double.NaN),
            "The share of the trials that reach `target-loss`"),
    ATTEMPTS_MEAN(tally -> tally.attempts.mean(), "Where a scheme has a policy: the mean `attempts`");

    public static final List<SummaryColumn> ALL = List.of(values());

    private final Type type;
    private final ToDoubleFunction<Tally> figure;
    private final String meaning;

    SummaryColumn(ToDoubleFunction<Tally> figure, String meaning) {
        this(Type.REAL, figure, meaning);
    }

    SummaryColumn(Type type, ToDoubleFunction<Tally> figure, String meaning) {
        this.type = type;
        this.figure = figure;
        this.meaning = meaning;
    }

    @Override
    public Type type() {
        return type;
    }

    @Override
    public String meaning() {
        return meaning;
    }

    /** The columns that a run's file has. */
    public static List<SummaryColumn> of(Grid grid) {
        return ALL.stream().filter(column -> column.isIn(grid)).toList();
    }

    public boolean isIn(Grid grid) {
        return switch (this) {
            case SUCCESS, SUCCESS_LOW -> grid.hasTarget();
            case ACCURACY_MEAN -> grid.columns().has(TrialColumn.ACCURACY);
            case ATTEMPTS_MEAN -> grid.columns().has(TrialColumn.ATTEMPTS);
            case WRONG_MEAN -> grid.columns().has(TrialColumn.WRONG);
            case FINAL_LOSS_MEAN, FINAL_LOSS_CI_LOW, FINAL_LOSS_CI_HIGH, FINAL_TIME_MS_MEAN -> grid.trains();
            case FINAL_ACCURACY_MEAN -> grid.trains() && grid.columns().has(TrialColumn.ACCURACY);
            case TIME_TO_TARGET_MS_MEAN, TIME_TO_TARGET_MS_CI_LOW, TIME_TO_TARGET_MS_CI_HIGH, REACHED ->
                grid.hasTargetLoss();
            default -> true;
        };
    }

    double of(Tally tally) {
        return figure.applyAsDouble(tally);
    }

    static Figures figures(Tally tally) {
        return Figures.of(ALL, column -> column.of(tally));
    }

    /** The same figures, but for those that follow from the mean error. */
    static Figures figures(Figures others, SampleMean mean, boolean planted) {
        Figures figures = Figures.of(
                ALL,
                column -> column.figure instanceof OfMean own ? own.figure().applyAsDouble(mean) : others.get(column));
        figures.values()[MSE_PLANTED.index()] = Column.flag(planted);
        return figures;
    }

    /** NaN without training, or if there are no values. */
    private static ToDoubleFunction<Tally> ofTraining(
            Function<TrainingTally, Moments> values, ToDoubleFunction<SampleMean> figure) {
        return tally -> tally.training
                .map(values)
                .filter(moments -> moments.count() > 0)
                .map(moments -> figure.applyAsDouble(moments.result()))
                .orElse(Double.NaN);
    }

    private static OfMean ofMean(ToDoubleFunction<SampleMean> figure) {
        return new OfMean(figure);
    }

    private record OfMean(ToDoubleFunction<SampleMean> figure) implements ToDoubleFunction<Tally> {
        @Override
        public double applyAsDouble(Tally tally) {
            return figure.applyAsDouble(tally.error.result());
        }
    }

    /** Whether it is over only those trials that reach {@code target-loss}. */
    public boolean isOfReached() {
        return this == TIME_TO_TARGET_MS_MEAN || this == TIME_TO_TARGET_MS_CI_LOW || this == TIME_TO_TARGET_MS_CI_HIGH;
    }
}
