package dev.laggard.internal.present.report;

import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.present.answer.Answers;
import dev.laggard.internal.present.answer.RunFigures;
import dev.laggard.internal.results.folder.Folder;
import dev.laggard.internal.results.folder.LatencyFile;
import dev.laggard.internal.results.folder.Manifest;
import dev.laggard.internal.results.statistics.Grid;
import dev.laggard.internal.results.statistics.PointTally;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** Writes a run's {@code report.html}. */
public final class Report {
    private Report() {}

    public static void write(Folder folder, RunFigures figures, Manifest manifest, String scenario) throws IOException {
        ChartData charts = new ChartData(figures, figures.grid(), figures.answers(), LatencyFile.read(folder));
        Page.fitting(cut -> page(figures, manifest, scenario, charts, cut)).write(folder);
    }

    /** The page, with one in {@code cut} of the rows and points that it can have. */
    private static Page page(RunFigures figures, Manifest manifest, String scenario, ChartData charts, int cut)
            throws IOException {
        int rows = Page.MOST_ROWS / cut;
        FindHint find = FindHint.inFolder(!manifest.sources().plugins().isEmpty());
        boolean target = figures.answers().question() == Answers.Question.TARGET;
        List<Line> rest = target ? new Targets(figures).rest(rows / 20) : List.of();
        return new Page(
                "run.html",
                Map.of(
                        "finding", Page.lines(RunFinding.lines(figures, find)),
                        "unfinished",
                                manifest.isComplete()
                                        ? ""
                                        : "<p>This run is not complete, and the page covers only the trials that it holds.</p>",
                        "rest", rest.isEmpty() ? "" : "<h2>At the other settings</h2>" + Page.lines(rest),
                        "errors",
                                target
                                        ? "<h2>The errors</h2>" + Page.lines(new Verdict(figures).lines())
                                        : figures.grid().trains() ? "<h2>The errors of the sums of gradients</h2>" : "",
                        "caveats", Page.wrapped("p", Tables.caveats(figures)),
                        "about", Page.escape(about(figures, manifest, rows)),
                        "summary",
                                Page.table(
                                        "Summary",
                                        Tables.summary(figures, Tables.nearest(figures, figures.summaries(), rows))),
                        "slopes",
                                Page.table(
                                        "Convergence rates: the slope of log error on log N",
                                        Tables.slopes(figures.grid(), figures.slopes(), rows)),
                        "scenario", Page.scenario(scenario),
                        "data", Page.data(charts.json(rows, cut))));
    }

    private static String about(RunFigures figures, Manifest manifest, int rows) {
        Grid grid = figures.grid();
        return Numbers.count(grid.points().size(), "point") + " of " + Numbers.count(grid.trials(), "trial")
                + ", on the "
                + (manifest.live() ? "wall" : "virtual") + " clock, with Laggard "
                + manifest.platform().laggard() + "."
                + (grid.precision().isOn()
                        ? " A mean error that was not known to "
                                + Numbers.percent(grid.precision().share())
                                + " got extra trials. Medians and all other columns are from the ordinary ones."
                        : "")
                + (figures.summaries().size() > rows
                        ? " This page has the " + Numbers.grouped(rows)
                                + " rows of summary.csv that are nearest to the finding's."
                        : "")
                + (grid.labels().size() > PointTally.MOST_COMPARED
                        ? " The charts have the first " + PointTally.MOST_COMPARED + " schemes."
                        : "");
    }
}
