package dev.laggard.internal.present.figure;

import dev.laggard.internal.model.training.TestSchedule;
import dev.laggard.internal.present.answer.Titles;
import dev.laggard.internal.results.folder.ResultFiles;
import dev.laggard.internal.results.folder.StoredCsv;
import dev.laggard.internal.results.statistics.Grid;
import dev.laggard.results.Row;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A run's {@code training.csv}: its figures by round, against the round or the time. */
final class TrainingView implements FolderView {
    private static final String TIME = "time";
    private static final String ROUND = "round";
    private static final String LOSS = "loss_mean";
    private static final String TIMES = "time_ms_mean";
    private static final List<String> COLUMNS = List.of(LOSS, "loss_ci_low", "loss_ci_high", "accuracy_mean", TIMES);

    private final Grid grid;
    private final StoredCsv file;

    TrainingView(Path path, Grid grid, boolean complete) {
        this.grid = grid;
        file = new StoredCsv(path.resolve(ResultFiles.TRAINING), complete);
    }

    /** Whether that is what a selection asks of a training run, and not its summary. */
    static boolean isAsked(Selection selection) {
        return selection.x == null
                ? selection.column == null || COLUMNS.contains(selection.column)
                : List.of(TIME, ROUND).contains(selection.x);
    }

    @Override
    public List<String> axes() {
        return Stream.concat(Stream.of(TIME, ROUND), grid.axes().stream()).toList();
    }

    @Override
    public Optional<String> ownAxis() {
        return Optional.of(TIME);
    }

    @Override
    public List<String> columns() {
        return COLUMNS;
    }

    @Override
    public String defaultColumn() {
        return LOSS;
    }

    @Override
    public Quantity quantity(String column) {
        double[] targets = grid.points().stream()
                .flatMap(point -> point.training().stream())
                .mapToDouble(TestSchedule::targetLoss)
                .distinct()
                .toArray();
        return new Quantity(
                Titles.column(column), column.equals(LOSS) && targets.length == 1 ? targets[0] : Double.NaN);
    }

    @Override
    public List<Row> rows(String x, String column) {
        return file.lines().stream()
                .map(line -> {
                    Map<String, Swept> at = Swept.at(grid, line::text);
                    at.put(x, Swept.scalar(x.equals(ROUND) ? line.text(ROUND) : line.text(TIMES) + "ms"));
                    return new Row(at, line.text("scheme"), "", RunView.estimate(line, column, true));
                })
                .toList();
    }
}
