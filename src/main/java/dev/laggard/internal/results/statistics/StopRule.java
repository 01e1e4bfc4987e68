package dev.laggard.internal.results.statistics;

import dev.laggard.internal.scenario.plan.Precision;

/** Adds up one mean's extra trials, and says when they are enough. It looks at fixed counts, whoever ran the trials. */
public final class StopRule {
    private final Precision precision;
    private final double floor;
    private final boolean planted;
    private final Moments values = new Moments();
    private int nextLook = Precision.FEWEST_TRIALS;
    private int expected;
    private boolean over;

    /** Plain trials begin with the {@code ordinary} ones, so the first look comes after those. */
    public StopRule(Precision precision, double floor, boolean planted, int ordinary) {
        this.precision = precision;
        this.floor = floor;
        this.planted = planted;
        while (!planted && nextLook < Math.min(ordinary, precision.maxTrials())) {
            nextLook = afterLook();
        }
        expected = nextLook;
    }

    /** Whether ordinary trials leave a mean in need of more. Nothing would bring an infinite one back. */
    public static boolean needsMore(SampleMean mean, Precision precision) {
        return precision.isOn() && Double.isFinite(mean.mean()) && !mean.isPrecise(precision.share());
    }

    /** An infinite error stays infinite, even at a weight that has underflowed to 0. */
    public static double weighted(double weight, double mse) {
        return Double.isInfinite(mse) ? mse : weight * mse;
    }

    /** Takes the next trial's weighted error. */
    public void add(double value) {
        values.add(value);
        if (values.count() == nextLook) {
            SampleMean mean = mean();
            over = isEnough(mean) || nextLook == precision.maxTrials();
            nextLook = afterLook();
            double needed = Math.max(
                    mean.countToSettle(), mean.count() * Math.pow(mean.relativeMargin() / precision.share(), 2));
            expected = (int)
                    Math.min(precision.maxTrials(), mean.sd() > 0 ? Math.max(nextLook, needed) : Double.MAX_VALUE);
        }
    }

    /** Whether a mean needs no more trials. Plain ones that all gave 0 say nothing of how rare an error is. */
    public boolean isEnough(SampleMean mean) {
        return !needsMore(mean, precision) || (mean.interval().high() < floor && (planted || mean.mean() > 0));
    }

    private int afterLook() {
        return (int) Math.min(precision.maxTrials(), (5L * nextLook + 3) / 4);
    }

    public boolean isOver() {
        return over;
    }

    public int trials() {
        return values.count();
    }

    /** How many trials there will probably be, judged by those so far. */
    public int expected() {
        return expected;
    }

    /** How many trials are worth starting now: those that are sure to be needed, and those that very likely are. */
    public int worthStarting() {
        return (int) Math.max(nextLook, Math.min(0.7 * expected, 2.0 * nextLook));
    }

    public SampleMean mean() {
        return values.result();
    }
}
