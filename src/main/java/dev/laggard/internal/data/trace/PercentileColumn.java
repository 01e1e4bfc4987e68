package dev.laggard.internal.data.trace;

import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.data.table.Table;
import dev.laggard.internal.data.table.TableRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Which point of the distribution each row is: {@code 50}, {@code 99.9%}, {@code p99}, a share, or pandas' labels. */
final class PercentileColumn extends WeightColumn {
    private static final String NAME = "(?i)percentiles?|quantiles?|percentage served";
    private static final String USUAL = "(?i)min(imum)?|median|max(imum)?|p\\(?9[059].*|9[59][\\d.,]* ?(%|th)";
    private static final Pattern MARKED =
            Pattern.compile("(?i)p\\(?(\\d{1,8}(?:[._]\\d{1,12})?)\\)?|(\\d{1,3}(?:[.,]\\d{1,18})?) ?(?:%|th)");
    private static final Map<String, Double> WORDS =
            Map.of("min", 0.0, "minimum", 0.0, "median", 50.0, "max", 100.0, "maximum", 100.0);

    /** The rows of a summary that are no point of the distribution. */
    private static final Pattern STATISTIC = Pattern.compile("(?i)count|mean|avg|average|std|stdd?ev|sd|sum|total");

    private record Rank(long line, double value, boolean marked) {}

    private final List<Rank> cells = new ArrayList<>();

    PercentileColumn(Log log, int column, boolean declared) {
        super(log, column, declared);
        if (declared || table.label(column).matches(NAME) || areUsualLabels(table.sample(column))) {
            table.expectSummaryRows();
        } else {
            doubt = "its labels may mean something else";
        }
    }

    static boolean mayBe(Table table, int column) {
        List<String> labels = table.sample(column);
        List<String> points =
                labels.stream().filter(STATISTIC.asMatchPredicate().negate()).toList();
        return table.label(column).matches(NAME)
                || (points.size() > 1
                        && points.stream().allMatch(cell -> marked(cell).isPresent())
                        && Set.copyOf(labels).size() == labels.size()
                        && (areUsualLabels(labels)
                                || points.stream().anyMatch(cell -> marked(cell).orElse(0) >= 50)));
    }

    /** Whether labels are a summary's, and not loads such as 10% and 20%, or names such as p1 and p2. */
    private static boolean areUsualLabels(List<String> labels) {
        return labels.size() < 50 && labels.stream().anyMatch(cell -> cell.matches(USUAL));
    }

    /** The percentage in a cell that says that it is one. In p999 and the like, the digits after 99 are decimals. */
    static OptionalDouble marked(String cell) {
        Matcher form = MARKED.matcher(cell);
        if (!form.matches()) {
            Double word = WORDS.get(cell.toLowerCase(Locale.ROOT));
            return word == null ? OptionalDouble.empty() : OptionalDouble.of(word);
        }
        String digits = form.group(1) == null ? form.group(2) : form.group(1).replaceFirst("^99(\\d+)$", "99.$1");
        return Numbers.parse(digits.replace('_', '.').replace(',', '.'));
    }

    @Override
    boolean take(TableRow row) {
        if (doubt != null || STATISTIC.matcher(row.cell(column)).matches()) {
            return doubt != null;
        }
        OptionalDouble marked = marked(row.cell(column));
        double value = checked(row, () -> marked.orElseGet(() -> numbers.number(row, column)), 100, "percentile");
        return cells.add(new Rank(row.line(), value, marked.isPresent()));
    }

    @Override
    Times times(double[] nanos, BitSet failed) {
        // Bare numbers are shares if none is above 1, and otherwise percentages.
        double bare = cells.stream().allMatch(cell -> cell.marked || cell.value <= 1) ? 1 : 100;
        double[] shares = new double[doubt == null ? nanos.length : 0];
        Arrays.setAll(shares, i -> cells.get(i).value / (cells.get(i).marked ? 100 : bare));
        var timed = IntStream.range(0, shares.length).boxed().filter(i -> !Double.isNaN(nanos[i]));
        List<Integer> rows =
                timed.sorted(Comparator.comparingDouble(i -> shares[i])).toList();
        for (int i = 1; i < rows.size(); i++) {
            judge(rows.get(i - 1), rows.get(i), shares, nanos);
        }
        if (!declared && doubt == null && countsRows()) {
            doubt = "it counts the rows";
        }
        if (doubt != null || rows.isEmpty() || Double.isInfinite(nanos[rows.get(0)])) {
            return unweighted(nanos, failed, "If each row is a percentile, set `percentile-column` to it.");
        }
        Percentiles points = new Percentiles();
        rows.forEach(row -> points.add(shares[row], nanos[row]));
        file.note.percentiles = rows.size();
        file.note.leftOut += nanos.length - rows.size();
        file.note("Each row is the percentile in column " + name + ".");
        return points.curve(Percentiles.UNCOUNTED, file);
    }

    private void judge(int lower, int row, double[] shares, double[] nanos) {
        boolean repeated = shares[row] == shares[lower] && row != lower + 1 && nanos[row] != nanos[lower];
        if (nanos[row] < nanos[lower] || repeated) {
            String fault = repeated ? "repeats the percentile of" : "has a shorter time than the lower percentile on";
            String advice = "If the table holds several distributions, set `where` to choose one.";
            if (declared) {
                throw file.error(cells.get(row).line, fault + " line " + cells.get(lower).line + ".", advice);
            }
            doubt = "the times do not ascend with it";
        }
    }

    private boolean countsRows() {
        double first = cells.size() > 2 && cells.size() < 99 ? cells.get(0).value : 2;
        return first <= 1
                && IntStream.range(1, cells.size())
                        .allMatch(i -> !cells.get(i).marked && cells.get(i).value == first + i);
    }
}
