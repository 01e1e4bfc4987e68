package dev.laggard.internal.present.figure.draw;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.base.text.Numbers;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a user asks of a figure beyond its data. Lengths are in points, 72 to the inch. */
public final class Look {
    private static final Pattern LENGTH = Pattern.compile("(\\S+?)\\h*(in|cm|mm|pt)");
    private static final Map<String, Double> UNITS = Map.of("in", 72.0, "cm", 72 / 2.54, "mm", 72 / 25.4, "pt", 1.0);
    private static final double LONGEST = 100 * 72;

    public double width = 3.5 * 72;

    /** Without one, the figure is as high as its legend needs. */
    public @Nullable Double height;

    public @Nullable String yLabel;
    public boolean bounds;
    public boolean grey;

    /** Whether {@code x} and {@code y} are logarithmic, where the user has said. */
    public final Map<String, Boolean> log = new HashMap<>();

    /** The points in a length such as {@code 3.5in}. */
    public static double points(String flag, String text) {
        Matcher length = LENGTH.matcher(text.strip().toLowerCase(Locale.ROOT));
        double points = length.matches()
                ? Numbers.parse(length.group(1)).orElse(Double.NaN) * UNITS.getOrDefault(length.group(2), Double.NaN)
                : Double.NaN;
        if (Double.isNaN(points)) {
            throw Place.of(flag)
                    .error("must be a length such as 3.5in, not " + Causes.quote(text)
                            + ". The units are in, cm, mm and pt.");
        }
        if (points <= 0 || points > LONGEST) {
            throw Place.of(flag).error("must be above 0 and at most 100in, and is " + text + ".");
        }
        return points;
    }
}
