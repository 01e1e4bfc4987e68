package dev.laggard.internal.results.statistics;

import dev.laggard.internal.engine.rows.Scores;
import dev.laggard.internal.engine.rows.SpanResult;
import dev.laggard.internal.engine.rows.TrialColumn;
import dev.laggard.internal.model.tasks.CodePoints;
import dev.laggard.internal.scenario.plan.Point;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;

/** Adds up the trials of one scheme that ran alone, both as a whole and dealt into sections, whose spread is their noise. */
public final class SoloTally extends SpanTally {

    private final boolean planted;
    private final Tally whole;
    private final Tally[] sections;

    /**
     * Makes room for some trials.
     *
     * @param planted whether they are planted, and so have no figure but their mean error
     */
    public SoloTally(Point point, int trials, int sections, boolean planted) {
        GridPoint kept = GridPoint.of(point);
        this.planted = planted;
        Supplier<Optional<CodePoints>> codePoints = point.schemes().get(0).scheme()::codePoints;
        whole = parts.part("whole", new Tally(kept, 0, trials, codePoints));
        this.sections = new Tally[sections];
        Arrays.setAll(
                this.sections,
                each -> parts.part("section " + each, new Tally(kept, 0, (trials - 1) / sections + 1, codePoints)));
    }

    @Override
    public void add(SpanResult result) {
        Scores scores = result.rows();
        whole.addLoads(result);
        for (int row = 0; row < scores.rows(); row++) {
            add(whole, scores, row);
            if (sections.length > 0) {
                add(sections[scores.trial(row) % sections.length], scores, row);
            }
        }
    }

    private void add(Tally tally, Scores scores, int row) {
        if (planted) {
            tally.error.add(StopRule.weighted(scores.weight(row), scores.get(row, TrialColumn.MSE)));
        } else {
            tally.add(scores.round(row), scores, row);
        }
    }

    public int trials() {
        return whole.error.count();
    }

    public double figure(SummaryColumn column) {
        return column.of(whole);
    }

    public double[] bySection(SummaryColumn column) {
        return Arrays.stream(sections).mapToDouble(column::of).toArray();
    }

    public SampleMean error() {
        return whole.error.result();
    }

    public Symptoms symptoms() {
        return whole.symptoms();
    }
}
