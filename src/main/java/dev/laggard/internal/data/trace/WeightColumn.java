package dev.laggard.internal.data.trace;

import static dev.laggard.internal.base.failure.Causes.quote;

import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.data.table.NumberReader;
import dev.laggard.internal.data.table.Table;
import dev.laggard.internal.data.table.TableRow;
import dev.laggard.settings.BadInputException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A column that makes each row stand for more than one request: counts or percentiles. One that the user did not name
 * is left aside, with a warning, if the whole file does not bear it out.
 */
abstract class WeightColumn {
    final TraceFile file;
    final Table table;
    final int column;
    final String name;
    final boolean declared;
    final NumberReader numbers;

    /** Why the column that was not declared turned out to hold no weights. */
    @Nullable
    String doubt;

    WeightColumn(Log log, int column, boolean declared) {
        this.file = log.file;
        this.table = log.table;
        this.column = column;
        this.name = quote(table.label(column));
        this.declared = declared;
        this.numbers = new NumberReader(table, file.format.decimal(), column);
    }

    /** The column that the user or the layout names or, in a plain table, one that may be such a column. */
    static @Nullable WeightColumn find(Log log) {
        TraceFormat format = log.file.format;
        Table table = log.table;
        int counts = format.columns().count() == null
                ? table.layout().counts()
                : log.column(format.columns().count());
        if (format.columns().percentile() != null) {
            return new PercentileColumn(log, log.column(format.columns().percentile()), true);
        } else if (counts >= 0 || log.time >= 0 || table.columns().size() == 1) {
            return counts < 0 ? null : new CountColumn(log, counts, true);
        }
        List<Integer> named = log.file.hints.named().stream().map(log::column).toList();
        List<Integer> values = new ArrayList<>(table.numericColumns(log.file.hints));
        values.removeIf(column -> !TimeChoice.holdsValues(table, column));
        WeightColumn found = null;
        for (int i = 0; i < table.columns().size(); i++) {
            boolean free = !named.contains(i)
                    && (format.columns().time() != null || values.size() > (values.contains(i) ? 1 : 0));
            if (free && !table.layout().isInherited(i)) {
                if (PercentileColumn.mayBe(table, i)
                        && format.rows().succeeded().isEmpty()) {
                    return new PercentileColumn(log, i, false);
                }
                found = found == null && CountColumn.mayBe(table, i) ? new CountColumn(log, i, false) : found;
            }
        }
        return found;
    }

    /** Reads the row's cell, and says whether the row has a time. */
    abstract boolean take(TableRow row);

    /** Weighs the rows that were taken, by their times, which are NaN for those left out. */
    abstract Times times(double[] nanos, BitSet failed);

    /** A weight from 0 to a limit. Any other cell is refused, or else raises a doubt. */
    double checked(TableRow row, DoubleSupplier read, double most, String noun) {
        try {
            double value = read.getAsDouble();
            if (value < 0 || value > most) {
                String range = " from 0 to " + Numbers.text(most);
                throw table.error(row, quote(row.cell(column)) + " is not a " + noun + range + ". Correct it.");
            }
            return value;
        } catch (BadInputException e) {
            if (declared) {
                throw e;
            }
            doubt = "not all of its cells are " + noun + "s";
            return Double.NaN;
        }
    }

    /** Each row as one request. */
    Times unweighted(double[] nanos, BitSet failed, String advice) {
        if (doubt != null) {
            file.warn("took each row for one request, leaving column " + name + " aside, as " + doubt + ".", advice);
        }
        return Samples.of(nanos, failed, new double[0], file);
    }
}
