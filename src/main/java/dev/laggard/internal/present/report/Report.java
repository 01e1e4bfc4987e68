package dev.laggard.internal.present.report;

import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.results.folder.Folder;
import dev.laggard.internal.results.folder.LatencyFile;
import dev.laggard.internal.results.folder.Manifest;
import dev.laggard.internal.results.statistics.Answers;
import dev.laggard.internal.results.statistics.Findings;
import dev.laggard.internal.results.statistics.Grid;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** Writes a run's {@code report.html}. */
public final class Report {
    private Report() {}

    public static void write(Folder folder, Findings findings, Manifest manifest, String scenario) throws IOException {
        ChartData charts = new ChartData(findings, LatencyFile.read(folder));
        Page.fitting(cut -> page(findings, manifest, scenario, charts, cut)).write(folder);
    }

    /** The page, with one in {@code cut} of the rows and points that it can have. */
    private static Page page(Findings findings, Manifest manifest, String scenario, ChartData charts, int cut)
            throws IOException {
        int rows = Page.MOST_ROWS / cut;
        FindHint find = FindHint.inFolder(!manifest.plugins().isEmpty());
        boolean target = findings.answers().question() == Answers.Question.TARGET;
        List<Line> rest = target ? new Targets(findings).rest(rows / 20) : List.of();
        return new Page(
                "run.html",
                Map.of(
                        "finding", Page.lines(Finding.lines(findings, find)),
                        "unfinished",
                                manifest.isComplete()
                                        ? ""
                                        : "<p>This run is not complete, and the page covers only the trials that it holds.</p>",
                        "rest", rest.isEmpty() ? "" : "<h2>At the other settings</h2>" + Page.lines(rest),
                        "errors",
                                target
                                        ? "<h2>The errors</h2>" + Page.lines(new Verdict(findings).lines())
                                        : findings.grid().trains()
                                                ? "<h2>The errors of the sums of gradients</h2>"
                                                : "",
                        "caveats", Page.wrapped("p", Tables.caveats(findings)),
                        "about", Page.escape(about(findings, manifest, rows)),
                        "summary",
                                Page.table(
                                        "Summary",
                                        Tables.summary(findings, Tables.nearest(findings, findings.summaries(), rows))),
                        "slopes",
                                Page.table(
                                        "Convergence rates: the slope of log error on log N",
                                        Tables.slopes(findings.grid(), findings.slopes(), rows)),
                        "scenario", Page.scenario(scenario),
                        "data", Page.data(charts.json(rows, cut))));
    }

    private static String about(Findings findings, Manifest manifest, int rows) {
        Grid grid = findings.grid();
        return Numbers.count(grid.points().size(), "point") + " of " + Numbers.count(grid.trials(), "trial")
                + ", on the "
                + (manifest.live() ? "wall" : "virtual") + " clock, with Laggard "
                + manifest.platform().laggard() + "."
                + (grid.precision().isOn()
                        ? " A mean error that was not known to "
                                + Words.percent(grid.precision().share())
                                + " got extra trials. Medians and all other columns are from the ordinary ones."
                        : "")
                + (findings.summaries().size() > rows
                        ? " This page has the " + Numbers.grouped(rows)
                                + " rows of summary.csv that are nearest to the finding's."
                        : "")
                + (grid.labels().size() > Findings.MOST_COMPARED
                        ? " The charts have the first " + Findings.MOST_COMPARED + " schemes."
                        : "");
    }
}
