package dev.laggard.internal.results;

import dev.laggard.internal.coding.Score;
import dev.laggard.results.Summary;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Streams a run's rows and summaries into a results folder's CSV files. */
public final class ResultFiles implements Sink, Closeable {
    static final String SUMMARY = "summary.csv";
    static final String RUN_LENGTHS = "run-lengths.csv";
    static final String RATES = "rates.csv";

    private final Path folder;
    private final Grid grid;
    private final List<CsvOut> files = new ArrayList<>();
    private final CsvOut trials;
    private final CsvOut stragglers;
    private final @Nullable CsvOut estimates;
    private final CsvOut summary;
    private final CsvOut runLengths;
    private final byte[][] labels;
    private final byte[][] keys;
    private GridPoint point;

    public ResultFiles(Path folder, Grid grid, boolean withEstimates) throws IOException {
        this.folder = folder;
        this.grid = grid;
        point = grid.points().get(0);
        labels = grid.labels().stream()
                .map(label -> CsvOut.key(List.of(), label))
                .toArray(byte[][]::new);
        keys = new byte[labels.length][];
        trials = open(Journal.TRIALS.file(), Journal.TRIALS.header(grid));
        stragglers = open(Journal.STRAGGLERS.file(), Journal.STRAGGLERS.header(grid));
        estimates = withEstimates ? open(Journal.ESTIMATES.file(), Journal.ESTIMATES.header(grid)) : null;
        summary = open(
                SUMMARY,
                Journal.header(
                        grid.axes(),
                        Stream.concat(Stream.of("trials"), SummaryRow.columns(grid).keySet().stream())
                                .toArray(String[]::new)));
        runLengths = open(RUN_LENGTHS, Journal.header(grid.axes(), "length", "observed", "independent"));
    }

    @Override
    public void begin(GridPoint next) {
        point = next;
        Arrays.setAll(keys, scheme -> CsvOut.key(next.cells(), grid.labels().get(scheme)));
    }

    @Override
    public void add(int trial, int round, int scheme, Score score) throws IOException {
        trials.cell(point.index())
                .cells(keys[scheme])
                .cell(trial)
                .cell(round)
                .cell(score.mse())
                .cell(score.agreement());
        trials.cell(score.replies())
                .cell(score.stragglers())
                .cell(score.longestRun())
                .cell(score.missing())
                .cell(score.latencyMillis())
                .endRow();
        if (!score.pattern().isEmpty()) {
            stragglers
                    .cell(point.index())
                    .cells(labels[scheme])
                    .cell(trial)
                    .cell(score.pattern())
                    .endRow();
        }
        for (int i = 0; estimates != null && i < score.estimates().length; i++) {
            estimates
                    .cell(point.index())
                    .cells(labels[scheme])
                    .cell(trial)
                    .cell(round)
                    .cell(i / point.outputLength())
                    .cell(i % point.outputLength());
            estimates.cell(score.estimates()[i]).cell(score.truth()[i]).endRow();
        }
    }

    @Override
    public void end(List<Figures> schemes) throws IOException {
        for (int scheme = 0; scheme < schemes.size(); scheme++) {
            Figures figures = schemes.get(scheme);
            summary.cell(point.index())
                    .cells(keys[scheme])
                    .cell(figures.summary().trials());
            for (ToDoubleFunction<Summary> column : SummaryRow.columns(grid).values()) {
                summary.cell(column.applyAsDouble(figures.summary()));
            }
            summary.endRow();
            for (int length = 0; length < figures.runShares().length; length++) {
                runLengths
                        .cell(point.index())
                        .cells(keys[scheme])
                        .cell(length)
                        .cell(figures.runShares()[length])
                        .cell(figures.independent(length))
                        .endRow();
            }
        }
    }

    /** Writes {@code rates.csv} if the run has one, and gives the fingerprint of the results. */
    public String finish(List<Slope> slopes) throws IOException {
        if (grid.axes().contains("servers")) {
            Stream<String> others = grid.axes().stream().filter(axis -> !axis.equals("servers"));
            CsvOut rates = open(
                    RATES,
                    Stream.concat(
                                    others,
                                    Stream.of(
                                            "scheme",
                                            "statistic",
                                            "slope",
                                            "slope_low",
                                            "slope_high",
                                            "servers_min",
                                            "servers_max"))
                            .toList());
            for (Slope slope : slopes) {
                rates.cells(CsvOut.key(slope.swept().values(), slope.scheme()))
                        .cell(slope.statistic())
                        .cell(slope.slope())
                        .cell(slope.slopeLow());
                rates.cell(slope.slopeHigh())
                        .cell(slope.serversMin())
                        .cell(slope.serversMax())
                        .endRow();
            }
        }
        flush();
        return trials.fingerprint();
    }

    public void flush() throws IOException {
        for (CsvOut file : files) {
            file.flush();
        }
    }

    private CsvOut open(String name, List<String> header) throws IOException {
        CsvOut file = new CsvOut(folder.resolve(name), header);
        files.add(file);
        return file;
    }

    @Override
    public void close() throws IOException {
        IOException failure = null;
        for (CsvOut file : files) {
            try {
                file.close();
            } catch (IOException e) {
                failure = e;
            }
        }
        if (failure != null) {
            throw failure;
        }
    }
}
