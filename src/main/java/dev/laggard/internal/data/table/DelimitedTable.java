package dev.laggard.internal.data.table;

import static dev.laggard.internal.base.failure.Causes.quote;

import dev.laggard.internal.base.text.Numbers;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table in CSV, TSV or the like. */
final class DelimitedTable extends Table {
    /** How spreadsheets label the rows that they add under a table. */
    private static final Pattern SUMMARY = Pattern.compile(
            "(?i)((grand )?totals?|sum|average|avg|mean|median|min(imum)?|max(imum)?|count|std ?dev|summe|gesamt|mittelwert):?");

    private final String delimiter;

    /** The first of the summary-like rows that end what has been read. */
    private @Nullable TableRow summary;

    private boolean started;

    /** The row after the one last given. Reading ahead tells which is the last. */
    private @Nullable TableRow ahead;

    DelimitedTable(Source source, List<String> columns, String delimiter, Rows rows) throws IOException {
        super(source, columns, () -> {
            TableRow row = rows.next();
            while (row != null && isHeaderAgain(row, columns)) {
                row = rows.next();
            }
            return row;
        });
        this.delimiter = delimiter;
        this.decimal = delimiter.equals(";") ? Hints.Decimal.COMMA : Hints.Decimal.AUTO;
    }

    static Table detect(Source source, Hints hints) throws IOException {
        Layout layout = Layout.detect(source, hints);
        Splitter splitter = new Splitter(source, source.text(), layout.delimiter());
        for (int above = 0; above < layout.rowsAboveData(); above++) {
            splitter.next();
        }
        return new DelimitedTable(source, layout.columns(), layout.delimiter(), splitter);
    }

    @Override
    public boolean isAtUnfinishedLine() {
        return started && ahead == null && source.text().endsMidLine();
    }

    @Override
    public @Nullable TableRow next() throws IOException {
        boolean first = !started;
        TableRow row = first ? super.next() : ahead;
        started = true;
        if (row != null) {
            check(row);
            ahead = super.next();
            noteSummary(row);
            boolean mayBeCut = ahead == null
                    && !first
                    && (writtenByProgram || source.text().endsMidLine());
            if (mayBeCut && row.size() < fewestCells) {
                source.warnOfCutOff(row.line());
                return next();
            }
            fewestCells = Math.min(fewestCells, row.size());
        } else if (summary != null && !summariesAreData) {
            String fact = quote(summary.cell(0)) + " looks like a summary of the rows above.";
            throw error(summary, fact, "Put # before it, or rename it if it is data.");
        }
        return row;
    }

    private void noteSummary(TableRow row) {
        String label = row.cell(0);
        if (label.compareTo("A") > 0 && SUMMARY.matcher(label).matches()) {
            summary = summary == null ? row : summary;
        } else {
            summariesAreData |= summary != null;
        }
    }

    /** Files joined end to end repeat their header. */
    private static boolean isHeaderAgain(TableRow row, List<String> columns) {
        return row.cells().equals(columns)
                && !String.join("", columns).isEmpty()
                && !columns.stream().allMatch(Cells::isNumeric);
    }

    private void check(TableRow row) {
        int width = columns().size();
        for (int i = 0; i < row.size(); i++) {
            String cell = row.cell(i);
            if (i >= width && !cell.isEmpty()) {
                String sizes = row.size() + " cells, and the table has " + Numbers.count(width, "column");
                throw error(row, "has " + sizes + ". Put quotes round a cell that holds the separator.");
            }
            if (cell.indexOf('\n') >= 0 && swallowsRows(cell)) {
                throw error(row, "a quote opens here and takes in the rows below. Close it.");
            }
        }
    }

    private boolean swallowsRows(String cell) {
        Stream<List<String>> rows = cell.lines().skip(1).map(line -> Cells.split(line, Pattern.quote(delimiter)));
        return rows.anyMatch(
                cells -> cells.size() == columns().size() && cells.stream().anyMatch(Cells::isNumeric));
    }
}
