package dev.laggard.internal.model.tasks;

import org.apache.commons.statistics.descriptive.Median;

/** What to make of several replies about one input, which may disagree. */
public enum Combine {
    /** The lowest-numbered task's. */
    FIRST,
    MEAN,
    MEDIAN;

    private static final Median MIDDLE = Median.withDefaults();

    /** Adds to one slot's vector in a row what some tasks' replies come to, component by component. */
    public void add(Sheet results, int slot, int[] tasks, double[] row) {
        int from = slot * results.width();
        if (this == FIRST || tasks.length == 1) {
            double[] first = results.rows()[tasks[0]];
            for (int j = from; j < from + results.width(); j++) {
                row[j] += first[j];
            }
            return;
        }
        double[] said = new double[tasks.length];
        for (int j = from; j < from + results.width(); j++) {
            for (int i = 0; i < tasks.length; i++) {
                said[i] = results.rows()[tasks[i]][j];
            }
            row[j] += this == MEAN ? mean(said) : median(said);
        }
    }

    /** Taken about the first value, so that equal ones give just that. */
    private static double mean(double[] values) {
        double excess = 0;
        for (double value : values) {
            excess += value - values[0];
        }
        return values[0] + excess / values.length;
    }

    /** NaN if any value is. It reorders them. */
    public static double median(double[] values) {
        for (double value : values) {
            if (Double.isNaN(value)) {
                return value;
            }
        }
        return MIDDLE.evaluate(values);
    }
}
