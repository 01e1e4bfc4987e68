package dev.laggard.internal.results.statistics;

import java.util.Locale;

/**
 * What a search looked for.
 *
 * @param of the column of {@code summary.csv} that its figures are: {@code success}, unless it looks for the best
 * @param highest whether the best figure is the highest
 * @param unit "ms" if the setting is a duration, and otherwise empty
 * @param target the {@code target-probability}. Like {@code targetMse}, it is NaN unless every point has the same
 */
public record Aim(Goal goal, String setting, String of, boolean highest, String unit, double target, double targetMse) {
    public enum Goal {
        LEAST,
        MOST,
        BEST;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The level that its figures were to reach, or NaN if it looked for the best. */
    public double level() {
        return goal == Goal.BEST ? Double.NaN : target;
    }
}
