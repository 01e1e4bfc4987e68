package dev.laggard.internal.report;

import dev.laggard.internal.results.Findings;
import dev.laggard.internal.results.Grid;
import dev.laggard.internal.results.Slope;
import dev.laggard.internal.settings.Causes;
import dev.laggard.internal.settings.Numbers;
import dev.laggard.results.Row;
import dev.laggard.results.Summary;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** A run's figures as rows of text, with the header first. */
public final class Tables {
    private Tables() {}

    /** The summary's main columns, for its first {@code limit} rows. */
    public static List<List<String>> summary(Findings findings, int limit) {
        Map<String, Function<Summary, String>> columns = new LinkedHashMap<>();
        columns.put("mean mse", row -> Numbers.rounded(row.mseMean(), 3));
        columns.put("95% interval", row -> interval(row.mseCiLow(), row.mseCiHigh(), 2));
        columns.put("median mse", row -> Numbers.rounded(row.mseP50(), 3));
        if (findings.summaries().stream().anyMatch(row -> !Double.isNaN(row.agreementMean()))) {
            columns.put(
                    "agreement", row -> Double.isNaN(row.agreementMean()) ? "-" : Verdict.percent(row.agreementMean()));
        }
        columns.put("stragglers", row -> Verdict.percent(row.stragglerRate()));
        columns.put("longest run", row -> Numbers.rounded(row.longestRunMean(), 3));
        columns.put("close (ms)", row -> Numbers.rounded(row.latencyMsMean(), 4));
        if (findings.grid().hasTarget()) {
            columns.put("success", row -> Verdict.percent(row.success()));
            columns.put("at least", row -> Verdict.percent(row.successLow()));
        }
        return table(findings.grid(), findings.summaries(), columns, limit);
    }

    /** Empty if the run has no slopes. */
    public static List<List<String>> slopes(Findings findings, int limit) {
        Map<String, Function<Slope, String>> columns = new LinkedHashMap<>();
        columns.put("error", slope -> slope.statistic().equals("p50") ? "median" : "mean");
        columns.put("slope", slope -> Numbers.rounded(slope.slope(), 3));
        columns.put("95% interval", slope -> interval(slope.slopeLow(), slope.slopeHigh(), 3));
        columns.put("fitted on N", slope -> slope.serversMin() + " to " + slope.serversMax());
        return table(findings.grid(), findings.slopes(), columns, limit);
    }

    private static <R extends Row> List<List<String>> table(
            Grid grid, List<R> rows, Map<String, Function<R, String>> columns, int limit) {
        List<List<String>> table = new ArrayList<>();
        if (!rows.isEmpty()) {
            table.add(Stream.of(rows.get(0).swept().keySet(), List.of("scheme"), columns.keySet())
                    .flatMap(Collection::stream)
                    .map(Causes::shorten)
                    .toList());
        }
        for (R row : rows.subList(0, Math.min(limit, rows.size()))) {
            List<String> cells = new ArrayList<>();
            row.swept().forEach((axis, cell) -> cells.add(grid.value(axis, cell)));
            cells.add(Causes.shorten(row.scheme()));
            columns.values().forEach(column -> cells.add(column.apply(row)));
            table.add(cells);
        }
        return table;
    }

    private static String interval(double low, double high, int digits) {
        return Double.isNaN(low) || Double.isNaN(high)
                ? "-"
                : Numbers.rounded(low, digits) + " to " + Numbers.rounded(high, digits);
    }
}
