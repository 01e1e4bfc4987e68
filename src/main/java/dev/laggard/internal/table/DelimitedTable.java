package dev.laggard.internal.table;

import dev.laggard.internal.settings.Causes;
import dev.laggard.internal.settings.Numbers;
import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A table in CSV, TSV or the like. */
final class DelimitedTable implements Table {
    /** How spreadsheets label the rows that they add under a table. */
    private static final Pattern SUMMARY = Pattern.compile(
            "(?i)((grand )?totals?|sum|average|avg|mean|median|min(imum)?|max(imum)?|count|std ?dev|summe|gesamt|mittelwert):?");

    private final String name;
    private final Reader text;
    private final Layout layout;
    private final Splitter splitter;

    /** The first of the summary-like rows that end what has been read. */
    private @Nullable Row summary;

    /** Whether such a label has been seen among the data, where it is only a name. */
    private boolean summariesAreData;

    DelimitedTable(String name, Reader text, Layout layout) {
        this.name = name;
        this.text = text;
        this.layout = layout;
        this.splitter = new Splitter(name, text, layout.delimiter());
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public List<String> columns() {
        return layout.columns();
    }

    @Override
    public List<Row> sample() {
        return layout.sample();
    }

    @Override
    public Decimal decimal() {
        return layout.delimiter() == ';' ? Decimal.COMMA : Decimal.AUTO;
    }

    @Override
    public @Nullable Row next() {
        Row row = splitter.next();
        while (row != null && (row.line() < layout.firstLine() || isHeaderAgain(row))) {
            row = splitter.next();
        }
        if (row != null) {
            check(row);
            noteSummary(row);
        } else if (summary != null && !summariesAreData) {
            throw error(
                    summary,
                    Causes.quote(summary.cell(0))
                            + " looks like a summary of the rows above. Remove it, or rename it if it is data.");
        }
        return row;
    }

    private void noteSummary(Row row) {
        String label = row.cell(0);
        if (!label.isEmpty()
                && Character.isLetter(label.charAt(0))
                && SUMMARY.matcher(label).matches()) {
            summary = summary == null ? row : summary;
        } else {
            summariesAreData |= summary != null;
        }
    }

    /** Files joined end to end repeat their header. */
    private boolean isHeaderAgain(Row row) {
        return row.cells().equals(columns()) && row.cells().stream().anyMatch(cell -> !cell.isEmpty());
    }

    private void check(Row row) {
        for (int i = 0; i < row.cells().size(); i++) {
            String cell = row.cell(i);
            if (i >= columns().size() && !cell.isEmpty()) {
                throw error(
                        row,
                        "has " + row.cells().size() + " cells, and the table has "
                                + Numbers.count(columns().size(), "column")
                                + ". Put quotes round a cell that holds the separator.");
            }
            if (cell.indexOf('\n') >= 0 && swallowsRows(cell)) {
                throw error(row, "a quote opens here and takes in the rows below. Close it or remove it.");
            }
        }
    }

    private boolean swallowsRows(String cell) {
        return cell.lines()
                .skip(1)
                .anyMatch(line ->
                        line.chars().filter(c -> c == layout.delimiter()).count()
                                        == columns().size() - 1
                                && Arrays.stream(line.split(Pattern.quote(String.valueOf(layout.delimiter())), -1))
                                        .anyMatch(Cells::isNumeric));
    }

    @Override
    public void close() throws IOException {
        text.close();
    }
}
