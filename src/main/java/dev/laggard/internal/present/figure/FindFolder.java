package dev.laggard.internal.present.figure;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import dev.laggard.internal.base.config.Hocon;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.results.folder.Manifest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * What a search's folder says of itself.
 *
 * @param goal least, most or best
 * @param of the column that each value was judged by
 * @param target the success that was asked for, or NaN
 */
record FindFolder(
        Path path,
        String goal,
        String setting,
        boolean isTime,
        String of,
        double target,
        List<String> timeAxes,
        StoredCsv found,
        StoredCsv search,
        Consumer<String> warnings) {
    /** Nothing if the folder is of another kind. */
    static Optional<FindFolder> of(Path path, Consumer<String> warnings) {
        Path file = path.resolve("run.json");
        try {
            Config json = Files.isRegularFile(file) ? Hocon.config(file).resolve() : null;
            if (json == null || !json.hasPath("find")) {
                return Optional.empty();
            }
            if (json.hasPath("format") && json.getInt("format") > Manifest.FORMAT) {
                throw Place.of(file.toString()).error("has format " + json.getInt("format") + ". Use a later Laggard.");
            }
            boolean finished = text(json, "status", "complete").equals("complete");
            if (!finished) {
                warnings.accept(path + " is not complete, so it has only what its search had reached.");
            }
            return Optional.of(new FindFolder(
                    path,
                    text(json, "find.goal", ""),
                    text(json, "find.setting", "value"),
                    text(json, "find.unit", "").equals("ms"),
                    text(json, "find.of", "figure"),
                    json.hasPath("find.target") && !text(json, "find.goal", "").equals("best")
                            ? json.getDouble("find.target")
                            : Double.NaN,
                    json.getStringList("time_axes"),
                    new StoredCsv(path.resolve("found.csv"), finished),
                    new StoredCsv(path.resolve("search.csv"), finished),
                    warnings));
        } catch (ConfigException e) {
            throw Place.of(file.toString()).error("is damaged: " + e.getMessage());
        }
    }

    private static String text(Config json, String path, String otherwise) {
        return json.hasPath(path) ? json.getString(path) : otherwise;
    }

    /** The swept paths, which are the columns before the scheme. */
    List<String> axes() {
        List<String> header = found.header().isEmpty() ? search.header() : found.header();
        return header.subList(0, Math.max(0, header.indexOf("scheme")));
    }

    List<StoredCsv.Line> lines(StoredCsv file) {
        if (file.lines().isEmpty()) {
            throw Place.of(path.toString()).error("holds no result of its search. Run `laggard find` again.");
        }
        return file.lines();
    }
}
