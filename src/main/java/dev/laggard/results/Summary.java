package dev.laggard.results;

/** One scheme at one sweep point: a row of {@code summary.csv}. */
public interface Summary extends Row {
    /** {@return the sweep point's number, from 0} */
    int point();

    /** {@return the number of trials} */
    default int trials() {
        return (int) figure("trials");
    }

    /** {@return the mean error, which may be far from the truth unless it is {@linkplain #mseSettled settled}} */
    default double mseMean() {
        return figure("mse_mean");
    }

    /** {@return the lower end of Hall's interval for the mean, cut at 0, which is a 95% one only if the mean is settled} */
    default double mseCiLow() {
        return figure("mse_ci_low");
    }

    /** {@return the upper end of that interval} */
    default double mseCiHigh() {
        return figure("mse_ci_high");
    }

    /** {@return whether the trials are enough for the mean's skew} Set {@code precision} to run until they are. */
    default boolean mseSettled() {
        return figure("mse_settled") == 1;
    }

    /** {@return the trials behind the mean: its extra trials if it has any} */
    default int mseTrials() {
        return (int) figure("mse_trials");
    }

    /** {@return the median error over all rounds} */
    default double mseP50() {
        return figure("mse_p50");
    }

    /** {@return the error's 95th percentile} */
    default double mseP95() {
        return figure("mse_p95");
    }

    /** {@return the error's 99th percentile} */
    default double mseP99() {
        return figure("mse_p99");
    }

    /** {@return the mean agreement; NaN for scalar outputs} */
    default double agreementMean() {
        return figure("agreement_mean");
    }

    /** {@return all stragglers over all tasks} */
    default double stragglerRate() {
        return figure("straggler_rate");
    }

    /** {@return the longest run's mean} */
    default double longestRunMean() {
        return figure("longest_run_mean");
    }

    /** {@return the longest run's variance} */
    default double longestRunVar() {
        return figure("longest_run_var");
    }

    /** {@return the mean that the paper's Lemma 1 gives at the observed straggler rate} */
    default double longestRunMeanTheory() {
        return figure("longest_run_mean_theory");
    }

    /** {@return the variance that Lemma 1 gives} */
    default double longestRunVarTheory() {
        return figure("longest_run_var_theory");
    }

    /** {@return the mean of the longest run that covers an alpha point; NaN for a scheme with no curve} */
    default double outputRunMean() {
        return figure("output_run_mean");
    }

    /** {@return a round's mean length in milliseconds} */
    default double latencyMsMean() {
        return figure("latency_ms_mean");
    }

    /** {@return the 99th percentile of a round's length in milliseconds} */
    default double latencyMsP99() {
        return figure("latency_ms_p99");
    }

    /** {@return the share of rounds with an error of at most {@code target-mse}; NaN with no target} */
    default double success() {
        return figure("success");
    }

    /** {@return the lower end of that share's 95% Wilson interval} */
    default double successLow() {
        return figure("success_low");
    }

    /** {@return the median of a round's length in milliseconds} */
    default double latencyMsP50() {
        return figure("latency_ms_p50");
    }

    /** {@return the 99.9th percentile of a round's length in milliseconds} */
    default double latencyMsP999() {
        return figure("latency_ms_p999");
    }

    /** {@return the lower end of the mean length's 95% interval, over the trials' means} */
    default double latencyMsCiLow() {
        return figure("latency_ms_ci_low");
    }

    /** {@return the upper end of that interval} */
    default double latencyMsCiHigh() {
        return figure("latency_ms_ci_high");
    }

    /** {@return the milliseconds that servers spent on a round, on average} */
    default double busyMsMean() {
        return figure("busy_ms_mean");
    }

    /** {@return the load offered to the whole fleet, which can pass 1; NaN for one round} */
    default double utilisation() {
        return figure("utilisation");
    }

    /** {@return the mean share of outputs, or in training of test rows, that get their true class; NaN with no classes} */
    default double accuracyMean() {
        return figure("accuracy_mean");
    }

    /** {@return the mean number of lies among a round's replies; NaN with neither noise nor liars} */
    default double wrongMean() {
        return figure("wrong_mean");
    }

    /** {@return the mean loss after the last round; NaN with no training} */
    default double finalLossMean() {
        return figure("final_loss_mean");
    }

    /** {@return the mean milliseconds until the loss met {@code target-loss}, over the trials in which it did} */
    default double timeToTargetMsMean() {
        return figure("time_to_target_ms_mean");
    }

    /** {@return the share of the trials that met {@code target-loss}; NaN with none} */
    default double reached() {
        return figure("reached");
    }

    /** {@return the mean number of attempts in a round; NaN where no scheme has a policy} */
    default double attemptsMean() {
        return figure("attempts_mean");
    }
}
