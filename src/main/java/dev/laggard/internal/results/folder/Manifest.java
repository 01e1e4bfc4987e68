package dev.laggard.internal.results.folder;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import dev.laggard.internal.base.config.Hocon;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.results.statistics.Aim;
import dev.laggard.internal.results.statistics.Grid;
import dev.laggard.internal.scenario.plan.Plan;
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
 * @param outline the run's grid, without its points
 * @param aim what {@code find} looked for, or null for a run
 */
public record Manifest(
        Platform platform,
        boolean live,
        boolean estimates,
        Grid outline,
        Sources sources,
        @Nullable Aim aim,
        Past past,
        RunState outcome) {
    public static final int FORMAT = 4;

    public enum Status {
        RUNNING,
        COMPLETE,
        FAILED
    }

    /** The fingerprints of the data files, by their paths in {@code scenario.conf}, and of the plug-ins, by their names. */
    public record Sources(Map<String, String> data, Map<String, String> plugins) {}

    /**
     * What a folder brings to a run that resumes it.
     *
     * @param firstFormat the format that it was begun in, which its scenario goes on being read by
     * @param leastTrials the fewest that it can be resumed with: all of them or, until a run that adds more is complete, those that it had
     * @param seconds spent on it so far
     */
    public record Past(int firstFormat, int leastTrials, double seconds) {}

    /**
     * How the run stands.
     *
     * @param fingerprint the SHA-256 of {@code trials.csv}, once complete
     * @param error why it failed, if it did
     * @param nodes the trials that each cluster node ran, by address
     */
    public record RunState(Status status, String fingerprint, String error, Map<String, Long> nodes) {
        public static final RunState RUNNING = new RunState(Status.RUNNING, "", "", Map.of());
    }

    public Manifest with(Past before, RunState now) {
        return new Manifest(platform, live, estimates, outline, sources, aim, before, now);
    }

    public int trials() {
        return outline.trials();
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
                trials(),
                "precision",
                outline.precision().share(),
                "max_trials",
                outline.precision().maxTrials(),
                "axes",
                outline.axes(),
                "time_axes",
                outline.timeAxes(),
                "schemes",
                outline.labels(),
                "data",
                entries(sources.data(), "file", "fingerprint"),
                "plugins",
                entries(sources.plugins(), "name", "fingerprint"),
                "seconds",
                past.seconds(),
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
        if (!outline.keepsAll()) {
            json.put("keep_trials", outline.keptTrials());
        }
        if (past.leastTrials() != trials()) {
            json.put("least_trials", past.leastTrials());
        }
        if (past.firstFormat() != FORMAT) {
            json.put("first_format", past.firstFormat());
        }
        if (!outcome.nodes().isEmpty()) {
            json.put("nodes", entries(outcome.nodes(), "address", "trials"));
        }
        if (!outcome.error().isEmpty()) {
            json.put("error", outcome.error());
        }
        return Json.text(json, true) + "\n";
    }

    private static Object entries(Map<String, ?> map, String key, String value) {
        return map.entrySet().stream()
                .map(entry -> Json.object(key, entry.getKey(), value, entry.getValue()))
                .toList();
    }

    /** Before format 4, a run that {@code wasResumed} and is not complete did not say how many trials it had before. */
    static Manifest read(Path file, boolean wasResumed) {
        try {
            Config json = Hocon.config(file).resolve();
            int format = json.getInt("format");
            if (format < 1 || format > FORMAT) {
                throw Place.of(file)
                        .error("has format " + format + ", and this Laggard reads formats 1 to " + FORMAT
                                + ". Use a later Laggard.");
            }

            RunState outcome = new RunState(
                    Status.valueOf(json.getString("status").toUpperCase(Locale.ROOT)),
                    json.hasPath("fingerprint") ? json.getString("fingerprint") : "",
                    json.hasPath("error") ? json.getString("error") : "",
                    Map.of());
            int trials = json.hasPath("find") ? 0 : json.getInt("trials");
            int leastTrials = format < 4 && wasResumed && outcome.status() != Status.COMPLETE ? 1 : trials;
            Precision precision = json.hasPath("precision")
                    ? new Precision(json.getDouble("precision"), json.getInt("max_trials"))
                    : Precision.OFF;
            return new Manifest(
                    new Platform(
                            json.getString("versions.laggard"),
                            json.getString("versions.java"),
                            json.getString("versions.cpu")),
                    json.getString("clock").equals("wall"),
                    json.getBoolean("estimates"),
                    new Grid(
                            json.getStringList("axes"),
                            json.getStringList("time_axes"),
                            json.getStringList("schemes"),
                            trials,
                            json.hasPath("keep_trials") ? json.getInt("keep_trials") : Plan.ALL_TRIALS,
                            precision,
                            List.of()),
                    new Sources(
                            fingerprints(json, "data", "file"),
                            format == 1 ? Map.of() : fingerprints(json, "plugins", "name")),
                    json.hasPath("find") ? aim(json.getConfig("find")) : null,
                    new Past(
                            json.hasPath("first_format") ? json.getInt("first_format") : format,
                            json.hasPath("least_trials") ? json.getInt("least_trials") : leastTrials,
                            json.getDouble("seconds")),
                    outcome);
        } catch (ConfigException | IllegalArgumentException e) {
            throw Place.of(file).error("is damaged: " + e.getMessage());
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
