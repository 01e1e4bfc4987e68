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
    default double mse() {
        return figure("mse");
    }

    /** {@return the share of the batch whose largest output component is the true one; NaN for scalar outputs} */
    default double agreement() {
        return figure("agreement");
    }

    /** {@return the tasks answered at the close} */
    default int replies() {
        return (int) figure("replies");
    }

    /** {@return the tasks unanswered at the close} */
    default int stragglers() {
        return (int) figure("stragglers");
    }

    /** {@return the longest stretch of neighbouring stragglers} */
    default int longestRun() {
        return (int) figure("longest_run");
    }

    /** {@return the outputs that the scheme knew nothing about} */
    default int missing() {
        return (int) figure("missing");
    }

    /** {@return the milliseconds from the start of the round to its close} */
    default double latencyMs() {
        return figure("latency_ms");
    }

    /** {@return the longest run of stragglers that covers an alpha point; NaN for a scheme with no curve} */
    default double outputRun() {
        return figure("output_run");
    }

    /** {@return the milliseconds from the start of the trial to that of the round} */
    default double startMs() {
        return figure("start_ms");
    }

    /** {@return the milliseconds that servers spent on the round's tasks, late and cancelled work included} */
    default double busyMs() {
        return figure("busy_ms");
    }

    /** {@return the share of outputs, or in training of test rows, that get their true class; NaN where it is not measured} */
    default double accuracy() {
        return figure("accuracy");
    }

    /** {@return the liars' replies at the close; NaN with neither noise nor liars} */
    default double wrong() {
        return figure("wrong");
    }

    /** {@return the loss on the test rows after this round's step; NaN where it is not measured} */
    default double loss() {
        return figure("loss");
    }

    /** {@return the attempts that were sent; NaN where no scheme has a policy} */
    default double attempts() {
        return figure("attempts");
    }
}
