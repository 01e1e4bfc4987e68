package dev.laggard.internal.model.schemes;

import dev.laggard.coding.Assignment;
import dev.laggard.internal.base.config.BuiltIn;
import dev.laggard.internal.base.config.Require;
import dev.laggard.internal.base.config.Section;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.model.curves.Berrut;
import dev.laggard.internal.model.curves.BlockInterpolant;
import dev.laggard.internal.model.curves.Interpolants;
import dev.laggard.internal.model.curves.PointFamily;
import dev.laggard.internal.model.curves.PointSet;
import dev.laggard.internal.model.curves.Polynomial;
import dev.laggard.internal.model.tasks.BlockScheme;
import dev.laggard.internal.model.tasks.Combine;
import dev.laggard.internal.model.tasks.Roster;
import java.util.List;

/** The schemes, and their settings. */
public final class Schemes {
    private static final String CODED = "alpha = chebyshev1, beta = chebyshev2, order = given, tasks = 1, placement";

    /** More points of the same kind than this make rounding no worse. */
    private static final int MOST_POINTS = 100_000;

    /** Past this, one decoding takes gigabytes, and rounding is not estimated. */
    private static final long MOST_WORK = 100_000_000;

    public static final List<BuiltIn<BlockScheme.Design>> ALL = List.of(
            new BuiltIn<>("coded", "encoder, decoder, " + CODED, "Any two interpolants", Schemes::anyTwo),
            new BuiltIn<>(
                    "bacc",
                    CODED,
                    "Berrut's rational interpolant",
                    settings -> coded(settings, new Berrut(), new Berrut())),
            new BuiltIn<>(
                    "letcc",
                    "lambda-enc = 0, lambda-dec = 0, " + CODED,
                    "Smoothing splines",
                    settings -> coded(
                            settings,
                            Interpolants.spline(settings, "lambda-enc"),
                            Interpolants.spline(settings, "lambda-dec"))),
            new BuiltIn<>(
                    "lagrange",
                    "degree, " + CODED,
                    "Exact on a polynomial of this degree, from (K - 1) * degree + 1 replies",
                    Schemes::lagrange),
            new BuiltIn<>(
                    "replication",
                    "tasks, tolerate = 0, combine = first",
                    "Copies: server n computes input n mod K, and with more tasks those that follow",
                    Schemes::replication),
            new BuiltIn<>(
                    "uncoded",
                    "tolerate = 0",
                    "Each input is computed once: by server k, or if K > N in an even share",
                    Schemes::uncoded),
            new BuiltIn<>(
                    "hedged",
                    "after",
                    "Uncoded, but at this time each unanswered input k also goes to server K + k",
                    Schemes::hedged));

    private Schemes() {}

    private static BlockScheme.Design coded(Section settings, BlockInterpolant encoder, BlockInterpolant decoder) {
        CodedScheme.Geometry geometry = CodedScheme.Geometry.read(settings);
        return size -> new CodedScheme(encoder, decoder, geometry, size);
    }

    private static BlockScheme.Design anyTwo(Section settings) {
        return coded(
                settings,
                curve(settings, "encoder", "K", 1),
                curve(settings, "decoder", "N", turns(settings, settings.integer("tasks"))));
    }

    /** One side's interpolant, which has at most {@code each} times N or K nodes. */
    private static BlockInterpolant curve(Section settings, String name, String nodes, int each) {
        BlockInterpolant curve = Interpolants.read(settings, name);
        if (curve.threshold() > each * settings.size(nodes)) {
            settings.warn(
                    name,
                    "needs " + Numbers.count(curve.threshold(), "node") + ", so" + settings.where(List.of(nodes))
                            + " every output will be missing. Lower its degree");
        }
        return curve;
    }

    /** Checks the setting {@code tasks}. */
    static int turns(Section settings, int turns) {
        Require.between(settings, "tasks", turns, 1, Integer.MAX_VALUE);
        long tasks = (long) turns * settings.size("N");
        if (tasks > Assignment.MOST_TASKS) {
            throw settings.invalid(
                    "tasks",
                    "makes " + Numbers.count(tasks, "task") + " in a round" + settings.where(List.of("N"))
                            + ", past the limit of " + Numbers.grouped(Assignment.MOST_TASKS));
        }
        return turns;
    }

    /** Over how many places the runs were counted in a folder that does not say, all of whose servers had one task. */
    public static int storedRunPlaces(String type, int servers, int batch) {
        return type.equals("hedged") ? 0 : type.equals("uncoded") ? batch : servers;
    }

    private static BlockScheme.Design lagrange(Section settings) {
        int degree = Require.integer(settings, "degree", 1);
        CodedScheme.Geometry geometry = CodedScheme.Geometry.read(settings);
        return size -> {
            int threshold = (int) Math.min(Integer.MAX_VALUE, (size.batch() - 1L) * degree + 1);
            int tasks = size.servers() * geometry.turns();
            int sampled = geometry.beta() instanceof PointFamily ? Math.min(tasks, MOST_POINTS) : tasks;
            if (threshold <= sampled && (long) threshold * sampled <= MOST_WORK) {
                double[] beta = geometry.beta().of(sampled);
                Polynomial.Domain domain = Polynomial.Domain.of(beta);
                double[] alpha = domain.scale(geometry.alpha().of(size.batch()));
                warnOfRounding(settings, geometry, new LagrangeRounding(alpha, domain.scale(beta), degree), size);
            }
            return new CodedScheme(Polynomial.THROUGH_ALL, new Polynomial(threshold), geometry, size);
        };
    }

    private static void warnOfRounding(
            Section settings, CodedScheme.Geometry geometry, LagrangeRounding rounding, BlockScheme.Size size) {
        double error = rounding.withAllReplies();
        boolean chebyshev = List.<PointSet>of(PointFamily.CHEBYSHEV1, PointFamily.CHEBYSHEV2)
                .containsAll(List.of(geometry.alpha(), geometry.beta()));
        String when = "even with every reply";
        String advice = chebyshev ? "Lower degree" : "Use Chebyshev points for alpha and beta";
        if (error <= LagrangeRounding.TOLERABLE && waitsForEnough(settings)) {
            error = rounding.withJustEnough();
            when = "from just enough replies at random";
            advice = "Wait for more replies";
        }
        if (error > LagrangeRounding.TOLERABLE) {
            String share = error < 1 ? "about " + Numbers.rounded(error, 1) + " of" : "more than";
            settings.warn(
                    "degree",
                    "makes lagrange ill-conditioned at N = " + size.servers() + ", K = " + size.batch() + ": " + when
                            + ", rounding will put the outputs off by " + share
                            + " their size, and the error will show that. " + advice + ", or lower batch");
        }
    }

    private static BlockScheme.Design replication(Section settings) {
        int enoughForAll = (settings.size("K") - 1) / settings.size("N") + 1;
        int turns = turns(settings, settings.has("tasks") ? settings.integer("tasks") : enoughForAll);
        if (turns < enoughForAll) {
            settings.warn(
                    "tasks",
                    "leaves some inputs with no server" + settings.where(List.of("N", "K")) + ". It takes "
                            + enoughForAll + " to reach them all");
        }
        int tolerate = tolerate(settings);
        Combine combine = Require.choice(settings, "combine", Combine.class);
        return size ->
                new Copies(size.batch(), size.sumOf(), new Roster.Even(size.servers(), turns), tolerate, combine);
    }

    private static BlockScheme.Design uncoded(Section settings) {
        int tolerate = tolerate(settings);
        return size -> new Copies(
                size.batch(),
                size.sumOf(),
                size.batch() > size.servers()
                        ? new Roster.Stretches(size.servers(), size.batch())
                        : new Roster.Even(size.batch(), 1),
                tolerate,
                Combine.FIRST);
    }

    private static BlockScheme.Design hedged(Section settings) {
        long after = settings.duration("after").toNanos();
        return size -> {
            if (size.servers() < size.batch()) {
                throw settings.invalid("needs a server for each input, and servers = " + size.servers()
                        + " is below batch = " + size.batch() + ". Raise servers or lower batch.");
            }
            return new Copies(
                    size.batch(),
                    size.sumOf(),
                    new Roster.Spared(Math.min(2 * size.batch(), size.servers()), size.batch(), after),
                    0,
                    Combine.FIRST);
        };
    }

    private static int tolerate(Section settings) {
        int tolerate = Require.integer(settings, "tolerate", 0);
        if (tolerate >= settings.size("K")) {
            throw settings.invalid(
                    "tolerate",
                    "is " + tolerate + ", which asks for none of the " + Numbers.count(settings.size("K"), "input")
                            + ". Lower it");
        }
        if (tolerate > 0 && !waitsForEnough(settings)) {
            settings.warn("tolerate", "does nothing unless wait-for = enough");
        }
        return tolerate;
    }

    private static boolean waitsForEnough(Section settings) {
        return "enough"
                .equalsIgnoreCase((settings.has("wait-for") ? settings : settings.root()).textOrNull("wait-for"));
    }
}
