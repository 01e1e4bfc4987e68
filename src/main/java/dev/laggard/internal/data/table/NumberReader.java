package dev.laggard.internal.data.table;

import static dev.laggard.internal.base.failure.Causes.quote;

import dev.laggard.internal.base.text.Numbers;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** Reads the numbers in some columns of a table, by the decimal mark that they agree on. It never guesses one. */
public final class NumberReader {
    private static final Pattern GROUPED_BY_COMMAS = Pattern.compile("[+-]?[1-9]\\d{0,2}(,\\d{3})+(\\.\\d*)?");
    private static final Pattern GROUPED_BY_POINTS = Pattern.compile("[+-]?[1-9]\\d{0,2}(\\.\\d{3})+(,\\d*)?");
    private static final Pattern GROUPED_BY_SPACES = Pattern.compile("[+-]?[1-9]\\d{0,2}(['’\\h]\\d{3})+([.,]\\d*)?");
    private static final Pattern EITHER = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final String WAY_OUT = "Set `decimal = comma` or `decimal = point`, or write every number alike.";

    private final Table table;
    private Hints.Decimal mark;

    /** Whether it is known that the other mark groups thousands. */
    private boolean grouped;

    public NumberReader(Table table, Hints.Decimal chosen, int... columns) {
        this.table = table;
        this.mark = chosen;
        this.grouped = chosen != Hints.Decimal.AUTO;
        if (chosen == Hints.Decimal.AUTO) {
            table.sample().forEach(row -> Arrays.stream(columns).forEach(column -> learn(digits(row.cell(column)))));
        }
    }

    /** The cell's number, which must have no unit. */
    public double number(TableRow row, int column) {
        return parse(row, column, row.cell(column));
    }

    /** The cell's number, whatever letters follow it. */
    public double quantity(TableRow row, int column) {
        return parse(row, column, digits(row.cell(column)));
    }

    /** The letters that end a cell. */
    public static String unit(String cell) {
        int start = cell.length();
        while (start > 0 && Character.isLetter(cell.charAt(start - 1))) {
            start--;
        }
        return cell.substring(start);
    }

    private static String digits(String cell) {
        return Cells.trim(cell.substring(0, cell.length() - unit(cell).length()));
    }

    private void learn(String text) {
        if (!Cells.isNumeric(text)) {
            return;
        }
        if (EITHER.matcher(text).matches()) {
            mark = mark == Hints.Decimal.AUTO && text.contains(",") ? table.decimal : mark;
            return;
        }
        boolean byCommas = GROUPED_BY_COMMAS.matcher(text).matches();
        boolean byPoints = GROUPED_BY_POINTS.matcher(text).matches();
        grouped |= byCommas || byPoints;
        if (mark == Hints.Decimal.AUTO && (text.contains(",") || text.contains("."))) {
            mark = byPoints || (text.contains(",") && !byCommas) ? Hints.Decimal.COMMA : Hints.Decimal.POINT;
        }
    }

    private double parse(TableRow row, int column, String written) {
        OptionalDouble plain = Numbers.parse(written);
        if (plain.isPresent() && (mark != Hints.Decimal.COMMA || written.indexOf('.') < 0)) {
            return plain.getAsDouble();
        }
        String shown = quote(row.cell(column)) + " in column " + quote(table.label(column));
        if (!Cells.isNumeric(written)) {
            throw table.error(row, shown + " is not a number. Correct it.");
        }
        String text = written.replace('−', '-');
        if (GROUPED_BY_SPACES.matcher(text).matches()) {
            text = text.replaceAll("['’\\h]", "");
        }
        if (mark == Hints.Decimal.AUTO) {
            learn(text);
        }
        String other = mark == Hints.Decimal.COMMA ? "." : ",";
        Pattern grouping = other.equals(".") ? GROUPED_BY_POINTS : GROUPED_BY_COMMAS;
        if (text.contains(other)) {
            if (!grouped && EITHER.matcher(text).matches()) {
                throw table.error(row, shown + " is ambiguous: its mark may be for decimals or thousands.", WAY_OUT);
            }
            if (!grouping.matcher(text).matches()) {
                throw table.error(row, shown + " has another decimal mark than the other numbers.", WAY_OUT);
            }
            text = text.replace(other, "");
        }
        return Numbers.parse(text.replace(',', '.'))
                .orElseThrow(() -> table.error(row, shown + " is not a finite number without a unit. Correct it."));
    }
}
