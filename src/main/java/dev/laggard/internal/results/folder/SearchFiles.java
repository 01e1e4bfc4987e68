package dev.laggard.internal.results.folder;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.engine.rows.Scores;
import dev.laggard.internal.results.statistics.FoundRow;
import dev.laggard.internal.results.statistics.TriedRow;
import dev.laggard.results.Found;
import dev.laggard.results.Tried;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes and reads the CSV files of a {@code find}. It throws {@link UncheckedIOException} if a row cannot be written. */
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
        return Stream.of(axes, List.of("scheme"), List.of(rest))
                .flatMap(List::stream)
                .toList();
    }

    /** Takes a search that is over. */
    public void add(Found row) {
        try {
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
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Takes some trials at an answer. */
    public void addEstimates(Found answer, Scores scores, int outputLength) {
        try {
            for (int row = 0; row < scores.rows(); row++) {
                byte[] key = (new String(key(answer), UTF_8) + "," + Numbers.text(answer.value())).getBytes(UTF_8);
                ResultFiles.addEstimates(requireNonNull(estimates), key, scores, row, outputLength);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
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

    /** The searches that a folder holds, which are all of them if it is complete. */
    public static List<FoundRow> read(Folder folder, Manifest manifest) {
        Path file = folder.path().resolve(SEARCH);
        try {
            Map<List<Object>, List<Tried>> tried = new HashMap<>();
            try (CsvIn in = new CsvIn(file)) {
                while (in.next()) {
                    tried.computeIfAbsent(List.of(swept(in, manifest), in.text("scheme")), key -> new ArrayList<>())
                            .add(new TriedRow(
                                    in.number("value"),
                                    in.integer("trials"),
                                    in.number("figure"),
                                    in.number("figure_low"),
                                    in.number("figure_high")));
                }
            }
            file = folder.path().resolve(FOUND);
            List<FoundRow> rows = new ArrayList<>();
            try (CsvIn in = new CsvIn(file)) {
                while (in.next()) {
                    rows.add(new FoundRow(
                            swept(in, manifest),
                            in.text("scheme"),
                            in.text("setting"),
                            in.number("value"),
                            in.number("low"),
                            in.number("high"),
                            Found.Status.valueOf(in.text("status").toUpperCase(Locale.ROOT)),
                            in.number("figure"),
                            tried.getOrDefault(List.of(swept(in, manifest), in.text("scheme")), List.of())));
                }
            }
            return rows;
        } catch (IOException | IllegalArgumentException e) {
            throw Place.of(file.toString()).error("cannot be read: " + Causes.of(e) + ". Run find again.");
        }
    }

    private static Map<String, String> swept(CsvIn in, Manifest manifest) {
        Map<String, String> swept = new LinkedHashMap<>();
        manifest.axes().forEach(axis -> swept.put(axis, in.text(axis)));
        return Collections.unmodifiableMap(swept);
    }
}
