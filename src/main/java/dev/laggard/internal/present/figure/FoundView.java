package dev.laggard.internal.present.figure;

import dev.laggard.internal.present.figure.Estimate.Standing;
import dev.laggard.results.Row;
import java.util.List;

/** A search over a sweep: {@code found.csv}, whose values are a frontier. */
record FoundView(FindFolder find) implements FolderView {
    @Override
    public List<String> axes() {
        return find.axes();
    }

    @Override
    public List<String> columns() {
        return List.of("value", "low", "high", "figure");
    }

    @Override
    public String defaultColumn() {
        return "value";
    }

    @Override
    public Quantity quantity(String column) {
        String answer = (find.goal() + " " + Titles.setting(find.setting(), find.isTime())).strip();
        return column.equals("figure")
                ? new Quantity(Titles.column(find.of()), find.target())
                : new Quantity(column.equals("value") ? answer : answer + ", " + column, Double.NaN);
    }

    @Override
    public List<Row> rows(String x, String column) {
        return find.lines(find.found()).stream()
                .map(line -> new Row(line.at(axes(), find.timeAxes()), line.text("scheme"), "", estimate(line, column)))
                .toList();
    }

    private static Estimate estimate(StoredCsv.Line line, String column) {
        Standing standing = standing(line);
        if (standing == Standing.NONE) {
            return new Estimate(Double.NaN, Double.NaN, Double.NaN, standing);
        }
        return column.equals("value")
                ? new Estimate(line.number(column), line.number("low"), line.number("high"), standing)
                : new Estimate(line.number(column), Double.NaN, Double.NaN, standing);
    }

    static Standing standing(StoredCsv.Line line) {
        return switch (line.text("status")) {
            case "found" -> Standing.SOUND;
            case "edge" -> Standing.EDGE;
            case "none" -> Standing.NONE;
            default -> throw line.error("the status is not found, edge or none.");
        };
    }
}
