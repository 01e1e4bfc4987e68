package dev.laggard.internal.data.trace;

import static dev.laggard.internal.base.failure.Causes.quote;

import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.data.table.Cells;
import dev.laggard.internal.data.table.NumberReader;
import dev.laggard.internal.data.table.Table;
import dev.laggard.internal.data.table.TableRow;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Locust's {@code _stats.csv}, and the {@code _distribution.csv} that held its percentiles before version 0.13. */
final class Locust {
    private Locust() {}

    /** With a column named, the user wants that column, and the file is a plain table. */
    static boolean wrote(TraceFile file) throws IOException {
        Table table = file.table();
        return file.format.columns().time() == null
                && table.has("Name")
                && table.find("Request Count", "# requests", "Total Request Count") >= 0
                && table.find("50%", "Median Response Time") >= 0;
    }

    static Times read(TraceFile file) throws IOException {
        Table table = file.table();
        if (table.find("Timestamp", "Total Request Count") >= 0 || !table.has("50%")) {
            String advice = "Use the _stats.csv beside it or, from an old version, the _distribution.csv.";
            throw file.error("is one of Locust's files without the whole run's percentiles.", advice);
        }
        file.allowOnly("where");
        table.expectWholeRows(table.columns().size());
        table.expectSummaryRows();
        long unit = file.unit(1_000_000);
        int[] figures = table.indices().filter(i -> i != table.find("Name")).toArray();
        NumberReader numbers = new NumberReader(table, file.format.decimal(), figures);
        int count = table.find("Request Count", "# requests");
        int failures = table.find("Failure Count", "# failures");
        List<Curve> curves = new ArrayList<>();
        double failed = 0;
        for (TableRow row : rows(new Log(file, table).labelledBy("Name").alias("Method", "Type"), count)) {
            double requests = numbers.number(row, count);
            if (requests > 0) {
                curves.add(percentiles(table, row, numbers, unit).curve(requests, file));
                failed += failures < 0 ? 0 : numbers.number(row, failures);
                file.note.samples += requests;
            }
        }
        String rows = file.format.rows().where().isEmpty() ? "the row \"Aggregated\"" : "the chosen rows";
        file.note.recognised("the percentiles of " + rows, unit);
        file.requireSamples();
        file.mixFailures(failed, file.note.samples);
        return Curve.sum(curves);
    }

    /** The rows that {@code where} chooses, or else the one for all requests. */
    private static List<TableRow> rows(Log log, int count) throws IOException {
        List<TableRow> chosen = new ArrayList<>();
        List<TableRow> totals = new ArrayList<>();
        Commonest names = new Commonest();
        for (TableRow next = log.table.next(); next != null; next = log.table.next()) {
            TableRow row = next;
            String name = row.cell(log.label);
            if (name.matches("Aggregated|(None )?Total") && Cells.isMissing(row.cell(log.table.find("Method")))) {
                totals.add(row);
            } else {
                names.add(name, Numbers.parse(row.cell(count)).orElse(0));
            }
            if (Condition.allMet(log.file.where, column -> row.cell(log.column(column)))) {
                chosen.add(row);
            }
        }
        Condition.finish(log.file, !chosen.isEmpty());
        if (log.file.where.isEmpty() && totals.isEmpty()) {
            throw log.file.error("has no row called Aggregated.", "Set `where` to choose among the others by Name.");
        } else if (log.file.where.isEmpty()) {
            names.noteAsLabels("Name", log.file);
        }
        return totals.stream().anyMatch(chosen::contains) ? totals : chosen;
    }

    private static Percentiles percentiles(Table table, TableRow row, NumberReader numbers, long unit) {
        Map<Double, Integer> columns = new TreeMap<>();
        for (int column = 0; column < table.columns().size(); column++) {
            // Version 0.14 leaves the percent sign off one.
            String name = table.columns().get(column).replace("%", "").replace(',', '.');
            double percent = Numbers.parse(name).orElse(-1);
            if (percent > 0 && percent <= 100 && !Cells.isMissing(row.cell(column))) {
                columns.put(percent / 100, column);
            }
        }
        if (columns.isEmpty()) {
            throw table.error(row, "has requests, but no percentiles.");
        }
        Percentiles points = new Percentiles();
        int minimum = table.find("Min Response Time");
        columns.forEach((share, column) -> {
            double time = Math.rint(numbers.number(row, column) * unit);
            if (!points.mayFollow(time)) {
                throw table.error(row, "its percentiles fall at " + quote(table.label(column)) + ". Correct the row.");
            } else if (points.isEmpty() && minimum >= 0) {
                // The percentiles are rounded and the minimum is not, so it can be above the median.
                points.add(0, Math.min(time, Math.max(0, Math.rint(numbers.number(row, minimum) * unit))));
            }
            points.add(share, time);
        });
        return points;
    }
}
