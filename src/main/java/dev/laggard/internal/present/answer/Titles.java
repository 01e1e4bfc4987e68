package dev.laggard.internal.present.figure;

import java.util.Map;

/** What an axis is called until the user names it. */
final class Titles {
    private static final Map<String, String> COLUMNS = Map.ofEntries(
            Map.entry("mse_mean", "mean squared error"),
            Map.entry("mse_p50", "squared error, median"),
            Map.entry("mse_p95", "squared error, p95"),
            Map.entry("mse_p99", "squared error, p99"),
            Map.entry("agreement_mean", "mean agreement"),
            Map.entry("accuracy_mean", "mean accuracy"),
            Map.entry("wrong_mean", "mean wrong replies"),
            Map.entry("loss_mean", "mean loss"),
            Map.entry("time_ms_mean", "mean time (ms)"),
            Map.entry("final_loss_mean", "mean final loss"),
            Map.entry("time_to_target_ms_mean", "mean time to the target (ms)"),
            Map.entry("straggler_rate", "straggler rate"),
            Map.entry("longest_run_mean", "mean longest run"),
            Map.entry("output_run_mean", "mean run at the outputs"),
            Map.entry("latency_ms_mean", "mean latency (ms)"),
            Map.entry("latency_ms_p50", "median latency (ms)"),
            Map.entry("latency_ms_p99", "p99 latency (ms)"),
            Map.entry("latency_ms_p999", "p99.9 latency (ms)"),
            Map.entry("busy_ms_mean", "mean busy time (ms)"),
            Map.entry("interval_ms_mean", "mean interval (ms)"));
    private static final Map<String, String> SETTINGS = Map.of("servers", "servers, N", "batch", "batch, K");

    private Titles() {}

    static String column(String column) {
        return COLUMNS.getOrDefault(column, column);
    }

    static String setting(String path, boolean time) {
        return SETTINGS.getOrDefault(path, path) + (time ? " (ms)" : "");
    }
}
