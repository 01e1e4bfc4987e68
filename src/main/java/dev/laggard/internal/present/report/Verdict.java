package dev.laggard.internal.present.report;

import static dev.laggard.internal.base.text.Numbers.percent;
import static dev.laggard.internal.present.report.Words.figure;
import static dev.laggard.internal.present.report.Words.name;

import dev.laggard.internal.present.answer.Measure;
import dev.laggard.internal.present.answer.RunFigures;
import dev.laggard.internal.results.statistics.Duel;
import dev.laggard.internal.results.statistics.Grid;
import dev.laggard.internal.results.statistics.SummaryRow;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Which scheme errs least at the point that the report opens with: by means if those have settled, and else by medians. */
record Verdict(RunFigures figures, Grid grid, Words words) {
    Verdict(RunFigures figures) {
        this(figures, figures.grid(), new Words(figures));
    }

    List<Line> lines() {
        List<SummaryRow> point = figures.answers().focus();
        String where = words.opening(point.get(0), words.axes().shared());
        List<Line> lines = new ArrayList<>();
        if (point.size() == 1) {
            lines.add(Line.answer(where + alone(point.get(0))));
        } else {
            Measure measure = figures.answers().contest().measure();
            lines.add(Line.answer(where + best(point, measure)));
            if (measure == Measure.MEDIAN) {
                lines.add(Line.remark("This rests on medians and paired wins, since not every mean has settled."));
            } else if (point.stream().anyMatch(SummaryRow::mseSettled)) {
                lines.add(Line.remark("This rests on settled means."));
            }
        }
        List<String> agreements = point.stream()
                .filter(row -> !Double.isNaN(row.agreementMean()))
                .sorted(Comparator.comparingDouble(row -> -row.agreementMean()))
                .map(row -> percent(row.agreementMean()) + " for " + name(row))
                .toList();
        if (!agreements.isEmpty()) {
            lines.add(Line.remark("The share of outputs that keep their class, or largest component, is "
                    + Words.list(agreements) + "."));
        }
        return lines;
    }

    private String alone(SummaryRow row) {
        String straggling = ", with " + percent(row.stragglerRate()) + " of its tasks straggling.";
        if (!Measure.isDoubtful(row)) {
            return words.tuned(row) + " has a " + (row.mseSettled() ? "settled " : "") + "mean error of "
                    + figure(row.mseMean()) + " and a median of " + figure(row.mseP50()) + straggling;
        }
        return words.tuned(row) + " has a median error of " + figure(row.mseP50()) + straggling
                + " Its mean has not settled" + (row.mseMean() == 0 ? ": " + Tables.interval(row) : "") + ".";
    }

    private String best(List<SummaryRow> point, Measure measure) {
        List<SummaryRow> ranked =
                point.stream().sorted(Comparator.comparingDouble(measure::of)).toList();
        SummaryRow best = ranked.get(0);
        SummaryRow next = ranked.get(1);
        List<SummaryRow> tied = ranked.stream()
                .filter(row -> measure.level(row, grid) == measure.level(best, grid))
                .toList();
        boolean tie = tied.size() > 1;
        String finding = tie
                ? Words.list(tied.stream().map(words::tuned).toList()) + " tie for the lowest " + Words.noun(measure)
                        + (measure.of(best) == measure.of(tied.get(tied.size() - 1))
                                ? ", at " + figure(measure, best)
                                : ": " + (tied.size() == 2 ? "both" : "all") + " are exact to rounding")
                        + "."
                : words.tuned(best) + " has the lowest " + Words.noun(measure) + ": " + figure(measure, best)
                        + ", against " + figure(measure, next) + " for " + words.tuned(next) + ".";
        return finding + (tied.size() > 2 ? "" : paired(point, point.indexOf(best), point.indexOf(next), tie));
    }

    private String paired(List<SummaryRow> point, int winner, int loser, boolean tie) {
        return figures.samples().stream()
                .filter(sample -> point.stream()
                        .allMatch(row -> row.point() == sample.point().index()))
                .flatMap(sample -> sample.duels().stream())
                .filter(duel -> duel.first() == Math.min(winner, loser) && duel.second() == Math.max(winner, loser))
                .filter(duel -> !tie || duel.winShare(winner) + duel.winShare(loser) > 0)
                .findFirst()
                .map(duel -> " Round by round, with the same luck, " + (tie ? name(point.get(winner)) : "it") + " won "
                        + percent(duel.winShare(winner)) + " and lost " + percent(duel.winShare(loser))
                        + noise(duel, point) + ".")
                .orElse("");
    }

    private static String noise(Duel duel, List<SummaryRow> point) {
        SummaryRow one = point.get(duel.first());
        SummaryRow other = point.get(duel.second());
        if (!one.mseSettled() || !other.mseSettled()) {
            return duel.winsDiffer() ? "" : ": the difference is within noise";
        }
        boolean meansDiffer = meansDiffer(duel, one, other);
        if (duel.winsDiffer()) {
            return meansDiffer ? "" : ", though the gap between the means is within noise";
        }
        return meansDiffer ? ", a split that is within noise" : ": the difference is within noise";
    }

    /** Means from the same trials are compared in pairs, and those from extra trials by their own errors. */
    private static boolean meansDiffer(Duel duel, SummaryRow one, SummaryRow other) {
        boolean paired = !one.fromExtraTrials() && !other.fromExtraTrials();
        return paired
                ? duel.meansDiffer()
                : Math.abs(one.mseMean() - other.mseMean())
                        > Math.hypot(
                                one.error().interval().halfWidth(),
                                other.error().interval().halfWidth());
    }

    /** Whether settled means put one scheme below another by more than noise. */
    private boolean hasLowerMean(Duel duel, List<SummaryRow> point, int scheme, int rival) {
        SummaryRow one = point.get(scheme);
        SummaryRow other = point.get(rival);
        return one.mseSettled()
                && other.mseSettled()
                && Measure.MEAN.level(one, grid) < Measure.MEAN.level(other, grid)
                && meansDiffer(duel, one, other);
    }

    /** How two schemes compare on the same rounds at a sampled point. */
    List<String> duels(RunFigures.Sample sample) {
        List<SummaryRow> point = figures.rows(sample);
        return sample.duels().stream()
                .map(duel -> {
                    int winner =
                            duel.winShare(duel.first()) >= duel.winShare(duel.second()) ? duel.first() : duel.second();
                    int loser = duel.first() + duel.second() - winner;
                    if (duel.winShare(winner) == 0) {
                        return name(point.get(winner)) + " and " + name(point.get(loser)) + " tied in every round.";
                    }
                    return name(point.get(winner)) + " beat " + name(point.get(loser)) + " in "
                            + percent(duel.winShare(winner)) + " of rounds and lost " + percent(duel.winShare(loser))
                            + noise(duel, point) + "."
                            + (hasLowerMean(duel, point, loser, winner)
                                    ? " Yet " + name(point.get(loser)) + " has the lower mean error."
                                    : "");
                })
                .toList();
    }
}
