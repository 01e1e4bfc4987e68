package dev.laggard.internal.present.report;

import static dev.laggard.internal.present.report.Words.millis;

import dev.laggard.internal.present.answer.Answers;
import dev.laggard.internal.present.answer.RunFigures;
import dev.laggard.internal.results.statistics.SummaryRow;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Which scheme closes its rounds soonest, in sentences. */
final class Closing {
    private static final Comparator<SummaryRow> SOONER = Comparator.comparingDouble(SummaryRow::latencyMsMean);

    private final Answers answers;
    private final Words words;
    private final List<SummaryRow> ranked;

    Closing(RunFigures figures) {
        answers = figures.answers();
        words = new Words(figures);
        ranked = answers.focus().stream().sorted(SOONER).toList();
    }

    /** As the answer, where no scheme errs. */
    List<Line> lines() {
        SummaryRow best = ranked.get(0);
        List<String> shared = words.axes().shared();
        List<String> tied = ranked.stream()
                .filter(row -> SOONER.compare(row, best) == 0)
                .map(words::tuned)
                .toList();
        List<SummaryRow> later = ranked.subList(tied.size(), ranked.size());
        List<Line> lines = new ArrayList<>();
        lines.add(Line.answer("Rounds close soonest with " + Words.list(tied)
                + (shared.isEmpty() ? "" : " at " + words.setting(best, shared) + ", of those swept") + ": after "
                + millis(best.latencyMsMean()) + " on average"
                + (later.isEmpty() ? "" : ", against " + times(later) + (shared.isEmpty() ? "" : " there")) + "."));
        answers.contests().stream()
                .flatMap(contest -> contest.best().stream())
                .filter(row -> SOONER.compare(row, best) > 0)
                .min(SOONER)
                .filter(next -> next.latencyMsMean() - best.latencyMsMean() <= Math.hypot(margin(best), margin(next)))
                .ifPresent(next -> lines.add(Line.remark("The next soonest is within noise of that: "
                        + millis(next.latencyMsMean()) + " with " + words.tuned(next)
                        + (shared.isEmpty() ? "" : " at " + words.setting(next, shared)) + ".")));
        lines.add(Line.remark("No error beyond rounding was seen, so the closing time is what is compared."));
        return lines;
    }

    /** As what the errors cost, if the schemes differ in that. */
    List<Line> aside() {
        return Answers.closesDiffer(ranked)
                ? List.of(Line.remark("A round there closes, on average, after " + times(ranked) + "."))
                : List.of();
    }

    private static String times(List<SummaryRow> rows) {
        return Words.list(rows.stream()
                .map(row -> millis(row.latencyMsMean()) + " for " + Words.name(row))
                .toList());
    }

    private static double margin(SummaryRow row) {
        return (row.figure("latency_ms_ci_high") - row.figure("latency_ms_ci_low")) / 2;
    }
}
