package dev.laggard.internal.results.statistics;

import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.TDistribution;

/** Confidence intervals, which are two-sided 95% ones unless another chance is given. */
public final class Intervals {
    private static final double Z = 1.959963984540054;

    /** The same degrees of freedom come up for every point of a sweep. */
    private record Known(long freedom, double t) {}

    private static volatile Known latest = new Known(0, Double.NaN);

    private Intervals() {}

    /** How many standard errors Student's interval reaches to each side. NaN with no degree of freedom. */
    public static double student(long freedom) {
        Known known = latest;
        if (known.freedom() != freedom) {
            known = new Known(freedom, student(freedom, 0.05));
            latest = known;
        }
        return known.t();
    }

    /** The same for an interval that misses with another probability. */
    public static double student(long freedom, double miss) {
        return freedom < 1 ? Double.NaN : TDistribution.of((double) freedom).inverseCumulativeProbability(1 - miss / 2);
    }

    /** The lower end of Wilson's interval for a share seen in n trials. */
    public static double wilsonLow(double share, long n) {
        double spread = Z * Math.sqrt(share * (1 - share) / n + Z * Z / (4.0 * n * n));
        return share == 0 ? 0 : (share + Z * Z / (2.0 * n) - spread) / (1 + Z * Z / n);
    }

    /**
     * The lower end of Clopper and Pearson's interval for a share seen in n trials. It is above the truth with at most
     * this chance, however few trials failed, which Wilson's cannot promise.
     */
    public static double exactLow(double share, long n, double chance) {
        return share == 0
                ? 0
                : BetaDistribution.of(share * n, (1 - share) * n + 1).inverseCumulativeProbability(chance);
    }
}
