package dev.laggard.internal.results.statistics;

/**
 * The longest run of neighbouring stragglers among N servers that each straggle independently with probability p.
 *
 * <p>The exact law costs a few dozen operations for each length, whatever N. Where few runs of a length are expected,
 * inclusion and exclusion converges at once (Uspensky). Where many are, the generating function's smallest root alone
 * is exact to rounding (Feller, volume 1, XIII.7).
 */
public record LongestRun(int servers, double p) implements RunLaw {
    private static final double EULER_GAMMA = 0.5772156649015329;
    private static final double FEW_RUNS = 5;

    /** Lemma 1's mean. NaN if p is 0 or 1. */
    public double approximateMean() {
        return p > 0 && p < 1 ? (Math.log((1 - p) * servers) + EULER_GAMMA) / -Math.log(p) - 0.5 : Double.NaN;
    }

    /** Lemma 1's variance. NaN if p is 0 or 1. */
    public double approximateVariance() {
        return p > 0 && p < 1 ? Math.pow(Math.PI / Math.log(p), 2) / 6 + 1.0 / 12 : Double.NaN;
    }

    @Override
    public double probability(int length) {
        double exact = length > 0 && isRare(length)
                ? atLeast(length) - atLeast(length + 1)
                : atMost(length) - atMost(length - 1);
        return Math.max(0, exact);
    }

    @Override
    public double atMost(int length) {
        if (length <= 0) {
            return length < 0 ? 0 : Math.pow(1 - p, servers);
        }
        return isRare(length + 1) ? 1 - atLeast(length + 1) : noneOf(length + 1);
    }

    private boolean isRare(int run) {
        return servers * (1 - p) * Math.pow(p, run) <= FEW_RUNS;
    }

    /** P(some run is this long), where such runs are rare. */
    private double atLeast(int run) {
        if (run > servers) {
            return 0;
        }
        return Math.min(1, Math.pow(p, run) * (1 + alternatingSum(servers - run, run)) - alternatingSum(servers, run));
    }

    /** The sum over j from 1 of (-1)^j C(n - j run, j) (q p^run)^j. */
    private double alternatingSum(int n, int run) {
        double start = (1 - p) * Math.pow(p, run);
        double sum = 0;
        for (long j = 1; j <= 60 && n - j * run >= j; j++) {
            double term = 1;
            for (long i = 0; i < j; i++) {
                term *= -start * (n - j * run - i) / (i + 1);
            }
            sum += term;
            if (Math.abs(term) <= 1e-20 * Math.abs(sum)) {
                break;
            }
        }
        return sum;
    }

    /** P(no run is this long), where such runs are common. */
    private double noneOf(int run) {
        double t = logRoot(run);
        double u = t + Math.log(p);
        double meanPower = Math.abs(run * u) < 1e-3
                ? (run - 1) / 2.0 + u * ((double) run * run - 1) / 12
                : 1 / Math.expm1(-u) - run / Math.expm1(-run * u);
        return Math.exp(-(servers + 1.0) * t) / ((1 - p) * (1 + meanPower));
    }

    /** The logarithm of the x above 1 at which q x (1 + px + ... + (px)^(run - 1)) = 1. */
    private double logRoot(int run) {
        double q = 1 - p;
        double start = q * Math.pow(p, run);
        if ((run + 1) * start < 0.1 && run * q > p) {
            // The root is barely above 1, and this form of the equation keeps its digits.
            double t = 0;
            for (int i = 0; i < 30; i++) {
                t = Math.log1p(start * Math.exp((run + 1) * t));
            }
            return t;
        }
        double low = 0;
        double high = -Math.log(q);
        for (int i = 0; i < 100; i++) {
            double t = (low + high) / 2;
            double u = t + Math.log(p);
            if (q * Math.exp(t) * (u == 0 ? run : Math.expm1(run * u) / Math.expm1(u)) < 1) {
                low = t;
            } else {
                high = t;
            }
        }
        return low;
    }
}
