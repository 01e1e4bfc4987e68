package dev.laggard.internal.model.curves;

import dev.laggard.coding.Interpolant;
import dev.laggard.coding.InterpolantProvider;
import dev.laggard.internal.base.config.BuiltIn;
import dev.laggard.internal.base.config.Require;
import dev.laggard.internal.base.config.Section;
import java.util.List;

/** The curves of the scheme {@code coded}, and their settings. */
public final class Interpolants {
    private static final int MOST_REACH = 10_000;

    public static final List<BuiltIn<Interpolant>> ALL = List.of(
            new BuiltIn<>("berrut", "", "Berrut's rational interpolant, as in bacc", settings -> new Berrut()),
            new BuiltIn<>(
                    "spline",
                    "lambda = 0",
                    "The natural cubic smoothing spline, as in letcc. With lambda = auto, each round chooses its own",
                    settings -> spline(settings, "lambda")),
            new BuiltIn<>(
                    "floater-hormann",
                    "degree = 3",
                    "The rational interpolant that blends polynomials of this degree",
                    settings -> new FloaterHormann(Require.integer(settings, "degree", 0))),
            new BuiltIn<>(
                    "polynomial",
                    "degree",
                    "Least squares of this degree or, without one, through every node",
                    settings -> settings.has("degree")
                            ? new Polynomial(1
                                    + Require.between(
                                            settings, "degree", settings.integer("degree"), 0, Integer.MAX_VALUE - 1))
                            : Polynomial.THROUGH_ALL),
            new BuiltIn<>(
                    "linear",
                    "",
                    "Straight lines between the nodes, and level beyond the ends",
                    settings -> new Linear()),
            new BuiltIn<>(
                    "filtered",
                    "base = spline, reach = 3, threshold = 3",
                    "Another curve, through the nodes that pass Hampel's test",
                    settings -> new Filtered(
                            read(settings, "base"),
                            Require.between(settings, "reach", settings.integer("reach"), 1, MOST_REACH),
                            Require.atLeast(settings, "threshold", 0))));

    private Interpolants() {}

    public static BlockInterpolant spline(Section settings, String lambda) {
        return Require.isWord(settings, lambda, "auto")
                ? new CrossValidated()
                : new Spline(Require.atLeast(settings, lambda, settings.formula(lambda), 0));
    }

    /** The catalogue guards each plug-in's curve, which makes that serve blocks too. */
    public static BlockInterpolant read(Section settings, String name) {
        return (BlockInterpolant) settings.part(name, InterpolantProvider.class);
    }
}
