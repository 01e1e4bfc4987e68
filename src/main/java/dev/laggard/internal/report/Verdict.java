package dev.laggard.internal.report;

import static java.util.stream.Collectors.joining;

import dev.laggard.internal.results.Duel;
import dev.laggard.internal.results.Findings;
import dev.laggard.internal.results.Grid;
import dev.laggard.internal.results.GridPoint;
import dev.laggard.internal.scenario.Point;
import dev.laggard.internal.settings.Causes;
import dev.laggard.internal.settings.Numbers;
import dev.laggard.internal.theory.Intervals;
import dev.laggard.results.Summary;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What a run found, in sentences that claim no more than its intervals allow. */
public final class Verdict {
    private final Findings findings;
    private final Grid grid;

    public Verdict(Findings findings) {
        this.findings = findings;
        this.grid = findings.grid();
    }

    /** Which scheme did best at the last point, and how that holds over the sweep. */
    public List<String> headline() {
        List<List<Summary>> points = byPoint();
        List<Summary> last = points.get(points.size() - 1);
        List<Summary> ranked = last.stream()
                .sorted(Comparator.comparingDouble(Summary::mseMean))
                .toList();
        Summary best = ranked.get(0);
        String where = grid.axes().isEmpty() ? "" : "At " + grid.describe(best.swept()) + ", ";
        if (ranked.size() == 1) {
            return List.of(where + name(best) + " has a mean error of " + figure(best.mseMean()) + " and a median of "
                    + figure(best.mseP50()) + ", with " + percent(best.stragglerRate()) + " of its tasks straggling.");
        }
        Summary next = ranked.get(1);
        List<String> sentences = new ArrayList<>();
        if (level(best) == level(next)) {
            sentences.add(where + name(best) + " and " + name(next) + " tie for the lowest mean error"
                    + (best.mseMean() == next.mseMean()
                            ? ", at " + figure(best.mseMean())
                            : ": both are exact to rounding")
                    + ".");
        } else {
            sentences.add(where + name(best) + " has the lowest mean error: " + figure(best.mseMean()) + ", against "
                    + figure(next.mseMean()) + " for " + name(next) + "."
                    + paired(best, last.indexOf(best), last.indexOf(next)));
        }
        if (points.size() > 1) {
            sentences.add(overTheSweep(points));
        }
        return sentences;
    }

    private String paired(Summary best, int winner, int loser) {
        return findings.samples().stream()
                .filter(sample -> sample.point().index() == best.point())
                .flatMap(sample -> sample.duels().stream())
                .filter(duel -> duel.first() == Math.min(winner, loser) && duel.second() == Math.max(winner, loser))
                .findFirst()
                .map(duel -> " On the same rounds it won " + percent(duel.winShare(winner)) + " and lost "
                        + percent(duel.winShare(loser)) + noise(duel) + ".")
                .orElse("");
    }

    private static String noise(Duel duel) {
        if (duel.winsDiffer()) {
            return duel.meansDiffer() ? "" : ", though the gap between the means is within noise";
        }
        return duel.meansDiffer() ? ", a split that is within noise" : ": the difference is within noise";
    }

    private String overTheSweep(List<List<Summary>> points) {
        Map<String, Integer> wins = new LinkedHashMap<>();
        for (List<Summary> point : points) {
            double lowest = point.stream().mapToDouble(this::level).min().orElseThrow();
            List<Summary> winners =
                    point.stream().filter(row -> level(row) == lowest).toList();
            wins.merge(winners.size() == 1 ? name(winners.get(0)) : "a tie", 1, Integer::sum);
        }
        return "Over the sweep's " + Numbers.count(points.size(), "point") + ", the lowest mean goes to "
                + wins.entrySet().stream()
                        .limit(12)
                        .map(entry -> entry.getKey() + " at "
                                + (entry.getValue() == points.size() ? "every one" : entry.getValue()))
                        .collect(joining(", "))
                + ".";
    }

    /** How two schemes compare on the same rounds at a sampled point. */
    List<String> duels(Findings.Sample sample) {
        return sample.duels().stream()
                .map(duel -> {
                    int winner =
                            duel.winShare(duel.first()) >= duel.winShare(duel.second()) ? duel.first() : duel.second();
                    int loser = duel.first() + duel.second() - winner;
                    return Causes.shorten(grid.labels().get(winner)) + " beat "
                            + Causes.shorten(grid.labels().get(loser)) + " in " + percent(duel.winShare(winner))
                            + " of rounds and lost " + percent(duel.winShare(loser)) + noise(duel) + ".";
                })
                .toList();
    }

    /** For each scheme, and each setting of the other axes, the least that meets the target. */
    public List<String> targets() {
        if (!grid.hasTarget()) {
            return List.of();
        }
        Map<String, List<Summary>> groups = new LinkedHashMap<>();
        for (Summary row : findings.summaries()) {
            Map<String, String> others = grid.sweptBut(pointOf(row), "servers", "deadline");
            groups.computeIfAbsent(
                            name(row) + (others.isEmpty() ? "" : " at " + grid.describe(others)),
                            key -> new ArrayList<>())
                    .add(row);
        }
        List<String> sentences = new ArrayList<>();
        groups.forEach((name, rows) -> sentences.add(name + ": " + least(rows)));
        return sentences;
    }

    private String least(List<Summary> rows) {
        Point.Goals goals = pointOf(rows.get(0)).goals();
        String target =
                "mse <= " + figure(goals.targetMse()) + " with probability " + Numbers.text(goals.targetProbability());
        List<GridPoint> met = rows.stream()
                .filter(row -> row.successLow() >= goals.targetProbability())
                .map(this::pointOf)
                .toList();
        if (met.isEmpty()) {
            boolean tooFew = Intervals.wilsonLow(1, grid.trials()) < goals.targetProbability();
            return "none of the points reaches " + target + "."
                    + (tooFew ? " With " + Numbers.count(grid.trials(), "trial") + " none could: raise trials." : "");
        }
        Comparator<GridPoint> byServers = Comparator.comparingInt(GridPoint::servers);
        Comparator<GridPoint> byDeadline = Comparator.comparingDouble(GridPoint::deadlineMs);
        GridPoint fewest = Collections.min(met, byServers.thenComparing(byDeadline));
        GridPoint shortest = Collections.min(met, byDeadline.thenComparing(byServers));
        return "for " + target + ", the fewest servers are " + fewest.servers() + " (at "
                + Numbers.text(fewest.deadlineMs()) + "ms), and the shortest deadline is "
                + Numbers.text(shortest.deadlineMs()) + "ms (with " + fewest(shortest) + ").";
    }

    private static String fewest(GridPoint point) {
        return point.servers() + (point.servers() == 1 ? " server" : " servers");
    }

    private List<List<Summary>> byPoint() {
        int schemes = grid.labels().size();
        List<Summary> rows = findings.summaries();
        return IntStream.range(0, rows.size() / schemes)
                .mapToObj(i -> rows.subList(i * schemes, (i + 1) * schemes))
                .toList();
    }

    /** The mean error, with everything on the rounding floor made equal. */
    private double level(Summary row) {
        return Math.max(row.mseMean(), pointOf(row).goals().ratesFloor());
    }

    private GridPoint pointOf(Summary row) {
        return grid.points().get(row.point());
    }

    private static String name(Summary row) {
        return Causes.shorten(row.scheme());
    }

    private static String figure(double value) {
        return Numbers.rounded(value, 3);
    }

    /** Never rounds up to 100% or down to 0%. */
    static String percent(double share) {
        return (share < 1 && share > 0.9995 ? ">99.9" : Numbers.rounded(100 * share, 3)) + "%";
    }
}
