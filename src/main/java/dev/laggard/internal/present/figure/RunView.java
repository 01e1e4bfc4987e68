package dev.laggard.internal.present.figure;

import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.present.answer.RunFigures;
import dev.laggard.internal.present.answer.Titles;
import dev.laggard.internal.present.figure.Estimate.Standing;
import dev.laggard.internal.results.folder.Folder;
import dev.laggard.internal.results.folder.Manifest;
import dev.laggard.internal.results.folder.StoredCsv;
import dev.laggard.internal.results.statistics.Grid;
import dev.laggard.internal.results.statistics.SummaryColumn;
import dev.laggard.results.Row;
import dev.laggard.results.Summary;
import dev.laggard.settings.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A run's {@code summary.csv}. */
final class RunView implements FolderView {
    private static final String MEAN = "mse_mean";
    private static final String SETTLED = "mse_settled";

    private final Folder folder;
    private final Grid grid;
    private final StoredCsv summary;
    private final Consumer<String> warnings;

    RunView(Folder folder, Manifest manifest, Consumer<String> warnings) {
        this.warnings = warnings;
        this.folder = folder;
        Path path = folder.path();
        grid = folder.grid(manifest);
        summary = new StoredCsv(path.resolve("summary.csv"), manifest.isComplete());
        if (summary.lines().isEmpty()) {
            throw Place.of(path).error("holds no finished point to show. Finish the run with --resume.");
        }
        int rows = grid.points().size() * grid.labels().size();
        if (!manifest.isComplete() || summary.lines().size() < rows) {
            warnings.accept(path + " is not complete: its summary.csv has "
                    + Numbers.grouped(summary.lines().size()) + " of " + Numbers.count(rows, "row")
                    + (grid.precision().isOn() && !manifest.isComplete()
                            ? ", and its means may be short of their precision"
                            : "")
                    + ". Finish the run with --resume.");
        }
    }

    /** This, or its training if that is asked for. */
    FolderView forSelection(Selection selection) {
        return grid.trains() && TrainingView.isAsked(selection)
                ? new TrainingView(folder.path(), grid, folder.manifest().isComplete())
                : this;
    }

    @Override
    public List<String> axes() {
        return grid.axes();
    }

    /** Those of later releases too, which are empty in an older folder. */
    @Override
    public List<String> columns() {
        List<String> header = summary.header();
        return Stream.concat(
                        header.stream().skip(header.indexOf("scheme") + 1L),
                        SummaryColumn.of(grid).stream().map(SummaryColumn::header))
                .distinct()
                .toList();
    }

    @Override
    public String defaultColumn() {
        return grid.trains() ? SummaryColumn.FINAL_LOSS_MEAN.header() : MEAN;
    }

    @Override
    public Quantity quantity(String column) {
        return new Quantity(Titles.column(column), Double.NaN);
    }

    @Override
    public List<Row> rows(String x, String column) {
        Predicate<StoredCsv.Line> settled = column.equals(MEAN) ? settled() : line -> true;
        return summary.lines().stream()
                .map(line -> new Row(
                        Swept.at(grid, line::text),
                        line.text("scheme"),
                        type(line),
                        estimate(line, column, settled.test(line))))
                .toList();
    }

    /** The interval of {@code x_mean} is in {@code x_ci_low} and {@code x_ci_high}. A share has only a low end. */
    static Estimate estimate(StoredCsv.Line line, String column, boolean settled) {
        double value = line.number(column);
        String stem = column.replaceFirst("_mean$", "");
        double low = line.number(stem + "_ci_low");
        return new Estimate(
                value,
                Double.isNaN(low) ? line.number(column + "_low") : low,
                line.number(stem + "_ci_high"),
                settled || !Double.isFinite(value) ? Standing.SOUND : Standing.UNSETTLED);
    }

    private String type(StoredCsv.Line line) {
        int point = (int) line.number("point");
        int scheme = grid.labels().indexOf(line.text("scheme"));
        return point < 0 || point >= grid.points().size() || scheme < 0
                ? ""
                : grid.points().get(point).schemes().get(scheme).type();
    }

    /** Format 1 does not say which means are settled, so its trials are asked, as they are for its report. */
    private Predicate<StoredCsv.Line> settled() {
        if (summary.header().contains(SETTLED)) {
            return line -> line.number(SETTLED) == 1;
        }
        List<? extends Summary> judged = fromTrials();
        if (judged.size() < summary.lines().size()) {
            warnings.accept(folder.path() + " does not say which means are settled, and its trials.csv is not all"
                    + " there to tell. Those that cannot be told are shown as unsettled.");
        }
        Set<String> settled = judged.stream()
                .filter(Summary::mseSettled)
                .map(row -> row.point() + " " + row.scheme())
                .collect(Collectors.toSet());
        return line -> settled.contains(line.text("point") + " " + line.text("scheme"));
    }

    private List<? extends Summary> fromTrials() {
        try {
            return RunFigures.read(folder, grid).summaries().stream()
                    .filter(row -> row.trials() == grid.trials())
                    .toList();
        } catch (IOException | BadInputException unreadable) {
            return List.of();
        }
    }
}
