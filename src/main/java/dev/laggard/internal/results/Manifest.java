package dev.laggard.internal.results;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import dev.laggard.internal.settings.Hocon;
import dev.laggard.internal.settings.Place;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The content of {@code run.json}.
 *
 * @param data each data file's SHA-256, by its path in {@code scenario.conf}
 */
public record Manifest(
        Platform platform,
        boolean live,
        boolean estimates,
        int trials,
        List<String> axes,
        List<String> timeAxes,
        List<String> labels,
        Map<String, String> data,
        Outcome outcome) {
    public static final int FORMAT = 1;

    public enum Status {
        RUNNING,
        COMPLETE,
        FAILED
    }

    /**
     * How the run stands.
     *
     * @param fingerprint the SHA-256 of {@code trials.csv}, once complete
     * @param error why it failed, if it did
     * @param nodes the trials that each cluster node ran, by address
     */
    public record Outcome(Status status, double seconds, String fingerprint, String error, Map<String, Long> nodes) {
        public static Outcome running(double seconds) {
            return new Outcome(Status.RUNNING, seconds, "", "", Map.of());
        }
    }

    public Manifest with(Outcome changed) {
        return new Manifest(platform, live, estimates, trials, axes, timeAxes, labels, data, changed);
    }

    public boolean isComplete() {
        return outcome.status() == Status.COMPLETE;
    }

    String json() {
        Map<String, @Nullable Object> json = Json.object(
                "format",
                FORMAT,
                "status",
                outcome.status().name().toLowerCase(Locale.ROOT),
                "versions",
                Json.object("laggard", platform.laggard(), "java", platform.java(), "cpu", platform.cpu()),
                "clock",
                live ? "wall" : "virtual",
                "estimates",
                estimates,
                "trials",
                trials,
                "axes",
                axes,
                "time_axes",
                timeAxes,
                "schemes",
                labels,
                "data",
                data.entrySet().stream()
                        .map(file -> Json.object("file", file.getKey(), "fingerprint", file.getValue()))
                        .toList(),
                "seconds",
                outcome.seconds(),
                "fingerprint",
                outcome.fingerprint().isEmpty() ? null : outcome.fingerprint());
        if (!outcome.nodes().isEmpty()) {
            json.put(
                    "nodes",
                    outcome.nodes().entrySet().stream()
                            .map(node -> Json.object("address", node.getKey(), "trials", node.getValue()))
                            .toList());
        }
        if (!outcome.error().isEmpty()) {
            json.put("error", outcome.error());
        }
        return Json.text(json, true) + "\n";
    }

    static Manifest read(Path file) {
        try {
            Config json = Hocon.config(file).resolve();
            if (json.getInt("format") != FORMAT) {
                throw Place.of(file.toString())
                        .error("has format " + json.getInt("format") + ", and this Laggard reads format " + FORMAT
                                + ". Use a later Laggard.");
            }
            Map<String, String> data = new LinkedHashMap<>();
            json.getConfigList("data")
                    .forEach(entry -> data.put(entry.getString("file"), entry.getString("fingerprint")));
            Outcome outcome = new Outcome(
                    Status.valueOf(json.getString("status").toUpperCase(Locale.ROOT)),
                    json.getDouble("seconds"),
                    json.hasPath("fingerprint") ? json.getString("fingerprint") : "",
                    json.hasPath("error") ? json.getString("error") : "",
                    Map.of());
            return new Manifest(
                    new Platform(
                            json.getString("versions.laggard"),
                            json.getString("versions.java"),
                            json.getString("versions.cpu")),
                    json.getString("clock").equals("wall"),
                    json.getBoolean("estimates"),
                    json.getInt("trials"),
                    json.getStringList("axes"),
                    json.getStringList("time_axes"),
                    json.getStringList("schemes"),
                    data,
                    outcome);
        } catch (ConfigException | IllegalArgumentException e) {
            throw Place.of(file.toString()).error("is damaged: " + e.getMessage());
        }
    }
}
