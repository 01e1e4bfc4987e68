package dev.laggard.internal.run.search;

import dev.laggard.internal.base.config.Amount;
import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.engine.rows.Column;
import dev.laggard.internal.present.report.SearchReport;
import dev.laggard.internal.results.folder.Manifest;
import dev.laggard.internal.results.folder.SearchFiles;
import dev.laggard.internal.results.statistics.Aim;
import dev.laggard.internal.results.statistics.FoundRow;
import dev.laggard.internal.results.statistics.Grid;
import dev.laggard.internal.results.statistics.GridPoint;
import dev.laggard.internal.results.statistics.SummaryColumn;
import dev.laggard.internal.run.prepare.PendingSpans;
import dev.laggard.internal.run.prepare.SpanRunner;
import dev.laggard.internal.run.prepare.Study;
import dev.laggard.internal.run.prepare.Watcher;
import dev.laggard.internal.run.stored.ClaimedFolder;
import dev.laggard.internal.run.trials.Diagnosis;
import dev.laggard.internal.scenario.plan.Plan;
import dev.laggard.internal.scenario.plan.Point;
import dev.laggard.internal.scenario.plan.Precision;
import dev.laggard.results.Found;
import dev.laggard.results.Tried;
import dev.laggard.settings.BadInputException;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** All the searches of one {@code find}: one for each scheme, at each point of the sweep. */
public final class Finder {
    private final Study study;
    private final Request request;
    private final Consumer<String> warnings;
    private final List<SchemeSearch> searches = new ArrayList<>();
    private final Set<String> warned = new HashSet<>();
    private final Set<Point.Goals> goals = new HashSet<>();
    private final IntFunction<List<String>> cells;

    /** Checks every search, and throws {@code BadInputException} for the first fault. */
    public Finder(Study study, Request request, Consumer<String> warnings) {
        this.study = study;
        this.request = request;
        this.warnings = warnings;
        for (int point = 0; point < study.plan().points(); point++) {
            try {
                prepare(point);
            } catch (BadInputException e) {
                throw study.plan().located(point, e);
            }
        }
        cells = study.plan().cells();
    }

    private void prepare(int point) {
        List<SchemeSearch> here = schemes()
                .mapToObj(scheme -> new SchemeSearch(study, request, point, scheme))
                .toList();
        int possible = 0;
        for (SchemeSearch search : here) {
            if (search.isAtFault()) {
                throw search.refusal().orElseThrow();
            }
            Optional<Point> sample = search.sample();
            sample.ifPresent(first -> checkTarget(first.goals(), search.maxTrials()));
            sample.ifPresent(this::checkColumn);
            possible += sample.isPresent() ? 1 : 0;
            search.commonWarnings().forEach(this::warn);
        }
        if (possible == 0) {
            throw request.place()
                    .error("every value in the range is refused, the first because: "
                            + here.get(0).refusal().orElseThrow().getMessage());
        }
        searches.addAll(here);
    }

    /** A scheme's own setting is searched for that scheme alone. */
    private IntStream schemes() {
        List<String> steps = request.steps();
        List<String> labels = study.grid().labels();
        return steps.size() > 1 && steps.get(0).equals("schemes")
                ? IntStream.of(Math.max(0, labels.indexOf(steps.get(1))))
                : IntStream.range(0, labels.size());
    }

    private void checkColumn(Point point) {
        Grid alone = new Grid(
                List.of(), List.of(), List.of(), 0, Plan.ALL_TRIALS, Precision.OFF, List.of(GridPoint.of(point)));
        if (!request.column().isIn(alone)) {
            throw Place.of("--of")
                    .error("this scenario has no " + request.column().header() + ". "
                            + (request.column().isOfReached() || request.column() == SummaryColumn.REACHED
                                    ? "Add train.target-loss."
                                    : "It has "
                                            + SummaryColumn.of(alone).stream()
                                                    .filter(column -> column.type() == Column.Type.REAL)
                                                    .map(Column::header)
                                                    .collect(Collectors.joining(", "))
                                            + "."));
        }
    }

    private void checkTarget(Point.Goals own, int maxTrials) {
        goals.add(own);
        boolean needed = request.column() == SummaryColumn.SUCCESS || request.column() == SummaryColumn.SUCCESS_LOW;
        if (needed && Double.isNaN(own.targetMse())) {
            throw request.place()
                    .error(
                            "needs a target, and the scenario has no target-mse. Add the most error that a round may have,"
                                    + " as in --set target-mse=1e-3, and if 95% of rounds will not do, --set target-probability=99%.");
        }
        if (request.goal() != Aim.Goal.BEST && !Bracketing.canShow(own.targetProbability(), maxTrials)) {
            throw request.place()
                    .error("max-trials = " + Numbers.grouped(maxTrials) + " cannot show target-probability = "
                            + Numbers.text(own.targetProbability()) + ", even if every round meets the target. "
                            + (own.targetProbability() < 1
                                    ? "Raise max-trials, or lower the probability."
                                    : "No number can: lower it, as to 0.999."));
        }
    }

    public Aim aim() {
        return new Aim(
                request.goal(),
                request.path(),
                request.column().header(),
                request.highest(),
                searches.get(0).range().form() == Amount.Form.DURATION ? "ms" : "",
                common("target-probability", Point.Goals::targetProbability),
                common("target-mse", Point.Goals::targetMse));
    }

    private double common(String setting, ToDoubleFunction<Point.Goals> figure) {
        double[] values = goals.stream().mapToDouble(figure).distinct().toArray();
        return values.length == 1 && !request.path().equals(setting) ? values[0] : Double.NaN;
    }

    /** Runs the searches. With a folder, each answer is written as soon as it is known, and whatever goes wrong, {@code run.json} says so. */
    public List<FoundRow> run(@Nullable ClaimedFolder claimed, SpanRunner runner, Watcher watcher) {
        if (claimed == null) {
            try {
                return run(runner, watcher, null);
            } catch (IOException e) {
                throw Failure.ofRun(e);
            }
        }
        return claimed.recording(runner, () -> {
            claimed.begin(study).close();
            List<FoundRow> rows;
            try (SearchFiles files = new SearchFiles(
                    claimed.folder(), study.grid().axes(), study.mode().estimates())) {
                rows = run(runner, watcher, files);
            }
            Manifest complete = claimed.completed("", runner);
            SearchReport.write(claimed.folder(), complete, rows);
            claimed.folder().write(complete);
            return rows;
        });
    }

    private List<FoundRow> run(SpanRunner runner, Watcher watcher, @Nullable SearchFiles files) throws IOException {
        List<FoundRow> rows = new ArrayList<>();
        try (Searchers searchers = new Searchers(study, runner, watcher)) {
            Queue<Searchers.Begun> begun = new ArrayDeque<>();
            for (SchemeSearch search : searches) {
                while (begun.size() < 2 * PendingSpans.atOnce(runner) - 1
                        && rows.size() + begun.size() < searches.size()) {
                    begun.add(searchers.begin(searches.get(rows.size() + begun.size())));
                }
                Map<String, String> swept = study.grid().swept(cells.apply(search.point()));
                String name = Causes.shorten(search.label())
                        + (swept.isEmpty() ? "" : " at " + study.grid().describe(swept));
                Simulation simulation = begun.element().simulation;
                Conclusion conclusion = begun.remove()
                        .await((value, trials) -> watcher.searches(
                                rows.size(),
                                searches.size(),
                                request.path() + " = " + search.range().text(value) + " for " + name,
                                trials));
                FoundRow row = row(search, swept, conclusion);
                warnOf(search, name, conclusion, simulation);
                if (files != null) {
                    files.add(row);
                }
                if (files != null && study.mode().estimates() && row.status() != Found.Status.NONE) {
                    simulation.writeEstimates(row, files);
                }
                rows.add(row);
            }
        }
        return rows;
    }

    private FoundRow row(SchemeSearch search, Map<String, String> swept, Conclusion conclusion) {
        double value = conclusion.value();
        boolean atEdge = (value == search.range().from() && request.goal() != Aim.Goal.MOST)
                || (value == search.range().to() && request.goal() != Aim.Goal.LEAST);
        List<Tried> tried = conclusion.tried().stream()
                .sorted(Comparator.comparingDouble(Tried::value))
                .map(Tried.class::cast)
                .toList();
        return new FoundRow(
                swept,
                search.label(),
                request.path(),
                value,
                conclusion.low(),
                conclusion.high(),
                Double.isNaN(value) ? Found.Status.NONE : atEdge ? Found.Status.EDGE : Found.Status.FOUND,
                tried.stream()
                        .filter(each -> each.value() == value)
                        .mapToDouble(Tried::figure)
                        .findAny()
                        .orElse(Double.NaN),
                tried);
    }

    /** The scenario's own warnings are given for the answer, and not for every value on the way there. */
    private void warnOf(SchemeSearch search, String name, Conclusion conclusion, Simulation simulation) {
        conclusion.doubts().forEach(doubt -> warnings.accept("The search for " + name + " " + doubt));
        search.refusal()
                .ifPresent(refusal -> warn("Values that " + Causes.shorten(search.label())
                        + " cannot run with were skipped. " + refusal.getMessage()));
        if (!Double.isNaN(conclusion.value())) {
            double value = conclusion.value();
            Point point = search.add(value, this::warn);
            Diagnosis.of(
                            simulation.symptoms(value),
                            () -> point,
                            0,
                            name + " with " + request.path() + " = "
                                    + search.range().text(value))
                    .forEach(warnings);
        }
    }

    /** Warnings that differ only in their numbers are given once. */
    private void warn(String message) {
        if (warned.add(message.replaceAll("\\d[\\d.,]*", ""))) {
            warnings.accept(message);
        }
    }
}
