package dev.laggard.internal.run.search;

import dev.laggard.internal.results.statistics.Intervals;
import dev.laggard.internal.results.statistics.SampleMean;
import dev.laggard.internal.results.statistics.SoloTally;
import dev.laggard.internal.results.statistics.SummaryColumn;
import dev.laggard.internal.results.statistics.TriedRow;
import java.util.Arrays;

/**
 * One value's figure in a search for the best.
 *
 * @param bySection the same figure over each section of the trials. Every value's trials are dealt alike
 * @param settled whether the trials are enough for the figure's skew, which is in doubt only for a mean error
 * @param reached the share of the trials that the figure is over. One that leaves out more cannot win
 */
record Entrant(TriedRow row, double[] bySection, boolean settled, double reached) {
    static final int SECTIONS = 32;

    /** Many pairs are compared at several looks, so each comparison is wrong only this often. */
    private static final double STANDARD_ERRORS = Intervals.student(SECTIONS - 1, 0.004);

    /** With this many trials, a mean error that never varied is taken as it is. */
    private static final int FEWEST_ALIKE = 4096;

    static Entrant of(double value, SummaryColumn column, SoloTally tally, double errorFloor) {
        double figure = tally.figure(column);
        double[] bySection = tally.bySection(column);
        if (column != SummaryColumn.MSE_MEAN) {
            double margin = Intervals.student(SECTIONS - 1) * standardError(bySection, figure);
            return new Entrant(
                    new TriedRow(
                            value,
                            tally.trials(),
                            figure,
                            Math.max(Math.min(0, figure), figure - margin),
                            figure + margin),
                    bySection,
                    true,
                    column.isOfReached() ? tally.figure(SummaryColumn.REACHED) : 1);
        }
        SampleMean mean = tally.error();
        boolean settled = mean.isSettled()
                || !Double.isFinite(figure)
                || (mean.sd() == 0 ? mean.count() >= FEWEST_ALIKE : mean.high() < errorFloor);
        return new Entrant(new TriedRow(value, tally.trials(), figure, mean.low(), mean.high()), bySection, settled, 1);
    }

    double value() {
        return row.value();
    }

    double figure() {
        return row.figure();
    }

    /**
     * The most by which this figure may truly be better than another of as many trials, or less than 0 if it is surely
     * worse. The two met the same luck, so their differences have less noise than either.
     *
     * @param sign 1 if the lower figure is the better, and -1 if the higher is
     */
    double mayGain(Entrant other, int sign) {
        if (reached != other.reached) {
            return reached < other.reached ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        double[] gains = new double[SECTIONS];
        Arrays.setAll(gains, section -> sign * (other.bySection[section] - bySection[section]));
        double gain = sign * (other.figure() - figure());
        if (!Double.isFinite(gain)) {
            return figure() == other.figure() ? 0 : Double.NEGATIVE_INFINITY;
        }
        // A far worse mean error can have so heavy a tail that its standard error hides the gap.
        return gain < 0 && Arrays.stream(gains).allMatch(each -> each < 0)
                ? gain
                : gain + STANDARD_ERRORS * standardError(gains, gain);
    }

    /** Measured from the whole's figure, so that it also holds the bias of a small section's quantile. */
    private static double standardError(double[] bySection, double whole) {
        double[] known = Arrays.stream(bySection).filter(Double::isFinite).toArray();
        double norm = Arrays.stream(known).reduce(0, (sum, each) -> Math.hypot(sum, each - whole));
        return known.length < 2 ? Double.POSITIVE_INFINITY : norm / Math.sqrt(known.length * (known.length - 1.0));
    }
}
