package dev.laggard.results;

/** One scheme at one sweep point: a row of {@code summary.csv}. */
public interface Summary extends Row {
    /** {@return the sweep point's number, from 0} */
    int point();

    /** {@return the number of trials} */
    int trials();

    /** {@return the mean error over all rounds} */
    double mseMean();

    /** {@return the lower end of the mean's 95% Student interval over the trials, cut at 0} */
    double mseCiLow();

    /** {@return the upper end of that interval} */
    double mseCiHigh();

    /** {@return the median error over all rounds} */
    double mseP50();

    /** {@return the error's 95th percentile} */
    double mseP95();

    /** {@return the error's 99th percentile} */
    double mseP99();

    /** {@return the mean agreement; NaN for scalar outputs} */
    double agreementMean();

    /** {@return all stragglers over all tasks} */
    double stragglerRate();

    /** {@return the longest run's mean} */
    double longestRunMean();

    /** {@return the longest run's variance} */
    double longestRunVar();

    /** {@return the mean that the paper's Lemma 1 gives at the observed straggler rate} */
    double longestRunMeanTheory();

    /** {@return the variance that Lemma 1 gives} */
    double longestRunVarTheory();

    /** {@return a round's mean length in milliseconds} */
    double latencyMsMean();

    /** {@return the 99th percentile of a round's length in milliseconds} */
    double latencyMsP99();

    /** {@return the share of rounds with an error of at most {@code target-mse}; NaN with no target} */
    double success();

    /** {@return the lower end of that share's 95% Wilson interval} */
    double successLow();
}
