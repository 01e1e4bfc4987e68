package dev.laggard.internal.run.prepare;

import dev.laggard.internal.base.config.ValueText;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.base.text.Durations;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.engine.lane.WallClock;
import dev.laggard.internal.engine.rows.Span;
import dev.laggard.internal.engine.rows.TrialColumns;
import dev.laggard.internal.results.statistics.Grid;
import dev.laggard.internal.results.statistics.GridPoint;
import dev.laggard.internal.results.statistics.MeanTally;
import dev.laggard.internal.results.statistics.PointTally;
import dev.laggard.internal.results.statistics.SoloTally;
import dev.laggard.internal.results.statistics.SpanTally;
import dev.laggard.internal.scenario.plan.DataFiles;
import dev.laggard.internal.scenario.plan.Draft;
import dev.laggard.internal.scenario.plan.Plan;
import dev.laggard.internal.scenario.plan.Point;
import dev.laggard.internal.scenario.plan.Precision;
import dev.laggard.internal.scenario.plan.Variation;
import dev.laggard.internal.scenario.plugin.Catalog;
import dev.laggard.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/** A checked plan, the shape of its results, and how it fits this machine. */
public record Study(Plan plan, Grid grid, Points points, WorkSizes sizes, Mode mode) implements AutoCloseable {

    /** On the wall clock, timers are late by a tick or two, which must be small beside the deadline. */
    private static final long SHORTEST_LIVE_DEADLINE = 20 * AppConfig.LIVE_TICK.toNanos();

    /** About the bytes of a row's numbers. */
    private static final double ROW_TEXT = 70;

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
        double shortest = points.stream()
                .mapToDouble(point -> point.timing().deadlineMs())
                .min()
                .orElseThrow();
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
        Grid grid = new Grid(plan.axes(), plan.timeAxes(), labels, plan.trials(), plan.keptTrials(), precision, points);
        return new Study(plan, grid, new Points(plan, sizes), sizes, mode);
    }

    /** A warning, if the rows would pass a gigabyte. */
    public Optional<String> tooManyRows() {
        double bytes = Math.min(grid.trials(), grid.keptTrials())
                * grid.points().stream()
                        .mapToDouble(point -> point.rowsPerTrial()
                                * (ROW_TEXT
                                        + String.join(",", point.cells()).length()
                                        + grid.labels().stream()
                                                .mapToInt(String::length)
                                                .average()
                                                .orElse(0)))
                        .sum();
        return bytes > 1e9
                ? Optional.of(
                        "trials.csv will take about " + Numbers.rounded(bytes / 1e9, 2)
                                + " GB. Unless you need every row, set keep-trials = 1000, or 0: the summary and the report stay the same.")
                : Optional.empty();
    }

    /** An empty tally for a span, of the kind that its run merges. */
    public SpanTally tallyFor(Span span, Point point) {
        if (grid.points().isEmpty()) {
            return new SoloTally(point, span.wanted().tallyOf(), span.wanted().sections(), span.isPlanted());
        }
        GridPoint kept = grid.points().get(span.point());
        if (!span.isExtra()) {
            return new PointTally(grid, kept, scheme -> Optional.empty());
        }
        MeanTally mean = new MeanTally(kept);
        mean.keepRows(span.wanted().kept());
        return mean;
    }

    /** A study for a search. Its grid has no points: they are added one by one, as {@link Variation}s. */
    public static Study searching(
            Draft draft, Catalog catalog, DataFiles files, AppConfig app, Mode mode, Consumer<String> warnings) {
        Plan plan = Plan.unchecked(draft, catalog, files, warnings);
        Grid grid =
                new Grid(plan.axes(), plan.timeAxes(), draft.labels(), 0, Plan.ALL_TRIALS, Precision.OFF, List.of());
        WorkSizes sizes = new WorkSizes(app, mode);
        return new Study(plan, grid, new Points(plan, sizes), sizes, mode);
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

    public int mostServers() {
        return grid.points().stream().mapToInt(GridPoint::servers).max().orElseThrow();
    }

    /** The columns of a point's rows, which in a sweep are those of every point. */
    public TrialColumns columns(Point point) {
        return grid.points().isEmpty() ? GridPoint.columns(point) : grid.columns();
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
