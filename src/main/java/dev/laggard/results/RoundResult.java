package dev.laggard.results;

/** One scheme in one round: a row of {@code trials.csv}. */
public interface RoundResult extends Row {
    /** {@return the sweep point's number, from 0} */
    int point();

    /** {@return the trial's number, from 0} */
    int trial();

    /** {@return the round's number in its trial, from 0} */
    int round();

    /** {@return the mean over the K inputs of the squared Euclidean error} */
    double mse();

    /** {@return the share of the batch whose largest output component is the true one; NaN for scalar outputs} */
    double agreement();

    /** {@return the tasks answered at the close} */
    int replies();

    /** {@return the tasks unanswered at the close} */
    int stragglers();

    /** {@return the longest stretch of neighbouring stragglers} */
    int longestRun();

    /** {@return the outputs that the scheme knew nothing about} */
    int missing();

    /** {@return the milliseconds from the start of the round to its close} */
    double latencyMs();
}
