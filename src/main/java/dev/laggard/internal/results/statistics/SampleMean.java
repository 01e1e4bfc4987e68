package dev.laggard.internal.results.statistics;

/**
 * The mean of independent values that are not negative, with what is needed to judge it.
 *
 * @param sd their standard deviation, which divides by n - 1
 * @param skew their third central moment over the second's power 3/2, or 0 if they are all equal
 */
public record SampleMean(int count, double mean, double sd, double skew) {
    public record ConfidenceInterval(double low, double high) {
        public double halfWidth() {
            return (high - low) / 2;
        }
    }

    /** Cochran's rule as Sugden, Smith and Jones (2000) sharpened it. Equal values prove nothing. */
    public boolean isSettled() {
        return sd > 0 && count >= countToSettle();
    }

    double countToSettle() {
        return 28 + 25 * skew * skew;
    }

    /** Hall's (1992) 95% interval, cut at 0. With no skew it is Student's. NaN for one value, or an infinite mean. */
    public ConfidenceInterval interval() {
        return interval(Intervals.student(count - 1L));
    }

    public double low() {
        return interval().low();
    }

    public double high() {
        return interval().high();
    }

    /** The same for a figure that may be negative, which is cut at 0 only if its mean is not. */
    public ConfidenceInterval signedInterval() {
        double reach = Intervals.student(count - 1L) / Math.sqrt(count);
        return mean >= 0
                ? interval()
                : new ConfidenceInterval(mean - sd * unskewed(reach), mean - sd * unskewed(-reach));
    }

    /** The interval that reaches this many standard errors to each side, before its correction for skew. */
    ConfidenceInterval interval(double errors) {
        double reach = errors / Math.sqrt(count);
        return new ConfidenceInterval(Math.max(0, mean - sd * unskewed(reach)), mean - sd * unskewed(-reach));
    }

    /** The inverse of Hall's transformation, in a form that does not divide by the skew. */
    private double unskewed(double normal) {
        double y = normal - skew / (6.0 * count);
        double root = Math.cbrt(1 + skew * y);
        return 3 * y / (root * root + root + 1);
    }

    /** How far Student's 95% interval reaches to each side. */
    double margin() {
        return Intervals.student(count - 1L) * sd / Math.sqrt(count);
    }

    /** Half the interval, as a share of the mean. */
    public double relativeMargin() {
        return interval().halfWidth() / mean;
    }

    public boolean isPrecise(double precision) {
        return isSettled() && relativeMargin() <= precision;
    }
}
