package dev.laggard.internal.present.report;

import static dev.laggard.internal.present.report.Searches.isAnswered;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.present.report.TextTable.Column;
import dev.laggard.internal.results.folder.Folder;
import dev.laggard.internal.results.folder.Json;
import dev.laggard.internal.results.folder.Manifest;
import dev.laggard.internal.results.folder.SearchFiles;
import dev.laggard.internal.results.statistics.FoundRow;
import dev.laggard.internal.results.statistics.Grid;
import dev.laggard.internal.results.statistics.PointTally;
import dev.laggard.results.Tried;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/** The answers of a {@code find}, for the terminal and as a page. */
public final class SearchReport {
    private static final int MOST_PRINTED = 60;

    private SearchReport() {}

    /** What the terminal shows: the answer, and then each search's row. */
    public static List<String> lines(Manifest manifest, List<FoundRow> rows) {
        Searches searches = new Searches(manifest, rows);
        List<String> lines = new ArrayList<>();
        new SearchFinding(searches).lines().forEach(line -> lines.add(line.plain()));
        lines.add("");
        lines.addAll(table(searches, first(rows, MOST_PRINTED)).lines(rows.size() - MOST_PRINTED, "found.csv"));
        return lines;
    }

    public static void write(Folder folder, Manifest manifest, List<FoundRow> rows) throws IOException {
        Searches searches = new Searches(manifest, rows);
        String scenario = Files.readString(folder.scenario());
        Page.fitting(cut -> page(manifest, searches, scenario, first(rows, Math.max(1, Page.MOST_ROWS / cut))))
                .write(folder);
    }

    /** Writes a folder's report from its files alone. */
    public static void writeAgain(Folder folder, Manifest manifest, Consumer<String> warnings) {
        List<FoundRow> rows = SearchFiles.read(folder, manifest);

        if (!manifest.isComplete()) {
            warnings.accept(folder.path() + " is not complete. The report covers the searches that it holds.");
        }
        try {
            write(folder, manifest, rows);
        } catch (IOException e) {
            throw Failure.of("Writing the report", e);
        }
    }

    private static List<FoundRow> first(List<FoundRow> rows, int most) {
        return rows.subList(0, Math.min(most, rows.size()));
    }

    private static Page page(Manifest manifest, Searches searches, String scenario, List<FoundRow> shown)
            throws IOException {
        long trials = searches.rows().stream()
                .flatMap(row -> row.tried().stream())
                .mapToLong(Tried::trials)
                .sum();
        String about = Numbers.count(trials, "trial") + " in all, with Laggard "
                + manifest.platform().laggard() + "."
                + (shown.size() < searches.rows().size()
                        ? " This page has the first " + Numbers.count(shown.size(), "row") + " of found.csv."
                        : "")
                + (schemes(shown).size() > PointTally.MOST_COMPARED
                        ? " The charts have the first " + PointTally.MOST_COMPARED + " schemes."
                        : "");
        return new Page(
                "found.html",
                Map.of(
                        "unfinished",
                                manifest.isComplete()
                                        ? ""
                                        : "<p>This find is not complete, and the page covers only the searches that it holds.</p>",
                        "finding", Page.lines(new SearchFinding(searches).lines()),
                        "answers", Page.table("Every answer", table(searches, shown)),
                        "about", Page.escape(about),
                        "scenario", Page.scenario(scenario),
                        "data", Page.data(json(searches, shown))));
    }

    private static TextTable table(Searches searches, List<FoundRow> rows) {
        return TextTable.of(
                rows,
                Tables.keys(searches.grid(), searches.grid().axes()),
                List.of(
                        new Column<>(
                                searches.setting(), row -> isAnswered(row) ? searches.value(row.value()) : "-", ""),
                        new Column<>(
                                "could be",
                                row -> Double.isNaN(row.low()) ? "-" : searches.range(row),
                                "where the exact answer lies, as far as the trials could tell"),
                        new Column<>(
                                searches.noun(),
                                row -> isAnswered(row) ? searches.figure(row.figure()) : "-",
                                searches.seeksBest()
                                        ? ""
                                        : "the share of rounds whose error was within target-mse, at the answer"),
                        new Column<>(
                                "status",
                                SearchReport::status,
                                "found; edge if the answer is the range's end, and may lie beyond; none if the range has no answer")));
    }

    private static String status(FoundRow row) {
        return row.status().name().toLowerCase(Locale.ROOT);
    }

    private static List<String> schemes(List<FoundRow> rows) {
        return rows.stream().map(FoundRow::scheme).distinct().toList();
    }

    /** In the shape of a run's data, as far as the script that slices a sweep reads it. */
    private static String json(Searches searches, List<FoundRow> rows) {
        Grid grid = searches.grid();
        List<String> schemes =
                schemes(rows).stream().limit(PointTally.MOST_COMPARED).toList();
        FoundRow focus = rows.stream().filter(Searches::isAnswered).findFirst().orElse(rows.get(0));
        return Json.text(
                Json.object(
                        "question", searches.aim().goal().name(),
                        "setting", searches.setting(),
                        "unit", searches.aim().unit(),
                        "superlative", searches.superlative(),
                        "of", searches.aim().of(),
                        "noun", searches.noun(),
                        "axes",
                                grid.axes().stream()
                                        .map(axis -> ChartData.axis(grid, axis, -1))
                                        .toList(),
                        "schemes", schemes.stream().map(Causes::shorten).toList(),
                        "focus", ChartData.values(grid, focus),
                        "slopes", List.of(),
                        "rows",
                                new Searches(searches.aim(), grid, rows)
                                        .points().stream()
                                                .flatMap(List::stream)
                                                .filter(row -> schemes.contains(row.scheme()))
                                                .map(row -> row(searches, row, schemes))
                                                .toList()),
                false);
    }

    private static Object row(Searches searches, FoundRow row, List<String> schemes) {
        String swept = row.swept().getOrDefault("target-probability", "");
        return Json.object(
                "at", ChartData.values(searches.grid(), row),
                "scheme", schemes.indexOf(row.scheme()),
                "value", row.value(),
                "low", row.low(),
                "high", row.high(),
                "status", status(row),
                "figure", row.figure(),
                "goal", Numbers.parse(swept).orElse(searches.aim().target()),
                "tried",
                        row.tried().stream()
                                .map(tried -> List.of(
                                        tried.value(),
                                        tried.trials(),
                                        tried.figure(),
                                        tried.figureLow(),
                                        tried.figureHigh()))
                                .toList());
    }
}
