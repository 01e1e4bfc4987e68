package dev.laggard.internal.results.folder;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Place;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** {@code latency-sample.csv}: how long a task takes, at the points that the report shows in detail. */
public final class LatencyFile {
    static final String NAME = "latency-sample.csv";

    /** A time, and how many of some draws took longer or never ended. */
    public record Step(double millis, int slower, int draws) {}

    private LatencyFile() {}

    /** Writes each point's steps, which ascend in time. */
    public static void write(Folder folder, Map<Integer, List<Step>> points) throws IOException {
        folder.replace(folder.path().resolve(NAME), file -> {
            try (CsvOut out = new CsvOut(file, List.of("point", "latency_ms", "slower", "draws"))) {
                for (Map.Entry<Integer, List<Step>> point : points.entrySet()) {
                    for (Step step : point.getValue()) {
                        out.cell(point.getKey().intValue())
                                .cell(step.millis())
                                .cell(step.slower())
                                .cell(step.draws())
                                .endRow();
                    }
                }
            }
        });
    }

    /** Empty for a run that is unfinished, or from before format 3. */
    public static Map<Integer, List<Step>> read(Folder folder) {
        Path file = folder.path().resolve(NAME);
        Map<Integer, List<Step>> points = new TreeMap<>();
        if (Files.exists(file)) {
            try (CsvIn in = new CsvIn(file)) {
                while (in.next()) {
                    points.computeIfAbsent(in.integer("point"), key -> new ArrayList<>())
                            .add(new Step(in.number("latency_ms"), in.integer("slower"), in.integer("draws")));
                }
            } catch (IOException | IllegalArgumentException e) {
                throw Place.of(file.toString())
                        .error("cannot be read: " + Causes.of(e) + ". Remove it, and the report will do without.");
            }
        }
        return points;
    }
}
