package dev.laggard.internal.present.figure;

import dev.laggard.internal.present.answer.Titles;
import dev.laggard.internal.results.statistics.Aim;
import dev.laggard.internal.results.statistics.FoundRow;
import dev.laggard.internal.results.statistics.Grid;
import dev.laggard.results.Found;
import dev.laggard.results.Row;
import java.util.List;

/** A search over a sweep: {@code found.csv}, whose values are a frontier. */
record FoundView(Aim aim, Grid grid, List<FoundRow> found) implements FolderView {
    @Override
    public List<String> axes() {
        return grid.axes();
    }

    @Override
    public List<String> columns() {
        return List.of("value", "low", "high", "figure");
    }

    @Override
    public Quantity quantity(String column) {
        String answer = aim.goal().word() + " "
                + Titles.setting(aim.setting(), aim.unit().equals("ms"));
        return column.equals("figure")
                ? new Quantity(Titles.column(aim.of()), aim.level())
                : new Quantity(column.equals("value") ? answer : answer + ", " + column, Double.NaN);
    }

    @Override
    public List<Row> rows(String x, String column) {
        return found.stream()
                .map(row -> new Row(
                        Swept.at(grid, axis -> row.swept().getOrDefault(axis, "")),
                        row.scheme(),
                        "",
                        estimate(row, column)))
                .toList();
    }

    private static Estimate estimate(Found row, String column) {
        if (row.status() == Found.Status.NONE) {
            return new Estimate(Double.NaN, Estimate.Standing.NONE);
        }
        Estimate.Standing standing =
                row.status() == Found.Status.EDGE ? Estimate.Standing.EDGE : Estimate.Standing.SOUND;
        return column.equals("value")
                ? new Estimate(row.value(), row.low(), row.high(), standing)
                : new Estimate(row.figure(column), standing);
    }

    @Override
    public String defaultColumn() {
        return "value";
    }
}
