package dev.laggard.internal.run.prepare;

import dev.laggard.internal.base.random.Independent;
import dev.laggard.internal.model.latency.MissChance;
import dev.laggard.internal.model.latency.Stragglers;
import dev.laggard.internal.model.tasks.StragglerLaw;
import dev.laggard.internal.scenario.plan.Point;
import dev.laggard.internal.scenario.plan.Precision;
import java.util.Optional;
import java.util.OptionalInt;

/** Where a mean error can be found by {@link Planting}, and why not elsewhere. */
public final class Plantability {
    private static final double COMMONEST = 0.5;
    /** An estimated p moves a mean by about 1%, which an interval finer than this would hide. */
    private static final double FINEST_IF_ESTIMATED = 0.05;

    private Plantability() {}

    /** Why a scheme's extra trials at a point must be plain, or nothing if they can be planted. */
    public static Optional<String> obstacle(Point point, int scheme) {
        Point.Labelled labelled = point.schemes().get(scheme);
        if (point.wrongReplies().isPresent()) {
            return Optional.of("noise or liars make replies wrong");
        }
        if (point.training().isPresent()) {
            return Optional.of("a trial is a run of training");
        }
        if (labelled.policy().isPresent()) {
            return Optional.of("its policy changes who replies and when");
        }
        if (point.service().taskTime().isPresent()) {
            return Optional.of("task-time adds to the servers' times");
        }
        if (labelled.scheme().roster().filter(roster -> !roster.isOneEach()).isPresent()) {
            return Optional.of("a server has several tasks");
        }
        if (point.workload().sumOf() > 1) {
            return Optional.of("sum-of makes its outputs sums");
        }
        if (point.service().setup().isPresent()) {
            return Optional.of("setup adds to the servers' times");
        }
        if (labelled.scheme().plants().isEmpty()) {
            return Optional.of("its error is not made by losses that can be listed beforehand");
        }
        if (point.timing().rounds() > 1) {
            return Optional.of("a trial has several rounds");
        }
        if (!labelled.waitFor().closesOnlyWhenExact()) {
            return Optional.of("wait-for closes its rounds early");
        }
        OptionalInt count = count(point);
        if (count.isPresent()) {
            return obstacle((double) count.getAsInt() / point.servers(), 0);
        }
        return missChance(point)
                .map(Plantability::obstacle)
                .orElse(Optional.of("its servers do not straggle alike and independently, or in a fixed count"));
    }

    private static Optional<String> obstacle(MissChance chance) {
        double p = chance.rough();
        return !chance.isExact() && p < MissChance.RAREST - chance.slack(MissChance.RAREST)
                ? Optional.of("under 0.1% of tasks miss the deadline, which is too few to estimate")
                : obstacle(p, chance.slack(COMMONEST));
    }

    private static Optional<String> obstacle(double rate, double slack) {
        if (rate < Double.MIN_NORMAL) {
            return Optional.of("no task misses the deadline");
        }
        return rate > COMMONEST + slack
                ? Optional.of("over half the tasks miss the deadline, so long runs are common already")
                : Optional.empty();
    }

    /** Who misses the deadline, for a scheme that has no {@link #obstacle}. */
    static StragglerLaw law(Point point, int scheme) {
        OptionalInt count = count(point);
        return count.isPresent()
                ? new StragglerLaw.Count(count.getAsInt(), point.servers())
                : new StragglerLaw.Alike(
                        point.schemes().get(scheme).scheme().tasks(),
                        missChance(point).orElseThrow().close());
    }

    /** The rest of a warning about a planted mean, if its interval claims more than its p allows. */
    public static Optional<String> doubt(Point point, Precision precision) {
        return missChance(point)
                .filter(chance -> !chance.isExact() && precision.share() < FINEST_IF_ESTIMATED)
                .map(
                        chance ->
                                " rests on a straggler rate that was estimated to 0.2%. That moves it by about 0.2% for each straggler in the runs that make it, which its interval leaves out.");
    }

    private static OptionalInt count(Point point) {
        return Stragglers.count(point.latency(), point.timing().deadline(), point.servers());
    }

    private static Optional<MissChance> missChance(Point point) {
        return Independent.find(point.latency())
                .map(model -> new MissChance(model, point.timing().deadline(), point.seed()));
    }
}
