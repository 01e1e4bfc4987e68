package dev.laggard.internal.results.folder;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import dev.laggard.internal.base.config.Hocon;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.results.statistics.Aim;
import dev.laggard.internal.scenario.plan.Precision;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The content of {@code run.json}.
 *
 * @param firstFormat the format that the folder was begun in, which its scenario goes on being read by
 * @param leastTrials the fewest trials that it can be resumed with: all of them or, until a run that adds more is complete, those
 *     that it had before
 * @param plugins each plug-in's fingerprint, by its name
 * @param aim what {@code find} looked for, or null for a run
 * @param data each data file's SHA-256, by its path in {@code scenario.conf}
 */
public record Manifest(
        int firstFormat,
        Platform platform,
        boolean live,
        boolean estimates,
        int trials,
        int leastTrials,
        Precision precision,
        List<String> axes,
        List<String> timeAxes,
        List<String> labels,
        Map<String, String> data,
        Map<String, String> plugins,
        @Nullable Aim aim,
        RunState outcome) {
    public static final int FORMAT = 4;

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
    public record RunState(Status status, double seconds, String fingerprint, String error, Map<String, Long> nodes) {
        public static RunState running(double seconds) {
            return new RunState(Status.RUNNING, seconds, "", "", Map.of());
        }
    }

    public Manifest with(RunState changed) {
        return new Manifest(
                firstFormat,
                platform,
                live,
                estimates,
                trials,
                changed.status() == Status.COMPLETE ? trials : leastTrials,
                precision,
                axes,
                timeAxes,
                labels,
                data,
                plugins,
                aim,
                changed);
    }

    /** This run as the continuation of a stored one. */
    public Manifest after(Manifest stored) {
        return new Manifest(
                stored.firstFormat,
                platform,
                live,
                estimates,
                trials,
                stored.leastTrials,
                precision,
                axes,
                timeAxes,
                labels,
                data,
                plugins,
                aim,
                RunState.running(stored.outcome.seconds()));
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
                "precision",
                precision.share(),
                "max_trials",
                precision.maxTrials(),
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
                "plugins",
                plugins.entrySet().stream()
                        .map(plugin -> Json.object("name", plugin.getKey(), "fingerprint", plugin.getValue()))
                        .toList(),
                "seconds",
                outcome.seconds(),
                "fingerprint",
                outcome.fingerprint().isEmpty() ? null : outcome.fingerprint());
        if (aim != null) {
            json.keySet().removeAll(List.of("trials", "precision", "max_trials", "fingerprint"));
            json.put(
                    "find",
                    Json.object(
                            "goal",
                            aim.goal().word(),
                            "setting",
                            aim.setting(),
                            "of",
                            aim.of(),
                            "highest",
                            aim.highest(),
                            "unit",
                            aim.unit(),
                            "target",
                            aim.target(),
                            "target-mse",
                            aim.targetMse()));
        }
        if (leastTrials != trials) {
            json.put("least_trials", leastTrials);
        }
        if (firstFormat != FORMAT) {
            json.put("first_format", firstFormat);
        }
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

    /** Before format 4, a run that {@code wasResumed} and is not complete did not say how many trials it had before. */
    static Manifest read(Path file, boolean wasResumed) {
        try {
            Config json = Hocon.config(file).resolve();
            int format = json.getInt("format");
            if (format < 1 || format > FORMAT) {
                throw Place.of(file.toString())
                        .error("has format " + format + ", and this Laggard reads formats 1 to " + FORMAT
                                + ". Use a later Laggard.");
            }

            RunState outcome = new RunState(
                    Status.valueOf(json.getString("status").toUpperCase(Locale.ROOT)),
                    json.getDouble("seconds"),
                    json.hasPath("fingerprint") ? json.getString("fingerprint") : "",
                    json.hasPath("error") ? json.getString("error") : "",
                    Map.of());
            int trials = json.hasPath("find") ? 0 : json.getInt("trials");
            int leastTrials = format < 4 && wasResumed && outcome.status() != Status.COMPLETE ? 1 : trials;
            return new Manifest(
                    json.hasPath("first_format") ? json.getInt("first_format") : format,
                    new Platform(
                            json.getString("versions.laggard"),
                            json.getString("versions.java"),
                            json.getString("versions.cpu")),
                    json.getString("clock").equals("wall"),
                    json.getBoolean("estimates"),
                    trials,
                    json.hasPath("least_trials") ? json.getInt("least_trials") : leastTrials,
                    json.hasPath("precision")
                            ? new Precision(json.getDouble("precision"), json.getInt("max_trials"))
                            : Precision.OFF,
                    json.getStringList("axes"),
                    json.getStringList("time_axes"),
                    json.getStringList("schemes"),
                    fingerprints(json, "data", "file"),
                    format == 1 ? Map.of() : fingerprints(json, "plugins", "name"),
                    json.hasPath("find") ? aim(json.getConfig("find")) : null,
                    outcome);
        } catch (ConfigException | IllegalArgumentException e) {
            throw Place.of(file.toString()).error("is damaged: " + e.getMessage());
        }
    }

    private static Aim aim(Config json) {
        return new Aim(
                Aim.Goal.valueOf(json.getString("goal").toUpperCase(Locale.ROOT)),
                json.getString("setting"),
                json.getString("of"),
                json.getBoolean("highest"),
                json.getString("unit"),
                json.hasPath("target") ? json.getDouble("target") : Double.NaN,
                json.hasPath("target-mse") ? json.getDouble("target-mse") : Double.NaN);
    }

    private static Map<String, String> fingerprints(Config json, String list, String key) {
        Map<String, String> fingerprints = new LinkedHashMap<>();
        json.getConfigList(list)
                .forEach(entry -> fingerprints.put(entry.getString(key), entry.getString("fingerprint")));
        return fingerprints;
    }
}
