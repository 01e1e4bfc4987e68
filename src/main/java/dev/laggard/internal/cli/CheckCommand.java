package dev.laggard.internal.cli;

import static java.util.stream.Collectors.joining;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.results.statistics.Grid;
import dev.laggard.internal.results.statistics.GridPoint;
import dev.laggard.internal.run.prepare.Mode;
import dev.laggard.internal.run.prepare.Plantability;
import dev.laggard.internal.run.prepare.Study;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(description = "Check a scenario, and print it resolved, with the size of the job.")
final class CheckCommand extends Subcommand implements Runnable {
    /** Without precision, a longer sweep is not worth the time that it takes to find what can be planted. */
    private static final int FEW_POINTS = 200;

    private static final int MOST_NAMED = 6;

    @Mixin
    ScenarioFile scenario;

    @Mixin
    Installation installation;

    @Override
    public void run() {
        try (Study study =
                scenario.prepare(installation, installation.app(null), Mode.IN_MEMORY, draft -> draft, console)) {
            Grid grid = study.grid();
            grid.tooFewTrials().ifPresent(console::warn);
            study.tooManyRows().ifPresent(console::warn);
            double rows =
                    grid.points().stream().mapToDouble(GridPoint::rowsPerTrial).sum() * grid.trials();
            double tasks = grid.points().stream()
                            .mapToDouble(point -> (double) point.rowsPerTrial()
                                    * study.points().get(point.index()).mostTasks())
                            .sum()
                    * grid.trials();
            console.out().print(study.scenario());
            study.plan().explanations().forEach(line -> console.out().println("# " + line));
            if (grid.precision().isOn() || grid.points().size() <= FEW_POINTS) {
                planting(study).forEach(line -> console.out().println("# " + line));
            }
            console.out()
                    .println("# " + Numbers.count(grid.points().size(), "point") + " of "
                            + Numbers.count(grid.trials(), "trial") + " and "
                            + Numbers.count(grid.labels().size(), "scheme") + ": " + Numbers.count((long) rows, "row")
                            + ", and up to " + Numbers.count((long) tasks, "task") + ".");
        }
    }

    /** For each scheme, where its extra trials can be planted, and why not elsewhere. */
    private static List<String> planting(Study study) {
        Grid grid = study.grid();
        List<Map<String, List<Integer>>> verdicts = Stream.<Map<String, List<Integer>>>generate(LinkedHashMap::new)
                .limit(grid.labels().size())
                .toList();
        for (int point = 0; point < grid.points().size(); point++) {
            for (int scheme = 0; scheme < verdicts.size(); scheme++) {
                String verdict =
                        Plantability.obstacle(study.points().get(point), scheme).orElse("");
                verdicts.get(scheme)
                        .computeIfAbsent(verdict, key -> new ArrayList<>())
                        .add(point);
            }
        }
        List<String> lines = new ArrayList<>();
        for (int scheme = 0; scheme < verdicts.size(); scheme++) {
            String subject = "The mean error of " + Causes.shorten(grid.labels().get(scheme)) + " ";
            verdicts.get(scheme)
                    .forEach((obstacle, points) -> lines.add(subject
                            + (obstacle.isEmpty()
                                    ? "can be planted" + where(grid, points) + "."
                                    : "cannot be planted"
                                            + (points.size() == grid.points().size() ? "" : where(grid, points))
                                            + ", since " + obstacle + ". Its extra trials are plain.")));
        }
        return lines;
    }

    private static String where(Grid grid, List<Integer> points) {
        if (points.size() == grid.points().size()) {
            return points.size() == 1 ? "" : " at every point";
        }
        return (points.size() == 1 ? " at point " : " at points ")
                + points.stream().limit(MOST_NAMED).map(String::valueOf).collect(joining(", "))
                + Numbers.andMore(points.size() - MOST_NAMED);
    }
}
