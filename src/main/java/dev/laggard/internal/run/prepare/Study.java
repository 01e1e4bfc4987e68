package dev.laggard.internal.run.prepare;

import dev.laggard.internal.base.config.ValueText;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.base.text.Durations;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.engine.lane.WallClock;
import dev.laggard.internal.engine.rows.TrialColumns;
import dev.laggard.internal.results.statistics.Grid;
import dev.laggard.internal.results.statistics.GridPoint;
import dev.laggard.internal.scenario.plan.DataFiles;
import dev.laggard.internal.scenario.plan.Draft;
import dev.laggard.internal.scenario.plan.Plan;
import dev.laggard.internal.scenario.plan.Point;
import dev.laggard.internal.scenario.plan.Precision;
import dev.laggard.internal.scenario.plan.Variation;
import dev.laggard.internal.scenario.plugin.Catalog;
import dev.laggard.settings.Settings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A checked plan, the shape of its results, and how it fits this machine. */
public final class Study implements AutoCloseable {
    /**
     * What this process does in a run.
     *
     * @param simulates whether it holds the actors
     * @param collects whether it adds up the results
     * @param writes whether the rows go to a folder, here or on the submitter
     */
    public record Mode(boolean live, boolean estimates, boolean simulates, boolean collects, boolean writes) {
        public static Mode local(boolean writes, boolean estimates) {
            return new Mode(false, estimates, true, true, writes);
        }
    }

    /** On the wall clock, timers are late by a tick or two, which must be small beside the deadline. */
    private static final long SHORTEST_LIVE_DEADLINE = 20 * AppConfig.LIVE_TICK.toNanos();

    private final Plan plan;
    private final Grid grid;
    private final WorkSizes sizes;
    private final Mode mode;
    /** In a search, what each point's number stands for. */
    private final SortedMap<Integer, Variation> variations = new TreeMap<>();

    private @Nullable Point latest;

    /** For the latest point's schemes, how their extra trials are planted. */
    private final Map<Integer, Planting> plantings = new HashMap<>();

    private Study(Plan plan, Grid grid, WorkSizes sizes, Mode mode) {
        this.plan = plan;
        this.grid = grid;
        this.sizes = sizes;
        this.mode = mode;
    }

    /** Checks every point, and throws {@code BadInputException} for the first fault. */
    public static Study prepare(
            Draft draft, Catalog catalog, DataFiles files, AppConfig app, Mode mode, Consumer<String> warnings) {
        WorkSizes sizes = new WorkSizes(app, mode);
        List<GridPoint> points = new ArrayList<>();
        List<String> labels = new ArrayList<>();
        Plan plan = Plan.of(draft, catalog, files, warnings, (point, settings) -> {
            sizes.admit(point, settings);
            if (mode.live()) {
                refuseLongWaits(point, settings);
            }
            points.add(GridPoint.of(point));
            if (labels.isEmpty()) {
                point.schemes().forEach(labelled -> labels.add(labelled.label()));
            }
        });
        IntFunction<List<String>> cells = plan.cells();
        TrialColumns columns = points.stream().map(GridPoint::columns).reduce(TrialColumns.USUAL, TrialColumns::and);
        points.replaceAll(point -> point.inGrid(cells.apply(point.index()), columns));
        double shortest =
                points.stream().mapToDouble(GridPoint::deadlineMs).min().orElseThrow();
        if (mode.live() && shortest * 1e6 < SHORTEST_LIVE_DEADLINE) {
            warnings.accept("A deadline of " + Numbers.text(shortest)
                    + "ms is too short for the wall clock's timers, which tick every "
                    + Durations.text(AppConfig.LIVE_TICK)
                    + ". Timely replies will look late: scale every time up, or leave out --live.");
        }
        if (mode.live() && plan.precision().isOn()) {
            warnings.accept("--live ignores precision, so the means get no extra trials.");
        }
        Precision precision = mode.live() ? Precision.OFF : plan.precision();
        return new Study(
                plan, new Grid(plan.axes(), plan.timeAxes(), labels, plan.trials(), precision, points), sizes, mode);
    }

    /** A study for a search. Its grid has no points: they are added one by one, as {@link Variation}s. */
    public static Study searching(
            Draft draft, Catalog catalog, DataFiles files, AppConfig app, Mode mode, Consumer<String> warnings) {
        Plan plan = Plan.unchecked(draft, catalog, files, warnings);
        Grid grid = new Grid(plan.axes(), plan.timeAxes(), draft.labels(), 0, Precision.OFF, List.of());
        return new Study(plan, grid, new WorkSizes(app, mode), mode);
    }

    /** Throws {@code BadInputException} if a variation would be refused. */
    public void check(Variation variation, Consumer<String> warnings) {
        plan.point(0, variation, warnings, sizes::check);
    }

    /** Checks a variation, and makes it the next point. It throws {@code BadInputException} if that is refused. */
    public synchronized Point add(Variation variation, Consumer<String> warnings, Consumer<Settings> inspector) {
        return add(variations.isEmpty() ? 0 : variations.lastKey() + 1, variation, warnings, inspector);
    }

    /** The same on a node, which is told the point's number, and may be told again. */
    public synchronized void add(int index, Variation variation) {
        if (!variations.containsKey(index)) {
            add(index, variation, shownBySubmitter -> {}, settings -> {});
        }
    }

    private Point add(int index, Variation variation, Consumer<String> warnings, Consumer<Settings> inspector) {
        Point point = plan.point(index, variation, warnings, (read, settings) -> {
            inspector.accept(settings);
            sizes.admit(read, settings);
        });
        variations.put(index, variation);
        return keep(point);
    }

    /** The variations so far, by their points' numbers, which count from 0 on the submitter. */
    public synchronized List<Variation> variations() {
        return List.copyOf(variations.values());
    }

    public synchronized @Nullable Variation variation(int index) {
        return variations.get(index);
    }

    private static void refuseLongWaits(Point point, Settings settings) {
        if (!point.timing().hasDeadline()) {
            throw Place.of("--live")
                    .error(
                            "needs a deadline, since on the wall clock nobody knows that a reply will never come. Add one, such as --set deadline=10s.");
        }
        if (point.timing().deadline() > WallClock.LONGEST_WAIT.toNanos()) {
            throw settings.invalid(
                    "deadline",
                    "is " + settings.text("deadline") + ", and with --live the limit is "
                            + WallClock.LONGEST_WAIT.toDays()
                            + " days, since the wall clock's timers reach no further. Lower it, or leave out --live");
        }
    }

    public Plan plan() {
        return plan;
    }

    public Grid grid() {
        return grid;
    }

    public Mode mode() {
        return mode;
    }

    /** How many lanes this process can give it. */
    public int lanes() {
        return sizes.lanes();
    }

    public int mostServers() {
        return grid.points().stream().mapToInt(GridPoint::servers).max().orElseThrow();
    }

    /** The columns of a point's rows, which in a sweep are those of every point. */
    public TrialColumns columns(Point point) {
        return grid.points().isEmpty() ? GridPoint.columns(point) : grid.columns();
    }

    public WorkSizes sizes() {
        return sizes;
    }

    /** A point, of which only the latest is kept, along with whatever it has cached. */
    public synchronized Point point(int index) {
        if (latest != null && latest.index() == index) {
            return latest;
        }
        Variation variation = variations.get(index);
        return keep(
                variation == null
                        ? plan.point(index)
                        : plan.point(index, variation, shown -> {}, (point, settings) -> {}));
    }

    private Point keep(Point point) {
        latest = point;
        plantings.clear();
        return point;
    }

    public synchronized Planting planting(int index, int scheme) {
        Point point = point(index);
        return plantings.computeIfAbsent(scheme, key -> new Planting(point, scheme));
    }

    /** The resolved scenario, as {@code scenario.conf} holds it. */
    public String scenario() {
        return ValueText.file(plan.resolved());
    }

    @Override
    public void close() {
        plan.close();
    }
}
