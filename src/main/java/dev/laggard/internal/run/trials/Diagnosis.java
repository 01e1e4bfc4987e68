package dev.laggard.internal.run.trials;

import dev.laggard.coding.Exactness;
import dev.laggard.internal.base.random.KeyedRandom;
import dev.laggard.internal.base.random.Keys;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.model.workload.Linearity;
import dev.laggard.internal.results.statistics.Symptoms;
import dev.laggard.internal.scenario.plan.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Puts a scheme's {@link Symptoms} into warnings, which name the cause and the way out. */
public final class Diagnosis {
    /** Rounding is worth a warning where it leaves an exact code's outputs fewer than four digits. */
    private static final double TOLERABLE = 1e-4;

    private Diagnosis() {}

    /**
     * The warnings for one scheme at a point.
     *
     * @param name the scheme and its point, in words
     */
    public static List<String> of(Symptoms symptoms, Supplier<Point> point, int scheme, String name) {
        List<String> warnings = new ArrayList<>();
        symptoms.overload().ifPresent(load -> warnings.add(overload(point.get(), scheme, name, load)));
        if (symptoms.pastClock() > 0) {
            warnings.add("In " + Numbers.count(symptoms.pastClock(), "round") + " of " + name
                    + ", a task would end past the limit of 146 years, where the clock stops. Such a task is a straggler even with no"
                    + " deadline, and its server time is cut short or infinite, so means of times are not to be trusted."
                    + " Give latency a lighter tail, or set a deadline with late-tasks = cancel.");
        }
        symptoms.worstExact()
                .flatMap(worst -> rounding(point.get(), scheme, name, worst))
                .ifPresent(warnings::add);
        return warnings;
    }

    private static String overload(Point point, int scheme, String name, double load) {
        if (point.schemes().get(scheme).policy().isPresent()) {
            return "Queues grow for " + name
                    + ", until tasks are dropped or without bound: its busiest server has a load of "
                    + Numbers.rounded(load, 3)
                    + ". The figures depend on rounds, and may worsen with more. Raise interval or servers, or have its policy send less or spread it wider.";
        }
        String busiest = name + ": its busiest server has a load of " + Numbers.rounded(load, 3)
                + (point.timing().cancelLate() ? "" : ", so its queue keeps growing")
                + ". The figures depend on rounds, and would worsen with more. Raise interval, or ";
        return point.timing().cancelLate()
                ? "Queues grow until the deadline cuts them off for " + busiest + "shorten the deadline."
                : "Queues grow without bound for " + busiest + "set late-tasks = cancel.";
    }

    /** Rounding is blamed only where nothing else can be: the replies are right, and f is one that the code is exact for. */
    private static Optional<String> rounding(Point point, int scheme, String name, Symptoms.Worst worst) {
        Exactness claim = point.schemes().get(scheme).scheme().exactness().orElseThrow();
        Point.Workload work = point.workload();
        if (point.wrongReplies().isPresent()
                || worst.mse() < 1e3 * work.function().errorFloor()) {
            return Optional.empty();
        }
        double share = Math.sqrt(worst.mse() / size(point, worst));
        if (!(share > TOLERABLE)
                || (claim.degree() > 0
                        && !Linearity.hasDegree(claim.degree(), work.function(), work.inputs(), point.batch()))) {
            return Optional.empty();
        }
        return Optional.of("Rounding spoils " + name
                + ", which is exact on paper: it is ill-conditioned. With enough replies, trial "
                + worst.trial() + " has an error of " + Numbers.rounded(worst.mse(), 3) + ", so its outputs are off by "
                + (share < 1 ? "about " + Numbers.rounded(share, 1) + " of" : "more than") + " their size. "
                + claim.advice() + ".");
    }

    /** The error that a round's outputs would have if every f were 0, and none cancelled another in a sum. */
    private static double size(Point point, Symptoms.Worst round) {
        Point.Workload work = point.workload();
        KeyedRandom random = new KeyedRandom(Keys.inputs(point.seed(), round.trial(), round.round()));
        double[] output = new double[work.outputLength()];
        double squares = 0;
        for (double[] input : work.inputs().draw(point.batch(), random)) {
            work.function().apply(input.clone(), input.length, 1, output);
            squares += Arrays.stream(output).map(each -> each * each).sum();
        }
        return Double.isFinite(squares) && squares > 0 ? squares / point.outputs() : Double.NaN;
    }
}
