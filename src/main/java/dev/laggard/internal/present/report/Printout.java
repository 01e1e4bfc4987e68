package dev.laggard.internal.present.report;

import dev.laggard.internal.present.answer.Answers;
import dev.laggard.internal.present.answer.RunFigures;
import dev.laggard.internal.results.statistics.Slope;
import dev.laggard.internal.results.statistics.SummaryRow;
import java.util.ArrayList;
import java.util.List;

/** What {@code run} prints: its tables, and then its finding, which is what stays on the screen. */
public final class Printout {
    private static final int MOST_ROWS = 60;
    private static final int MOST_SLOPES = 24;

    private Printout() {}

    public static List<String> lines(RunFigures figures, FindHint find) {
        List<String> lines = new ArrayList<>();
        List<SummaryRow> rows = Tables.nearest(figures, figures.summaries(), MOST_ROWS);
        lines.addAll(Tables.summary(figures, rows).lines(figures.summaries().size() - rows.size(), "summary.csv"));
        lines.addAll(figures.grid().trains() ? List.of() : Tables.caveats(figures));
        List<Slope> slopes = figures.slopes();
        if (!slopes.isEmpty() && figures.answers().question() == Answers.Question.ERROR) {
            lines.add("");
            lines.addAll(
                    Tables.slopes(figures.grid(), slopes, MOST_SLOPES).lines(slopes.size() - MOST_SLOPES, "rates.csv"));
        }
        lines.add("");
        RunFinding.lines(figures, find).forEach(line -> lines.add(line.plain()));
        return lines;
    }
}
