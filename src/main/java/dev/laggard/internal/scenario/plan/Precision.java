package dev.laggard.internal.scenario.plan;

import dev.laggard.internal.base.config.Percentages;
import dev.laggard.internal.base.config.Require;
import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.settings.Settings;

/**
 * How well every mean error is to be known.
 *
 * @param share the most that half a mean's interval may be, as a share of the mean, or NaN to ask for nothing
 * @param maxTrials the most extra trials for one mean
 */
public record Precision(double share, int maxTrials) {
    /** No mean is judged on fewer extra trials. */
    public static final int FEWEST_TRIALS = 256;

    public static final Precision OFF = new Precision(Double.NaN, 1_000_000);

    /** The setting {@code max-trials}, which a search heeds even with no precision. */
    public static int maxTrials(Settings settings) {
        return Require.between(
                settings,
                "max-trials",
                settings.integer("max-trials", OFF.maxTrials),
                FEWEST_TRIALS,
                Integer.MAX_VALUE);
    }

    public static Precision read(Settings settings) {
        String text = settings.text("precision", "off").strip();
        int maxTrials = maxTrials(settings);
        if (text.equalsIgnoreCase("off") || text.equalsIgnoreCase("false")) {
            return OFF;
        }
        boolean percent = text.endsWith("%");
        double share = Numbers.parse(Percentages.plain(text))
                .orElseThrow(() -> settings.invalid(
                        "precision", "must be a share such as 10% or 0.1, or off, not " + Causes.quote(text)));
        if (!(share > 0 && share < 1)) {
            throw settings.invalid(
                    "precision",
                    "must be above 0 and below 100%, and is " + text
                            + (!percent && share >= 1 && share < 100 ? ". Did you mean " + text + "%?" : ""));
        }
        return new Precision(share, maxTrials);
    }

    public boolean isOn() {
        return !Double.isNaN(share);
    }
}
