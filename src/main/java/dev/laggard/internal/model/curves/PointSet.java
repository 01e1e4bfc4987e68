package dev.laggard.internal.model.curves;

import dev.laggard.internal.base.config.Require;
import dev.laggard.internal.base.config.Section;
import dev.laggard.internal.base.config.Value;

/** The alpha or beta points of a coded scheme: a named family, a list, or a formula in i, N and K. */
public interface PointSet {
    /** The points in ascending order. Only a {@link PointFamily} can give another number than it was read for. */
    double[] of(int count);

    /** Reads and checks the points of the setting, of which there are {@code each} times {@code variable}: N or K. */
    static PointSet read(Section settings, String name, String variable, int each) {
        boolean listed = settings.value(name) instanceof Value.Items;
        if (!listed && isName(settings.text(name))) {
            return Require.choice(settings, name, PointFamily.class);
        }
        GivenPoints given = new GivenPoints(settings, name, variable, each);
        double[] points = listed ? given.fromList() : given.fromFormula();
        return count -> points;
    }

    /** Whether a text is meant as a family's name, if a misspelt one: a word that starts with no function. */
    private static boolean isName(String text) {
        return text.matches("(?!i?a?(sin|cos|tan|log|exp|sqrt))[A-Za-z][A-Za-z_-]{3,}\\d?");
    }
}
