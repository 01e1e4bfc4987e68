package dev.laggard.internal.results.statistics;

import dev.laggard.internal.engine.rows.Figures;
import dev.laggard.results.Rate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A row of {@code rates.csv}.
 *
 * @param lastFrom the N at which the last slope begins
 */
public record Slope(
        Map<String, String> swept, String scheme, String statistic, Figures figures, PowerLaw line, int lastFrom)
        implements Rate {
    /** The slope of every curve that has three or more points fit for it. */
    public static List<Slope> of(Grid grid, List<SummaryRow> summaries) {
        if (!grid.axes().contains("servers")) {
            return List.of();
        }
        Map<List<Object>, List<SummaryRow>> curves = new LinkedHashMap<>();
        for (SummaryRow row : summaries) {
            curves.computeIfAbsent(
                            List.of(grid.sweptBut(grid.points().get(row.point()), "servers"), row.scheme()),
                            key -> new ArrayList<>())
                    .add(row);
        }
        return curves.values().stream()
                .flatMap(rows -> Stream.of(
                        fit(grid, rows, "mean", SummaryColumn.MSE_MEAN), fit(grid, rows, "p50", SummaryColumn.MSE_P50)))
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<Slope> fit(Grid grid, List<SummaryRow> rows, String statistic, SummaryColumn error) {
        Map<Integer, SummaryRow> admitted = new TreeMap<>();
        for (SummaryRow row : rows) {
            GridPoint point = grid.points().get(row.point());
            double value = row.figures().get(error);
            if (point.servers() >= point.goals().ratesFrom()
                    && value > point.goals().ratesFloor()
                    && Double.isFinite(value)) {
                admitted.put(point.servers(), row);
            }
        }
        if (admitted.size() < 3) {
            return Optional.empty();
        }
        ErrorCurve curve = new ErrorCurve(
                admitted.keySet().stream().mapToDouble(n -> n).toArray(),
                admitted.values().stream()
                        .mapToDouble(row -> row.figures().get(error))
                        .toArray(),
                error == SummaryColumn.MSE_MEAN
                        ? admitted.values().stream().map(SummaryRow::error).toList()
                        : List.of());
        Map<String, String> others = grid.sweptBut(grid.points().get(rows.get(0).point()), "servers");
        return Optional.of(
                new Slope(others, rows.get(0).scheme(), statistic, RateColumn.figures(curve), curve.line(), (int)
                        curve.servers()[admitted.size() - 2]));
    }

    @Override
    public double figure(String column) {
        return figures.get(column);
    }

    /** Whether it is fitted to means of which some have not settled. */
    public boolean isUnsettled() {
        return figures.get(RateColumn.SETTLED) == 0;
    }
}
