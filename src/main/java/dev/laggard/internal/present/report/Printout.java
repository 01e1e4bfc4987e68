package dev.laggard.internal.present.report;

import dev.laggard.internal.results.statistics.Answers;
import dev.laggard.internal.results.statistics.Findings;
import dev.laggard.internal.results.statistics.Slope;
import dev.laggard.internal.results.statistics.SummaryRow;
import java.util.ArrayList;
import java.util.List;

/** What {@code run} prints: its tables, and then its finding, which is what stays on the screen. */
public final class Printout {
    private static final int MOST_ROWS = 60;
    private static final int MOST_SLOPES = 24;

    private Printout() {}

    public static List<String> lines(Findings findings, FindHint find) {
        List<String> lines = new ArrayList<>();
        List<SummaryRow> rows = Tables.nearest(findings, findings.summaries(), MOST_ROWS);
        lines.addAll(Tables.summary(findings, rows).lines(findings.summaries().size() - rows.size(), "summary.csv"));
        lines.addAll(findings.grid().trains() ? List.of() : Tables.caveats(findings));
        List<Slope> slopes = findings.slopes();
        if (!slopes.isEmpty() && findings.answers().question() == Answers.Question.ERROR) {
            lines.add("");
            lines.addAll(Tables.slopes(findings.grid(), slopes, MOST_SLOPES)
                    .lines(slopes.size() - MOST_SLOPES, "rates.csv"));
        }
        lines.add("");
        Finding.lines(findings, find).forEach(line -> lines.add(line.plain()));
        return lines;
    }
}
