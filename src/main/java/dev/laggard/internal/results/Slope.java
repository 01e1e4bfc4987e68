package dev.laggard.internal.results;

import dev.laggard.internal.theory.PowerLaw;
import dev.laggard.results.Rate;
import dev.laggard.results.Summary;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** A row of {@code rates.csv}. */
public record Slope(
        Map<String, String> swept, String scheme, String statistic, PowerLaw line, int serversMin, int serversMax)
        implements Rate {
    /** The slope of every curve that has three or more points fit for it. */
    static List<Slope> of(Grid grid, List<Summary> summaries) {
        if (!grid.axes().contains("servers")) {
            return List.of();
        }
        Map<List<Object>, List<Summary>> curves = new LinkedHashMap<>();
        for (Summary row : summaries) {
            curves.computeIfAbsent(
                            List.of(grid.sweptBut(grid.points().get(row.point()), "servers"), row.scheme()),
                            key -> new ArrayList<>())
                    .add(row);
        }
        return curves.values().stream()
                .flatMap(curve ->
                        Stream.of(fit(grid, curve, "mean", Summary::mseMean), fit(grid, curve, "p50", Summary::mseP50)))
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<Slope> fit(
            Grid grid, List<Summary> curve, String statistic, ToDoubleFunction<Summary> error) {
        Map<Integer, Double> errors = new TreeMap<>();
        for (Summary row : curve) {
            GridPoint point = grid.points().get(row.point());
            double value = error.applyAsDouble(row);
            if (point.servers() >= point.goals().ratesFrom()
                    && value > point.goals().ratesFloor()
                    && Double.isFinite(value)) {
                errors.put(point.servers(), value);
            }
        }
        if (errors.size() < 3) {
            return Optional.empty();
        }
        PowerLaw line = PowerLaw.fit(
                errors.keySet().stream().mapToDouble(n -> n).toArray(),
                errors.values().stream().mapToDouble(e -> e).toArray());
        Map<String, String> others =
                grid.sweptBut(grid.points().get(curve.get(0).point()), "servers");
        return Optional.of(new Slope(
                others,
                curve.get(0).scheme(),
                statistic,
                line,
                Collections.min(errors.keySet()),
                Collections.max(errors.keySet())));
    }

    @Override
    public double slope() {
        return line.slope();
    }

    @Override
    public double slopeLow() {
        return line.slope() - line.margin();
    }

    @Override
    public double slopeHigh() {
        return line.slope() + line.margin();
    }
}
