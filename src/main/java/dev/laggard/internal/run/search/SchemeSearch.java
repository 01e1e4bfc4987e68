package dev.laggard.internal.run.search;

import dev.laggard.internal.results.statistics.Aim;
import dev.laggard.internal.run.prepare.Study;
import dev.laggard.internal.scenario.plan.Point;
import dev.laggard.internal.scenario.plan.Precision;
import dev.laggard.internal.scenario.plan.Variation;
import dev.laggard.settings.BadInputException;
import dev.laggard.settings.Settings;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;

/** The search for one scheme at one point of the sweep. Making it checks that there is something to search. */
final class SchemeSearch {
    /** A whole value's figure is held closer, since its neighbours are few and the answer is taken as exact. */
    private static final double CLOSE = 0.01;

    private static final double CLOSE_IF_WHOLE = 0.001;

    private final Study study;
    private final Request request;
    private final Variation searched;
    private final Candidates candidates;

    /** The first and the latest of the values that were refused. */
    private final List<BadInputException> refusals = new ArrayList<>();

    private final OptionalDouble start;
    private Precision precision = Precision.OFF;
    private int usualTrials;

    SchemeSearch(Study study, Request request, int point, int scheme) {
        this.study = study;
        this.request = request;
        searched =
                new Variation(point, scheme, request.path(), "", request.place().label());
        SearchRange range = new Ends(study.plan(), request).read(searched);
        candidates = new Candidates(range, this::accepts);
        boolean hopeless = isRefusedAlike(range);
        if (!hopeless) {
            refusals.clear();
        }
        start = hopeless
                ? OptionalDouble.empty()
                : candidates.near(range.doublings(true)).findFirst();
    }

    /** Whether values all over the range are refused in the same words, which are not about the value. No other need be tried. */
    private boolean isRefusedAlike(SearchRange range) {
        List<Double> values = new ArrayList<>(range.coarse());
        values.add(Math.min(range.to(), range.justPast(range.from(), range.to())));
        Set<String> messages = new HashSet<>();
        for (double value : values) {
            if (accepts(value)) {
                return false;
            }
            messages.add(String.valueOf(refusals.get(refusals.size() - 1).getMessage()));
        }
        return messages.size() == 1 && !messages.iterator().next().startsWith(searched.origin());
    }

    /** The point at some value that is accepted, if any is. */
    Optional<Point> sample() {
        return start.stream().mapToObj(value -> add(value, warning -> {})).findFirst();
    }

    /** Why the lowest of the refused values was refused, if any was. */
    Optional<BadInputException> refusal() {
        return refusals.stream().findFirst();
    }

    /** Whether every value is refused in the same words, so that the fault lies elsewhere in the scenario. */
    boolean isAtFault() {
        return start.isEmpty()
                && refusals.size() > 1
                && Objects.equals(refusals.get(0).getMessage(), refusals.get(1).getMessage());
    }

    /** The warnings that both ends of the range give, which therefore do not come from the value. */
    Set<String> commonWarnings() {
        Set<String> first = new LinkedHashSet<>();
        Set<String> last = new HashSet<>();
        start.ifPresent(value -> read(value, first::add));
        candidates.near(range().doublings(false)).findFirst().ifPresent(value -> read(value, last::add));
        first.retainAll(last);
        return first;
    }

    Conclusion run(Simulation simulation) {
        return request.goal() == Aim.Goal.BEST
                ? new Race(candidates, simulation, request.column(), request.highest(), precision).run()
                : new Bracketing(candidates, simulation, request.goal() == Aim.Goal.LEAST, precision.maxTrials()).run();
    }

    /** Makes a value one of the study's points. */
    Point add(double value, Consumer<String> warnings) {
        return study.points().add(at(value), warnings, settings -> {
            Precision given = Precision.read(settings);
            double usual = range().isWhole() ? CLOSE_IF_WHOLE : CLOSE;
            precision = new Precision(given.isOn() ? given.share() : usual, maxTrials(settings));
            usualTrials = settings.integer("trials", 100);
        });
    }

    /** A trial of training is many rounds, so unless the scenario says otherwise a value gets about a million of those. */
    private static int maxTrials(Settings settings) {
        int most = Precision.maxTrials(settings);
        return settings.has("train") && most == Precision.OFF.maxTrials()
                ? Math.max(4 * Precision.FEWEST_TRIALS, most / settings.integer("rounds", 1))
                : most;
    }

    void read(double value, Consumer<String> warnings) {
        study.points().check(at(value), warnings);
    }

    private boolean accepts(double value) {
        try {
            read(value, warning -> {});
            return true;
        } catch (BadInputException refusal) {
            refusals.subList(Math.min(1, refusals.size()), refusals.size()).clear();
            refusals.add(refusal);
            return false;
        }
    }

    private Variation at(double value) {
        return searched.with(range().text(value), searched.origin());
    }

    SearchRange range() {
        return candidates.range();
    }

    int point() {
        return searched.point();
    }

    String label() {
        return study.grid().labels().get(searched.scheme());
    }

    int maxTrials() {
        return precision.maxTrials();
    }

    /** The scenario's own {@code trials}. */
    int usualTrials() {
        return usualTrials;
    }
}
