package dev.laggard.internal.present.answer;

import java.util.List;
import java.util.Map;

/** What columns and settings are called in words. Any other is called by its name. */
public final class Titles {
    /** A column's title on an axis, and then what a sentence calls it, if that is not its name. */
    private static final Map<String, List<String>> COLUMNS = Map.ofEntries(
            words("mse_mean", "mean squared error", "mean error"),
            words("mse_p50", "squared error, median", "median error"),
            words("mse_p95", "squared error, p95"),
            words("mse_p99", "squared error, p99"),
            words("agreement_mean", "mean agreement"),
            words("accuracy_mean", "mean accuracy"),
            words("wrong_mean", "mean wrong replies"),
            words("loss_mean", "mean loss"),
            words("time_ms_mean", "mean time (ms)"),
            words("final_loss_mean", "mean final loss", "mean final loss"),
            words("time_to_target_ms_mean", "mean time to the target (ms)", "mean time to the target loss"),
            words("straggler_rate", "straggler rate"),
            words("longest_run_mean", "mean longest run"),
            words("output_run_mean", "mean run at the outputs"),
            words("latency_ms_mean", "mean latency (ms)", "mean closing time"),
            words("latency_ms_p50", "median latency (ms)"),
            words("latency_ms_p99", "p99 latency (ms)"),
            words("latency_ms_p999", "p99.9 latency (ms)"),
            words("busy_ms_mean", "mean busy time (ms)"),
            words("interval_ms_mean", "mean interval (ms)"));

    private static final Map<String, String> SETTINGS = Map.of("servers", "servers, N", "batch", "batch, K");

    private Titles() {}

    private static Map.Entry<String, List<String>> words(String column, String title, String... noun) {
        return Map.entry(column, List.of(title, noun.length > 0 ? noun[0] : column));
    }

    public static String column(String column) {
        return COLUMNS.getOrDefault(column, List.of(column)).get(0);
    }

    public static String noun(String column) {
        return COLUMNS.getOrDefault(column, List.of(column, column)).get(1);
    }

    public static String setting(String path, boolean time) {
        return SETTINGS.getOrDefault(path, path) + (time ? " (ms)" : "");
    }
}
