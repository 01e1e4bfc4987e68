package dev.laggard.internal.present.answer;

import static java.util.Comparator.comparingDouble;

import dev.laggard.internal.results.statistics.Grid;
import dev.laggard.internal.results.statistics.SummaryRow;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The rows that answer what a scenario asks. The finding, the tables and the charts all take their points from here. */
public final class Answers {
    /** A mean error under this is rounding, at the sizes that outputs usually have. */
    private static final double EXACT = 1e-18;

    /** Closing times within this ratio are not worth a word. */
    private static final double ALIKE = 1.05;

    /** The finding has room for about this many pairs of a scheme and a condition. */
    public static final int MOST_NAMED = 24;

    private static final int MOST_CONDITIONS = 6;

    public enum Question {
        /** What trains best? */
        TRAINING,
        /** What meets {@code target-mse}? */
        TARGET,
        /** What is soonest done? It is all that is left to ask where no scheme errs. */
        CLOSING_TIME,
        ERROR
    }

    /**
     * The schemes at one setting of the shared axes.
     *
     * @param tried for each scheme, a row for each of its own values, the best first
     */
    public record Contest(Measure measure, List<List<SummaryRow>> tried) {
        /** Each scheme at its best. */
        public List<SummaryRow> best() {
            return tried.stream().map(rows -> rows.get(0)).toList();
        }
    }

    /**
     * The least with which one scheme meets the target under one condition. If it never does, both are its nearest miss.
     *
     * @param rows all that it was chosen from
     */
    public record Need(boolean met, SummaryRow fewest, SummaryRow shortest, List<SummaryRow> rows) {}

    private final Grid grid;
    private final Axes axes;
    private final List<SummaryRow> rows;
    private final Question question;
    private final List<Contest> contests;
    private final List<List<Need>> needs;
    private final Contest contest;
    private final List<SummaryRow> focus;

    /** The rows are those of one or more whole points, in order. */
    Answers(Grid grid, Axes axes, List<SummaryRow> rows) {
        this.grid = grid;
        this.axes = axes;
        this.rows = rows;
        question = grid.hasTarget()
                ? Question.TARGET
                : grid.trains()
                        ? Question.TRAINING
                        : rows.stream().allMatch(this::isExact) && closesDiffer(rows)
                                ? Question.CLOSING_TIME
                                : Question.ERROR;
        contests = grouped(axes.shared()).stream().map(this::contest).toList();
        needs = question == Question.TARGET
                ? grouped(axes.conditions()).stream()
                        .map(schemes -> schemes.stream().map(this::need).toList())
                        .toList()
                : List.of();
        SummaryRow lead = switch (question) {
            case TRAINING -> Collections.min(rows, byTraining());
            case TARGET -> lead();
            case CLOSING_TIME -> Collections.min(rows, comparingDouble(Measure.CLOSING_TIME::of));
            case ERROR -> contests.get(contests.size() - 1).best().get(0);
        };
        contest = contests.stream()
                .filter(each -> agree(each.tried().get(0).get(0).swept(), lead.swept(), axes.shared()))
                .findFirst()
                .orElseThrow();
        focus = together(contest.best());
    }

    public Question question() {
        return question;
    }

    public Axes axes() {
        return axes;
    }

    /** One for each setting of the shared axes. */
    public List<Contest> contests() {
        return contests;
    }

    /** The one that the finding and the charts open with. */
    public Contest contest() {
        return contest;
    }

    /** Its schemes at their best, all at one point unless the run is unfinished. */
    public List<SummaryRow> focus() {
        return focus;
    }

    /** By condition, and then by scheme. Empty without a target. */
    public List<List<Need>> needs() {
        return needs;
    }

    /** The first of those, which the finding has room for. */
    public List<List<Need>> namedNeeds() {
        int room =
                Math.max(1, Math.min(MOST_CONDITIONS, MOST_NAMED / grid.labels().size()));
        return needs.subList(0, Math.min(room, needs.size()));
    }

    /** The rows that the finding names. */
    public Set<SummaryRow> named() {
        if (question == Question.TRAINING) {
            return new LinkedHashSet<>(
                    rows.stream().sorted(byTraining()).limit(1).toList());
        }
        if (question != Question.TARGET) {
            return new LinkedHashSet<>(focus.subList(0, Math.min(MOST_NAMED, focus.size())));
        }
        Set<SummaryRow> named = new LinkedHashSet<>(List.of(lead()));
        for (List<Need> schemes : namedNeeds()) {
            Stream.concat(
                            schemes.stream().limit(MOST_NAMED),
                            Stream.of(Collections.min(schemes, byFewest()), Collections.min(schemes, byShortest())))
                    .forEach(need -> Collections.addAll(named, need.fewest(), need.shortest()));
        }
        return named;
    }

    /** The points of those rows and of the focus. */
    public Set<Integer> points() {
        Set<Integer> points = new LinkedHashSet<>();
        Stream.concat(focus.stream(), named().stream()).forEach(row -> points.add(row.point()));
        return points;
    }

    /** Whether a row's success is shown to reach its target. */
    public boolean meets(SummaryRow row) {
        return row.successLow() >= grid.point(row).goals().targetProbability();
    }

    /** Whether some rows' mean closing times are far enough apart to speak of. */
    public static boolean closesDiffer(List<SummaryRow> some) {
        Comparator<SummaryRow> sooner = comparingDouble(Measure.CLOSING_TIME::of);
        return Collections.max(some, sooner).latencyMsMean()
                > ALIKE * Collections.min(some, sooner).latencyMsMean();
    }

    /** By how many trials reach {@code target-loss}, by how soon, and then by the final loss. */
    public static Comparator<SummaryRow> byTraining() {
        return comparingDouble((SummaryRow row) -> -row.reached())
                .thenComparingDouble(SummaryRow::timeToTargetMsMean)
                .thenComparingDouble(SummaryRow::finalLossMean);
    }

    /** Those that meet the target first, by their servers, and then the nearest misses. */
    public Comparator<Need> byFewest() {
        return Comparator.comparing(Need::fewest, thrift(true));
    }

    public Comparator<Need> byShortest() {
        return Comparator.comparing(Need::shortest, thrift(false));
    }

    /** By what the finding opens with: the servers, unless only the deadline is swept. */
    public Comparator<Need> byLead() {
        return leadsByDeadline() ? byShortest() : byFewest();
    }

    private boolean leadsByDeadline() {
        return grid.axes().contains(Axes.DEADLINE) && !grid.axes().contains(Axes.SERVERS);
    }

    /** The row that the finding opens with. */
    private SummaryRow lead() {
        Need first = Collections.min(needs.get(0), byLead());
        return leadsByDeadline() ? first.shortest() : first.fewest();
    }

    private boolean isExact(SummaryRow row) {
        return row.mseMean() <= Math.max(EXACT, grid.point(row).goals().ratesFloor());
    }

    /** The rows by their values on some axes, and then by scheme. */
    private List<List<List<SummaryRow>>> grouped(List<String> some) {
        int schemes = grid.labels().size();
        Map<Integer, List<List<SummaryRow>>> groups = new TreeMap<>();
        for (int first = 0; first < rows.size(); first += schemes) {
            List<List<SummaryRow>> group = groups.computeIfAbsent(
                    axes.combination(rows.get(first).swept(), some),
                    key -> Stream.<List<SummaryRow>>generate(() -> new ArrayList<>(1))
                            .limit(schemes)
                            .toList());
            for (int scheme = 0; scheme < schemes; scheme++) {
                group.get(scheme).add(rows.get(first + scheme));
            }
        }
        return List.copyOf(groups.values());
    }

    private Contest contest(List<List<SummaryRow>> schemes) {
        Measure measure = question == Question.CLOSING_TIME
                ? Measure.CLOSING_TIME
                : Measure.ofError(schemes.stream().flatMap(List::stream).toList());
        if (schemes.get(0).size() == 1) {
            return new Contest(measure, schemes);
        }
        Comparator<SummaryRow> better = question == Question.TARGET
                ? thrift(true)
                : question == Question.TRAINING
                        ? byTraining()
                        : comparingDouble((SummaryRow row) -> measure.level(row, grid))
                                .thenComparingDouble(row -> Measure.MEAN.level(row, grid));
        return new Contest(
                measure,
                IntStream.range(0, schemes.size())
                        .mapToObj(scheme -> distinct(schemes.get(scheme), axes.own(scheme)).stream()
                                .sorted(better)
                                .toList())
                        .toList());
    }

    /** Another scheme's settings only repeat a scheme's rows. */
    private List<SummaryRow> distinct(List<SummaryRow> some, List<String> own) {
        Map<Integer, SummaryRow> first = new TreeMap<>();
        some.forEach(row -> first.putIfAbsent(axes.combination(row.swept(), own), row));
        return List.copyOf(first.values());
    }

    private Need need(List<SummaryRow> some) {
        SummaryRow fewest = Collections.min(some, thrift(true));
        return new Need(meets(fewest), fewest, Collections.min(some, thrift(false)), some);
    }

    private Comparator<SummaryRow> thrift(boolean serversFirst) {
        Comparator<SummaryRow> servers =
                Comparator.comparingInt(row -> grid.point(row).servers());
        Comparator<SummaryRow> deadline =
                comparingDouble(row -> grid.point(row).timing().deadlineMs());
        return comparingDouble((SummaryRow row) -> meets(row) ? -2 : -row.success())
                .thenComparing((one, other) -> meets(one)
                        ? (serversFirst ? servers.thenComparing(deadline) : deadline.thenComparing(servers))
                                .compare(one, other)
                        : 0)
                .thenComparingDouble(row -> -row.success())
                .thenComparingDouble(row -> Measure.MEDIAN.level(row, grid))
                .thenComparingDouble(row -> Measure.MEAN.level(row, grid));
    }

    /** A sweep has every combination, and so one point with each scheme's best values at once. */
    private List<SummaryRow> together(List<SummaryRow> best) {
        Map<String, String> wanted = new HashMap<>(best.get(0).swept());
        for (int scheme = 0; scheme < best.size(); scheme++) {
            for (String axis : axes.own(scheme)) {
                wanted.put(axis, best.get(scheme).swept().get(axis));
            }
        }
        Optional<Integer> first = IntStream.iterate(0, row -> row < rows.size(), row -> row + best.size())
                .boxed()
                .filter(row -> rows.get(row).swept().equals(wanted))
                .findFirst();
        return first.map(row -> List.copyOf(rows.subList(row, row + best.size())))
                .orElse(best);
    }

    private boolean agree(Map<String, String> one, Map<String, String> other, List<String> some) {
        return axes.combination(one, some) == axes.combination(other, some);
    }
}
