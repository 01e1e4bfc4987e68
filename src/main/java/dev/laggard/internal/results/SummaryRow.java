package dev.laggard.internal.results;

import dev.laggard.results.Summary;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** A row of {@code summary.csv}. */
public record SummaryRow(
        int point,
        Map<String, String> swept,
        String scheme,
        int trials,
        double mseMean,
        double mseCiLow,
        double mseCiHigh,
        double mseP50,
        double mseP95,
        double mseP99,
        double agreementMean,
        double stragglerRate,
        double longestRunMean,
        double longestRunVar,
        double longestRunMeanTheory,
        double longestRunVarTheory,
        double latencyMsMean,
        double latencyMsP99,
        double success,
        double successLow)
        implements Summary {
    /** The columns that hold figures, by name and in order. */
    public static Map<String, ToDoubleFunction<Summary>> columns(Grid grid) {
        Map<String, ToDoubleFunction<Summary>> columns = new LinkedHashMap<>();
        columns.put("mse_mean", Summary::mseMean);
        columns.put("mse_ci_low", Summary::mseCiLow);
        columns.put("mse_ci_high", Summary::mseCiHigh);
        columns.put("mse_p50", Summary::mseP50);
        columns.put("mse_p95", Summary::mseP95);
        columns.put("mse_p99", Summary::mseP99);
        columns.put("agreement_mean", Summary::agreementMean);
        columns.put("straggler_rate", Summary::stragglerRate);
        columns.put("longest_run_mean", Summary::longestRunMean);
        columns.put("longest_run_var", Summary::longestRunVar);
        columns.put("longest_run_mean_theory", Summary::longestRunMeanTheory);
        columns.put("longest_run_var_theory", Summary::longestRunVarTheory);
        columns.put("latency_ms_mean", Summary::latencyMsMean);
        columns.put("latency_ms_p99", Summary::latencyMsP99);
        if (grid.hasTarget()) {
            columns.put("success", Summary::success);
            columns.put("success_low", Summary::successLow);
        }
        return columns;
    }
}
