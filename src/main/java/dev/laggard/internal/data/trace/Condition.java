package dev.laggard.internal.data.trace;

import static dev.laggard.internal.base.failure.Causes.quote;

import dev.laggard.internal.data.table.Cells;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The values of which a column must have one. Numbers match by their value, true and false in any case, and null a blank. */
final class Condition {
    final String column;
    private final List<String> values;
    private final boolean anyCase;
    private final double[] numbers;
    private final BitSet matched = new BitSet();

    /** What the column held, for as long as some value has not been met. */
    private final Commonest seen = new Commonest();

    Condition(String column, List<String> values, boolean anyCase) {
        this.column = column;
        this.values = values;
        this.anyCase = anyCase;
        this.numbers = values.stream().mapToDouble(Condition::number).toArray();
    }

    static List<Condition> each(Map<String, List<String>> settings, boolean anyCase) {
        List<Condition> all = new ArrayList<>();
        settings.forEach((column, values) -> all.add(new Condition(column, values, anyCase)));
        return all;
    }

    /** Whether a row meets every condition. Each of them sees it. */
    static boolean allMet(List<Condition> conditions, UnaryOperator<String> cellByColumn) {
        boolean all = true;
        for (Condition condition : conditions) {
            all &= condition.isMetBy(cellByColumn.apply(condition.column));
        }
        return all;
    }

    /** {@code where} must have kept something, and should have met each value. Some statuses may well never come. */
    static void finish(TraceFile file, boolean keptAny) {
        List<Condition> where = file.where;
        for (Condition each :
                Stream.concat(where.stream(), file.succeeded.stream()).toList()) {
            int unmet = each.matched.nextClearBit(0);
            if (unmet < each.values.size() && !each.seen.texts().isEmpty()) {
                String fact = "has no row whose " + quote(each.column) + " is " + quote(each.values.get(unmet))
                        + ". It has " + each.seen.list() + ".";
                if (where.contains(each) && each.matched.isEmpty()) {
                    throw file.error(fact);
                } else if (where.contains(each) || each.matched.isEmpty()) {
                    file.warn(fact);
                }
            }
        }
        if (!keptAny && where.size() > 1 && !where.get(0).matched.isEmpty()) {
            throw file.error("has no row that meets all of where at once.");
        }
    }

    boolean isMetBy(String cell) {
        if (matched.cardinality() < values.size()) {
            seen.add(cell, 1);
        }
        boolean met = false;
        for (int i = 0; i < numbers.length; i++) {
            String value = values.get(i);
            if (value.equals(cell)
                    || (value.isEmpty() ? Cells.isMissing(cell) : cell.isEmpty() && value.equals("null"))
                    || (value.equalsIgnoreCase(cell) && (anyCase || value.matches("(?i)true|false")))
                    // Long whole numbers are names, which a double could not tell apart.
                    || (Math.abs(numbers[i]) < 1e15 && number(cell) == numbers[i])) {
                matched.set(i);
                met = true;
            }
        }
        return met;
    }

    /** A comma before one or two digits cannot be for thousands. */
    private static double number(String text) {
        boolean decimalComma = text.indexOf(',') > Math.max(0, text.length() - 4);
        return Cells.number(decimalComma ? text.replace(',', '.') : text);
    }
}
