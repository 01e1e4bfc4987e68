package dev.laggard.internal.results.folder;

import java.io.IOException;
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
        Map<Integer, List<Step>> points = new TreeMap<>();
        for (StoredCsv.Line line : new StoredCsv(folder.path().resolve(NAME), false).lines()) {
            points.computeIfAbsent((int) line.number("point"), key -> new ArrayList<>())
                    .add(new Step(line.number("latency_ms"), (int) line.number("slower"), (int) line.number("draws")));
        }
        return points;
    }
}
