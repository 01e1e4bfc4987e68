package dev.laggard.internal.results.statistics;

import dev.laggard.internal.scenario.plan.Precision;

/** Says when one mean's extra trials are enough. It looks at fixed counts, whoever ran the trials. */
public final class StopRule {
    private final Precision precision;
    private final double floor;
    private final boolean planted;

    private int nextLook = Precision.FEWEST_TRIALS;
    private int expected;
    private boolean over;

    /** Plain trials begin with the {@code ordinary} ones, so the first look comes after those. */
    public StopRule(Precision precision, double floor, boolean planted, int ordinary) {
        this.precision = precision;
        this.floor = floor;
        this.planted = planted;
        while (!planted && nextLook < Math.min(ordinary, precision.maxTrials())) {
            nextLook = lookAfter(nextLook);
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

    /** Looks at the trials so far, if their count is that of a look. They must never skip one. */
    public void look(MeanTally tally) {
        if (tally.trials() == nextLook && !over) {
            SampleMean mean = tally.mean();
            over = isEnough(mean) || nextLook == precision.maxTrials();
            nextLook = lookAfter(nextLook);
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

    private int lookAfter(int look) {
        return (int) Math.min(precision.maxTrials(), (5L * look + 3) / 4);
    }

    /** The count at the first look beyond so many trials, which are fewer than the most. */
    public int lookBeyond(int trials) {
        int look = nextLook;
        while (look <= trials) {
            look = lookAfter(look);
        }
        return look;
    }

    public boolean isOver() {
        return over;
    }

    /** How many trials there will probably be, judged by those so far. */
    public int expected() {
        return expected;
    }

    /** How many trials are worth starting now: those that are sure to be needed, and those that very likely are. */
    public int worthStarting() {
        return (int) Math.max(nextLook, Math.min(0.7 * expected, 2.0 * nextLook));
    }
}
