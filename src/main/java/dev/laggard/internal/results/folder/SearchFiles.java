package dev.laggard.internal.results.folder;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.engine.rows.Scores;
import dev.laggard.internal.results.statistics.FoundRow;
import dev.laggard.internal.results.statistics.TriedRow;
import dev.laggard.results.Found;
import dev.laggard.results.Tried;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes and reads the CSV files of a {@code find}.  */
public final class SearchFiles implements Closeable {
    static final String FOUND = "found.csv";
    static final String SEARCH = "search.csv";

    private final CsvFiles files;
    private final CsvOut found;
    private final CsvOut search;
    private final @Nullable CsvOut estimates;

    public SearchFiles(Folder folder, List<String> axes, boolean withEstimates) throws IOException {
        files = new CsvFiles(folder);
        found = files.open(FOUND, header(axes, "setting", "value", "low", "high", "status", "figure"));
        search = files.open(SEARCH, header(axes, "value", "trials", "figure", "figure_low", "figure_high"));
        estimates = withEstimates
                ? files.open(
                        Journal.ESTIMATES.file(),
                        header(axes, "value", "trial", "round", "input", "component", "estimate", "truth"))
                : null;
    }

    private static List<String> header(List<String> axes, String... rest) {
        return Journal.header(axes, rest).stream().skip(1).toList();
    }

    /** Takes a search that is over. */
    public void add(Found row) throws IOException {
        for (Tried tried : row.tried()) {
            search.cells(key(row)).cells(value(tried.value())).cell(tried.trials());
            search.cell(tried.figure())
                    .cell(tried.figureLow())
                    .cell(tried.figureHigh())
                    .endRow();
        }
        search.flush();
        found.cells(key(row)).cell(row.setting());
        found.cells(value(row.value())).cells(value(row.low())).cells(value(row.high()));
        found.cell(row.status().name().toLowerCase(Locale.ROOT))
                .cell(row.figure())
                .endRow();
        found.flush();
    }

    /** Takes some trials at an answer. */
    public void addEstimates(Found answer, Scores scores, int outputLength) throws IOException {
        for (int row = 0; row < scores.rows(); row++) {
            byte[] key = (new String(key(answer), UTF_8) + "," + Numbers.text(answer.value())).getBytes(UTF_8);
            ResultFiles.addEstimates(requireNonNull(estimates), key, scores, row, outputLength);
        }
    }

    private static byte[] key(Found row) {
        return CsvOut.key(row.swept().values(), row.scheme());
    }

    /** A whole value has no decimal point, so that it can be given to {@code --set} as it is. */
    private static byte[] value(double value) {
        return (Double.isNaN(value) ? "" : Numbers.text(value)).getBytes(UTF_8);
    }

    @Override
    public void close() throws IOException {
        files.close();
    }

    /** The searches that a folder holds, which are all of them if it is complete. One that holds none is refused. */
    public static List<FoundRow> read(Folder folder, Manifest manifest) {
        Map<List<Object>, List<Tried>> tried = new HashMap<>();
        for (StoredCsv.Line line : new StoredCsv(folder.path().resolve(SEARCH), manifest.isComplete()).lines()) {
            tried.computeIfAbsent(List.of(swept(line, manifest), line.text("scheme")), key -> new ArrayList<>())
                    .add(new TriedRow(
                            line.number("value"),
                            (int) line.number("trials"),
                            line.number("figure"),
                            line.number("figure_low"),
                            line.number("figure_high")));
        }
        List<FoundRow> rows = new ArrayList<>();
        for (StoredCsv.Line line : new StoredCsv(folder.path().resolve(FOUND), manifest.isComplete()).lines()) {
            Map<String, String> swept = swept(line, manifest);
            rows.add(new FoundRow(
                    swept,
                    line.text("scheme"),
                    line.text("setting"),
                    line.number("value"),
                    line.number("low"),
                    line.number("high"),
                    status(line),
                    line.number("figure"),
                    tried.getOrDefault(List.of(swept, line.text("scheme")), List.of())));
        }
        if (rows.isEmpty()) {
            throw Place.of(folder.path()).error("holds no finished search. Run `laggard find` again.");
        }
        return rows;
    }

    private static Map<String, String> swept(StoredCsv.Line line, Manifest manifest) {
        return manifest.outline()
                .swept(manifest.outline().axes().stream().map(line::text).toList());
    }

    private static Found.Status status(StoredCsv.Line line) {
        return Stream.of(Found.Status.values())
                .filter(status -> status.name().equalsIgnoreCase(line.text("status")))
                .findFirst()
                .orElseThrow(() -> line.error("the status is not found, edge or none."));
    }
}
