package dev.laggard.internal.present.answer;

import dev.laggard.internal.base.config.Hocon;
import dev.laggard.internal.engine.rows.Span;
import dev.laggard.internal.engine.rows.SpanResult;
import dev.laggard.internal.results.folder.Folder;
import dev.laggard.internal.results.folder.StoredTrials;
import dev.laggard.internal.results.folder.TallyFiles;
import dev.laggard.internal.results.statistics.Duel;
import dev.laggard.internal.results.statistics.Grid;
import dev.laggard.internal.results.statistics.GridPoint;
import dev.laggard.internal.results.statistics.MeanTally;
import dev.laggard.internal.results.statistics.PointTally;
import dev.laggard.internal.results.statistics.SampleMean;
import dev.laggard.internal.results.statistics.Slope;
import dev.laggard.internal.results.statistics.SummaryRow;
import dev.laggard.internal.scenario.plan.Draft;
import dev.laggard.internal.scenario.plan.Precision;
import dev.laggard.internal.scenario.plan.StoredCurves;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What a run has found so far: all that the summary, the rates and the report need. */
public final class RunFigures {

    /** The details of about this many pairs of a point and a scheme are kept in case the finding comes to name them. */
    private static final int SPARE_PAIRS = 256;

    /**
     * A point in full. Its lists are empty if its details were not kept.
     *
     * @param firstRow where its rows begin among the summaries
     */
    public record Sample(GridPoint point, int firstRow, List<PointTally.Drawn> schemes, List<Duel> duels) {
        public Sample withoutDetails() {
            return new Sample(point, firstRow, List.of(), List.of());
        }
    }

    private final Grid grid;
    private final List<SummaryRow> summaries = new ArrayList<>();

    private final List<Sample> samples = new ArrayList<>();
    private final Axes axes;
    private int sparePairs;
    private long nonFinite;
    private @Nullable Answers answers;

    public RunFigures(Grid grid) {
        this.grid = grid;
        axes = new Axes(grid);
    }

    /** Adds up all that a folder holds, with no need of its data files or plug-ins. */
    public static RunFigures read(Folder folder, Grid grid) throws IOException {
        RunFigures figures = new RunFigures(grid);
        StoredCurves curves = new StoredCurves(Draft.of(Hocon.file(folder.scenario())));
        try (StoredTrials stored = new StoredTrials(folder, grid, false);
                TallyFiles tallies = TallyFiles.of(folder, grid)) {
            for (GridPoint point : grid.points()) {
                PointTally tally = new PointTally(
                        grid,
                        point,
                        scheme -> curves.at(
                                point.index(),
                                scheme,
                                point.servers(),
                                point.sizes().batch()));
                TallyFiles.Key key = TallyFiles.ordinary(grid, point);
                tallies.mergeInto(tally, key, tallies.trials(key, grid.trials()));
                for (Span span : point.spans(tally.trials(), Math.max(0, stored.trials(point) - tally.trials()))) {
                    tally.add(SpanResult.of(stored.read(span)));
                }
                if (tally.trials() > 0) {
                    figures.add(point, tally);
                    figures.readExtra(point, stored, tallies);
                }
            }
        }
        return figures;
    }

    /** Refines the means of the latest point. */
    private void readExtra(GridPoint point, StoredTrials stored, TallyFiles tallies) throws IOException {
        for (int scheme = 0; scheme < grid.labels().size(); scheme++) {
            if (stored.hasMethod(point.index(), scheme)) {
                int patterns = stored.patterns(point.index(), scheme);
                MeanTally kept = new MeanTally(point);
                tallies.mergeLatest(kept, new TallyFiles.Key(point.index(), scheme, patterns));
                SampleMean extra = kept.trials() > stored.extraTrials(point.index(), scheme)
                        ? kept.mean()
                        : stored.extraMean(point.index(), scheme);
                if (extra.count() >= Precision.FEWEST_TRIALS) {
                    refine(summaries.size() - grid.labels().size() + scheme, extra, patterns > 0);
                }
            }
        }
    }

    /** Takes a finished point, and gives its rows. */
    public List<SummaryRow> add(GridPoint point, PointTally whole) {
        int first = summaries.size();
        for (int scheme = 0; scheme < grid.labels().size(); scheme++) {
            summaries.add(whole.summary(scheme));
        }
        answers = null;
        List<PointTally.Drawn> drawn = whole.drawn();
        if (!drawn.isEmpty()) {
            sparePairs += point.sampled() ? 0 : drawn.size();
            if (sparePairs > SPARE_PAIRS) {
                dropBeaten();
            }
            samples.add(new Sample(point, first, drawn, whole.duels()));
        }
        nonFinite += whole.nonFinite();
        return List.copyOf(summaries.subList(first, summaries.size()));
    }

    /** A point that does not answer the question among the kept ones will hardly do so among more. */
    private void dropBeaten() {
        Set<Integer> named = new Answers(
                        grid,
                        axes,
                        samples.stream()
                                .flatMap(sample -> rows(sample).stream())
                                .toList())
                .points();
        samples.removeIf(sample ->
                !sample.point().sampled() && !named.contains(sample.point().index()));
        sparePairs = 0;
    }

    /** Replaces the mean error of one of the summaries by that of its extra trials. */
    public void refine(int row, SampleMean error, boolean planted) {
        summaries.set(row, summaries.get(row).withError(error, planted));
        answers = null;
    }

    public Grid grid() {
        return grid;
    }

    /** By point, and then by scheme. */
    public List<SummaryRow> summaries() {
        return Collections.unmodifiableList(summaries);
    }

    /** What the rows so far say, of which there must be some. */
    public Answers answers() {
        if (answers == null) {
            answers = new Answers(grid, axes, summaries());
        }
        return answers;
    }

    /** The points that the report shows in detail: the sampled ones, and those that the finding names. */
    public List<Sample> samples() {
        Set<Integer> named = answers().points();
        Map<Integer, Sample> shown = new TreeMap<>();
        samples.stream()
                .filter(sample -> sample.point().sampled()
                        || named.contains(sample.point().index()))
                .forEach(sample -> shown.put(sample.point().index(), sample));
        for (int row = 0; row < summaries.size(); row += grid.labels().size()) {
            GridPoint point = grid.point(summaries.get(row));
            // Extra trials can make a winner of a point whose details are gone.
            if (named.contains(point.index())) {
                shown.putIfAbsent(point.index(), new Sample(point, row, List.of(), List.of()));
            }
        }
        return List.copyOf(shown.values());
    }

    /** A sample's summaries, by scheme. */
    public List<SummaryRow> rows(Sample sample) {
        return summaries()
                .subList(sample.firstRow(), sample.firstRow() + grid.labels().size());
    }

    public List<Slope> slopes() {
        return Slope.of(grid, summaries);
    }

    /** How many rows have an infinite error. */
    public long nonFinite() {
        return nonFinite;
    }
}
