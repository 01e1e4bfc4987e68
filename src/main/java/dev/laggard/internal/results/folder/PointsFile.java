package dev.laggard.internal.results.folder;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.engine.rows.TrialColumns;
import dev.laggard.internal.model.schemes.Schemes;
import dev.laggard.internal.model.training.TestSchedule;
import dev.laggard.internal.results.statistics.Grid;
import dev.laggard.internal.results.statistics.GridPoint;
import dev.laggard.internal.scenario.plan.Point;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** {@code points.csv}: the size and goals of each point and scheme. */
final class PointsFile {
    static final String NAME = "points.csv";

    private PointsFile() {}

    static void write(Path file, Grid grid) throws IOException {
        List<String> header = Journal.header(
                grid.axes(),
                "scheme_type",
                "n",
                "k",
                "output_length",
                "rounds_per_trial",
                "deadline_ms",
                "target_mse",
                "target_probability",
                "rates_from",
                "rates_floor",
                "sampled",
                "warm_up",
                "cancels",
                "outputs",
                "most_tasks",
                "run_places",
                "added_columns",
                "test_every",
                "target_loss");
        try (CsvOut out = new CsvOut(file, header)) {
            for (GridPoint point : grid.points()) {
                for (int scheme = 0; scheme < grid.labels().size(); scheme++) {
                    Point.Goals goals = point.goals();
                    GridPoint.Listed listed = point.schemes().get(scheme);
                    out.cell(point.index())
                            .cells(CsvOut.key(point.cells(), grid.labels().get(scheme)))
                            .cell(listed.type());
                    out.cell(point.servers())
                            .cell(point.sizes().batch())
                            .cell(point.sizes().outputLength())
                            .cell(point.rounds())
                            .cell(point.timing().deadlineMs());
                    out.cell(goals.targetMse())
                            .cell(goals.targetProbability())
                            .cell(goals.ratesFrom())
                            .cell(goals.ratesFloor());
                    out.cell(point.sampled() ? 1 : 0)
                            .cell(point.timing().warmUp())
                            .cell(point.timing().cancelLate() ? 1 : 0);
                    out.cell(point.sizes().outputs())
                            .cell(listed.mostTasks())
                            .cell(listed.runPlaces())
                            .cell(point.columns().added());
                    out.cell(point.training().map(TestSchedule::every).orElse(0))
                            .cell(point.training().map(TestSchedule::targetLoss).orElse(Double.NaN))
                            .endRow();
                }
            }
        }
    }

    static Grid read(Path file, Manifest manifest) {
        List<GridPoint> points = new ArrayList<>();
        List<GridPoint.Listed> schemes = new ArrayList<>();
        try (CsvIn in = new CsvIn(file)) {
            while (in.next()) {
                schemes.add(scheme(in));
                if (schemes.size() == manifest.outline().labels().size()) {
                    Point.Goals goals = new Point.Goals(
                            in.number("target_mse"),
                            in.number("target_probability"),
                            in.number("rates_from"),
                            in.number("rates_floor"));
                    points.add(new GridPoint(
                            points.size(),
                            manifest.outline().axes().stream().map(in::text).toList(),
                            List.copyOf(schemes),
                            sizes(in),
                            timing(in),
                            goals,
                            TrialColumns.withAdded(in.has("added_columns") ? in.text("added_columns") : ""),
                            training(in),
                            in.integer("sampled") == 1));
                    schemes.clear();
                }
            }
        } catch (IOException | IllegalArgumentException e) {
            throw Place.of(file).error("cannot be read: " + Causes.of(e) + ".");
        }
        if (points.isEmpty()) {
            throw Place.of(file).error("lists no points. Run the scenario again with --overwrite.");
        }
        return manifest.outline().with(points);
    }

    private static GridPoint.Sizes sizes(CsvIn in) {
        int outputs = in.integer(in.has("outputs") ? "outputs" : "k");
        return new GridPoint.Sizes(in.integer("n"), in.integer("k"), outputs, in.integer("output_length"));
    }

    private static GridPoint.Timing timing(CsvIn in) {
        int warmUp = in.has("warm_up") ? in.integer("warm_up") : 0;
        boolean cancels = in.has("cancels") && in.integer("cancels") == 1;
        return new GridPoint.Timing(in.integer("rounds_per_trial"), warmUp, cancels, in.number("deadline_ms"));
    }

    private static GridPoint.Listed scheme(CsvIn in) {
        String type = in.text("scheme_type");
        return in.has("most_tasks")
                ? new GridPoint.Listed(
                        type, in.integer("most_tasks"), in.integer("run_places"), GridPoint.Listed.NEVER_EXACT)
                : new GridPoint.Listed(
                        type,
                        in.integer("n"),
                        Schemes.storedRunPlaces(type, in.integer("n"), in.integer("k")),
                        GridPoint.Listed.NEVER_EXACT);
    }

    private static Optional<TestSchedule> training(CsvIn in) {
        return in.has("test_every") && in.integer("test_every") > 0
                ? Optional.of(new TestSchedule(
                        in.integer("test_every"), in.integer("rounds_per_trial"), in.number("target_loss")))
                : Optional.empty();
    }
}
