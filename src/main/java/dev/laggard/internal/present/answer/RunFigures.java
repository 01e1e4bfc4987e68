package dev.laggard.internal.results.statistics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a run has found so far: all that the summary, the rates and the report need. */
public final class RunFigures {
    /** Schemes past this many are left out of the paired comparison and of the report's details. */
    public static final int MOST_COMPARED = 12;

    /** The details of about this many pairs of a point and a scheme are kept in case the finding comes to name them. */
    private static final int SPARE_PAIRS = 256;

    private static final int MOST_MARKS = 100;

    /**
     * A point in full. Its lists, but for the duels, are by scheme, and all are empty if its details were not kept.
     *
     * @param firstRow where its rows begin among the summaries
     */
    public record Sample(
            GridPoint point,
            int firstRow,
            List<RunLengths.Histogram> longestRuns,
            List<RunLengths.Histogram> outputRuns,
            List<List<double[]>> latencyTails,
            List<List<LossCurve.Mark>> lossCurves,
            List<Detail> details,
            List<Duel> duels) {
        Sample(GridPoint point, int firstRow) {
            this(point, firstRow, List.of(), List.of(), List.of(), List.of(), List.of(), List.of());
        }

        public Sample withoutDetails() {
            return new Sample(point, firstRow);
        }
    }

    private final Grid grid;
    private final List<SummaryRow> summaries = new ArrayList<>();
    private final List<double[]> trialErrors = new ArrayList<>();
    private final List<Sample> samples = new ArrayList<>();
    private final Axes axes;
    private int sparePairs;
    private long nonFinite;
    private @Nullable Answers answers;

    public RunFigures(Grid grid) {
        this.grid = grid;
        axes = new Axes(grid);
    }

    /** Takes a finished point, and gives its rows. */
    public List<SummaryRow> add(PointTally whole) {
        GridPoint point = whole.point;
        int first = summaries.size();
        for (int scheme = 0; scheme < whole.tallies.length; scheme++) {
            Tally tally = whole.tallies[scheme];
            summaries.add(new SummaryRow(
                    point.index(),
                    grid.swept(point),
                    grid.labels().get(scheme),
                    SummaryColumn.figures(tally),
                    tally.error.result(),
                    false));
            trialErrors.add(tally.trialErrors);
        }
        answers = null;
        if (!whole.details.isEmpty()) {
            sparePairs += point.sampled() ? 0 : whole.details.size();
            if (sparePairs > SPARE_PAIRS) {
                dropBeaten();
            }
            List<Integer> schemes =
                    IntStream.range(0, whole.details.size()).boxed().toList();
            samples.add(new Sample(
                    point,
                    first,
                    schemes.stream().map(whole::longestRuns).toList(),
                    schemes.stream().map(whole::outputRuns).toList(),
                    schemes.stream().map(whole::latencyTail).toList(),
                    whole.curves().stream()
                            .limit(MOST_COMPARED)
                            .map(curve -> curve.thinned(MOST_MARKS))
                            .toList(),
                    whole.details,
                    whole.duels));
        }
        nonFinite += whole.nonFinite;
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

    /** The mean error of each ordinary trial behind a summary, or none if there were too many to keep. */
    public double[] trialErrors(int row) {
        return trialErrors.get(row);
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
                shown.putIfAbsent(point.index(), new Sample(point, row));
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
