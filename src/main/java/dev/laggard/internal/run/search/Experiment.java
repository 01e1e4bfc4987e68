package dev.laggard.internal.run.search;

import dev.laggard.internal.results.statistics.SoloTally;
import dev.laggard.internal.scenario.plan.Point;

/** Runs one scheme's trials at any value of the searched setting, all on the same seed. */
interface Experiment {
    /** One value's trials so far. */
    interface Series {
        Point point();

        /** Runs on until there are this many trials. */
        SoloTally runTo(int trials);
    }

    /**
     * Begins a value's trials, from the first.
     *
     * @param most the most trials that will be asked for
     * @param sections how many sections to deal them into, if any
     * @param meanOnly whether only the mean error is wanted, so that they may be planted
     */
    Series begin(double value, int most, int sections, boolean meanOnly);
}
