package dev.laggard.internal.results.folder;

import static java.util.Objects.requireNonNull;

import dev.laggard.internal.engine.rows.RowText;
import dev.laggard.internal.engine.rows.Scores;
import dev.laggard.internal.results.statistics.Grid;
import dev.laggard.internal.results.statistics.LossCurve;
import dev.laggard.internal.results.statistics.PointTally;
import dev.laggard.internal.results.statistics.RateColumn;
import dev.laggard.internal.results.statistics.RunLengths;
import dev.laggard.internal.results.statistics.Slope;
import dev.laggard.internal.results.statistics.SummaryColumn;
import dev.laggard.internal.results.statistics.SummaryRow;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Streams a run's rows and summaries into a results folder's CSV files. */
public final class ResultFiles implements Closeable {
    static final String SUMMARY = "summary.csv";
    static final String RUN_LENGTHS = "run-lengths.csv";
    public static final String TRAINING = "training.csv";
    static final String RATES = "rates.csv";

    private final Folder folder;
    private final Grid grid;
    private final CsvFiles files;
    private final CsvOut trials;
    private final CsvOut stragglers;
    private final @Nullable CsvOut estimates;
    private final @Nullable CsvOut extraTrials;
    private final @Nullable CsvOut methods;
    private final @Nullable CsvOut training;
    private final CsvOut summary;
    private final CsvOut runLengths;
    private final byte[][] labels;

    /** How each scheme's rows begin at the latest point. */
    private final byte[][] keys;

    private int keyedPoint = -1;

    public ResultFiles(Folder folder, Grid grid, boolean withEstimates) throws IOException {
        this.folder = folder;
        this.grid = grid;
        files = new CsvFiles(folder);
        labels = grid.labels().stream()
                .map(label -> CsvOut.key(List.of(), label))
                .toArray(byte[][]::new);
        keys = new byte[labels.length][];
        trials = open(Journal.TRIALS);
        stragglers = open(Journal.STRAGGLERS);
        estimates = withEstimates ? open(Journal.ESTIMATES) : null;
        extraTrials = grid.precision().isOn() ? open(Journal.EXTRA_TRIALS) : null;
        methods = grid.precision().isOn() ? open(Journal.METHODS) : null;
        training = grid.trains()
                ? files.open(
                        TRAINING,
                        Journal.header(
                                grid.axes(),
                                "round",
                                "time_ms_mean",
                                "loss_mean",
                                "loss_ci_low",
                                "loss_ci_high",
                                "accuracy_mean"))
                : null;
        summary = files.open(SUMMARY, summaryHeader());
        runLengths = files.open(RUN_LENGTHS, Journal.header(grid.axes(), "length", "observed", "independent"));
    }

    /** Takes the next ordinary rows that are kept. */
    public void add(int point, RowText text) throws IOException {
        byte[][] beginnings = keys(point);
        for (int row = 0, scheme = 0;
                row < text.ends().length;
                row++, scheme = scheme + 1 == beginnings.length ? 0 : scheme + 1) {
            trials.cells(beginnings[scheme]).append(text.bytes(), text.start(row), text.ends()[row]);
        }
    }

    /** Takes what some ordinary rows have beside their figures. */
    public void addDetails(Scores scores) throws IOException {
        int point = scores.span().point();
        for (int row = 0; row < scores.rows() && (estimates != null || scores.whoStraggled() != null); row++) {
            String letters = scores.whoStraggled(row);
            if (letters != null && scores.trial(row) < grid.keptTrials()) {
                stragglers
                        .cell(point)
                        .cells(labels[scores.scheme(row)])
                        .cell(scores.trial(row))
                        .cell(letters)
                        .endRow();
            }
            if (estimates != null) {
                byte[] key = CsvOut.key(
                        List.of(Integer.toString(point)), grid.labels().get(scores.scheme(row)));
                addEstimates(
                        estimates,
                        key,
                        scores,
                        row,
                        grid.points().get(point).sizes().outputLength());
            }
        }
    }

    static void addEstimates(CsvOut to, byte[] key, Scores scores, int row, int outputLength) throws IOException {
        Scores.Vectors vectors = requireNonNull(scores.vectors());
        for (int i = 0; i < vectors.estimates()[row].length; i++) {
            to.cells(key).cell(scores.trial(row)).cell(scores.round(row));
            to.cell(i / outputLength).cell(i % outputLength);
            to.cell(vectors.estimates()[row][i]).cell(vectors.truths()[row][i]).endRow();
        }
    }

    /** Takes a point whose ordinary trials are over. */
    public void end(PointTally tally, List<SummaryRow> rows) throws IOException {
        summarise(summary, rows);
        for (int scheme = 0; scheme < tally.curves().size(); scheme++) {
            LossCurve curve = tally.curves().get(scheme);
            for (int index = 0; index < curve.size(); index++) {
                LossCurve.Mark mark = curve.at(index);
                begin(requireNonNull(training), rows.get(scheme).point(), scheme)
                        .cell(mark.round())
                        .cell(mark.timeMs());
                training.cell(mark.loss())
                        .cell(mark.lossLow())
                        .cell(mark.lossHigh())
                        .cell(mark.accuracy())
                        .endRow();
            }
        }
        for (int scheme = 0; scheme < rows.size(); scheme++) {
            RunLengths.Histogram runs = tally.longestRuns(scheme);
            for (int length = 0; length < runs.shares().length; length++) {
                begin(runLengths, rows.get(scheme).point(), scheme)
                        .cell(length)
                        .cell(runs.shares()[length])
                        .cell(runs.independent(length))
                        .endRow();
            }
        }
    }

    /** Says how a mean's extra trials are made, at once, so that no crash can leave their rows without it. */
    public void addMethod(int point, int scheme, int patterns) throws IOException {
        CsvOut file = requireNonNull(methods);
        begin(file, point, scheme)
                .cell(patterns > 0 ? "planted" : "plain")
                .cell(patterns > 0 ? Integer.toString(patterns) : "")
                .endRow();
        file.flush();
    }

    public void addExtra(int point, int scheme, int trial, double weight, double mse) throws IOException {
        begin(requireNonNull(extraTrials), point, scheme)
                .cell(trial)
                .cell(weight)
                .cell(mse)
                .endRow();
    }

    /** Writes what rests on the final means, and gives the fingerprint of the results. */
    public String finish(List<SummaryRow> summaries) throws IOException {
        if (extraTrials != null) {
            files.close(summary);
            folder.replace(folder.path().resolve(SUMMARY), file -> {
                try (CsvOut again = new CsvOut(file, summaryHeader())) {
                    summarise(again, summaries);
                }
            });
        }
        if (grid.axes().contains("servers")) {
            Stream<String> others = grid.axes().stream().filter(axis -> !axis.equals("servers"));
            CsvOut rates = files.open(
                    RATES,
                    Journal.header(
                            Stream.concat(others, Stream.of("scheme", "statistic"))
                                    .toList(),
                            RateColumn.ALL));
            for (Slope slope : Slope.of(grid, summaries)) {
                rates.cells(CsvOut.key(slope.swept().values(), slope.scheme()))
                        .cell(slope.statistic())
                        .cells(RateColumn.ALL, slope.figures())
                        .endRow();
            }
        }
        flush();
        return trials.fingerprint();
    }

    private List<String> summaryHeader() {
        return Journal.header(Journal.header(grid.axes()), SummaryColumn.of(grid));
    }

    private void summarise(CsvOut to, List<SummaryRow> rows) throws IOException {
        List<SummaryColumn> columns = SummaryColumn.of(grid);
        for (int i = 0; i < rows.size(); i++) {
            begin(to, rows.get(i).point(), i % keys.length)
                    .cells(columns, rows.get(i).figures())
                    .endRow();
        }
    }

    /** Begins a row with its point, swept values and scheme. */
    private CsvOut begin(CsvOut file, int point, int scheme) throws IOException {
        return file.cells(keys(point)[scheme]);
    }

    private byte[][] keys(int point) {
        if (point != keyedPoint) {
            keyedPoint = point;
            List<String> cells = Stream.concat(
                            Stream.of(Integer.toString(point)), grid.points().get(point).cells().stream())
                    .toList();
            Arrays.setAll(keys, each -> CsvOut.key(cells, grid.labels().get(each)));
        }
        return keys;
    }

    public void flush() throws IOException {
        files.flush();
    }

    private CsvOut open(Journal journal) throws IOException {
        return files.open(journal.file(), journal.header(grid));
    }

    @Override
    public void close() throws IOException {
        files.close();
    }
}
