package dev.laggard.internal.results.statistics;

import static java.util.stream.Collectors.joining;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.engine.rows.TrialColumn;
import dev.laggard.internal.engine.rows.TrialColumns;
import dev.laggard.internal.scenario.plan.Plan;
import dev.laggard.internal.scenario.plan.Precision;
import dev.laggard.results.Row;
import dev.laggard.results.Summary;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The shape of a run's results: all that reading them needs, with no data file or plug-in.
 *
 * @param timeAxes the axes whose values are milliseconds
 * @param keptTrials how many of the first trials of a point, or of a mean, have rows
 */
public record Grid(
        List<String> axes,
        List<String> timeAxes,
        List<String> labels,
        int trials,
        int keptTrials,
        Precision precision,
        List<GridPoint> points) {
    private static final int SMALL_SWEEP = 100;

    public Grid with(List<GridPoint> others) {
        return new Grid(axes, timeAxes, labels, trials, keptTrials, precision, others);
    }

    public boolean keepsAll() {
        return keptTrials == Plan.ALL_TRIALS;
    }

    public Map<String, String> swept(GridPoint point) {
        return swept(point.cells());
    }

    /** A value for each axis, by the axis's name. */
    public Map<String, String> swept(List<String> cells) {
        Map<String, String> swept = new LinkedHashMap<>();
        IntStream.range(0, axes.size()).forEach(axis -> swept.put(axes.get(axis), cells.get(axis)));
        return Collections.unmodifiableMap(swept);
    }

    /** The swept values but those of some axes, which is what the points of one curve share. */
    public Map<String, String> sweptBut(GridPoint point, String... others) {
        Map<String, String> rest = new LinkedHashMap<>(swept(point));
        Arrays.stream(others).forEach(rest::remove);
        return Collections.unmodifiableMap(rest);
    }

    /** Swept values in words: "deadline = 5ms, servers = 64". */
    public String describe(Map<String, String> swept) {
        return swept.entrySet().stream()
                .map(entry -> entry.getKey() + " = " + value(entry.getKey(), entry.getValue()))
                .collect(joining(", "));
    }

    /** A swept value for people, with its unit and no JSON punctuation. */
    public String value(String axis, String cell) {
        String plain = cell.startsWith("{")
                ? cell.replaceAll("^\\{|}$|\"type\":|\"", "").replace(',', ' ').replace(':', '=')
                : cell;
        return Causes.shorten(plain) + (timeAxes.contains(axis) ? "ms" : "");
    }

    /** A scheme at a point in words: "letcc at servers = 64". */
    public String describe(Row row) {
        return Causes.shorten(row.scheme()) + (row.swept().isEmpty() ? "" : " at " + describe(row.swept()));
    }

    public GridPoint point(Summary row) {
        return points.get(row.point());
    }

    public TrialColumns columns() {
        return points.get(0).columns();
    }

    public boolean trains() {
        return columns().has(TrialColumn.LOSS);
    }

    public boolean hasTargetLoss() {
        return points.stream()
                .flatMap(point -> point.training().stream())
                .anyMatch(schedule -> !Double.isNaN(schedule.targetLoss()));
    }

    public boolean hasTarget() {
        return !Double.isNaN(points.get(0).goals().targetMse());
    }

    /** Whether a point's details are gathered. The finding may name any point of a search or of a small sweep. */
    boolean details(GridPoint point) {
        return point.sampled()
                || hasTarget()
                || points.size() <= SMALL_SWEEP
                || axes.stream().anyMatch(axis -> axis.startsWith("schemes."));
    }

    /** A warning, if the trials could not show that the target is met even though every round met it. */
    public Optional<String> tooFewTrials() {
        double probability = points.stream()
                .mapToDouble(point -> point.goals().targetProbability())
                .max()
                .orElseThrow();
        if (!hasTarget() || Intervals.wilsonLow(1, trials) >= probability) {
            return Optional.empty();
        }
        String asked = "target-probability = " + Numbers.text(probability);
        int needed = trialsToShow(probability);
        return Optional.of(
                needed == Integer.MAX_VALUE
                        ? "No number of trials can show " + asked + ". Lower it, as to 0.999."
                        : Numbers.count(trials, "trial") + " cannot show " + asked
                                + ", even if every round meets the target. That takes at least " + needed
                                + " trials, and more if any round misses: raise trials.");
    }

    /** The fewest trials whose unbroken success has a lower bound of that probability, or the largest int. */
    private static int trialsToShow(double probability) {
        int tooFew = 0;
        int enough = Integer.MAX_VALUE;
        while (probability < 1 && enough - tooFew > 1) {
            int middle = tooFew + (enough - tooFew) / 2;
            if (Intervals.wilsonLow(1, middle) >= probability) {
                enough = middle;
            } else {
                tooFew = middle;
            }
        }
        return enough;
    }
}
