package dev.laggard.internal.present.figure;

import static java.util.stream.Collectors.joining;

import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.results.folder.CsvOut;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A chart as a table: a row for each place on its axis, and a column for each series. */
public final class TableText {
    private static final long MOST_CELLS = 10_000_000;

    private final Chart chart;

    /** Whether the figures are counts, or other whole numbers, which need no decimals. */
    private final boolean whole;

    private TableText(Chart chart) {
        this.chart = chart;
        whole = chart.series().stream()
                .flatMap(series -> series.figures().values().stream())
                .allMatch(figure -> !Double.isFinite(figure.value())
                        || (figure.value() == Math.rint(figure.value()) && Math.abs(figure.value()) < 1e9));
    }

    public static String of(Selection selection, TableFormat format, Consumer<String> warnings) {
        Chart chart = new Charts(selection, "--of", warnings).chart(false);
        if ((long) chart.series().size() * chart.x().places().size() > MOST_CELLS) {
            throw Place.of("table")
                    .error("would have more than " + Numbers.count(MOST_CELLS, "cell")
                            + ". Keep fewer with --where or --scheme.");
        }
        TableText table = new TableText(chart);
        return switch (format) {
            case MARKDOWN -> table.markdown();
            case LATEX -> table.latex(warnings);
            case CSV -> table.csv(warnings);
        };
    }

    private String markdown() {
        List<List<String>> rows = rows(
                chart.x().heading(),
                TableText::markdownText,
                number -> number,
                value -> Double.isFinite(value) ? brief(value) : "∞");
        int[] widths = IntStream.range(0, rows.get(0).size())
                .map(i -> Math.max(
                        4,
                        rows.stream().mapToInt(row -> row.get(i).length()).max().orElse(0)))
                .toArray();
        boolean words = !chart.x().isNumeric();
        rows.add(
                1,
                IntStream.range(0, widths.length)
                        .mapToObj(i -> "-".repeat(widths[i] - 1) + (i == 0 && words ? "-" : ":"))
                        .toList());
        StringBuilder text =
                new StringBuilder(chart.title().isEmpty() ? "" : "Table: " + markdownText(chart.title()) + "\n\n");
        for (List<String> row : rows) {
            for (int i = 0; i < widths.length; i++) {
                String padding = " ".repeat(widths[i] - row.get(i).length());
                text.append("| ")
                        .append(i == 0 && words ? row.get(i) + padding : padding + row.get(i))
                        .append(' ');
            }
            text.append("|\n");
        }
        return text.toString();
    }

    /** An underscore within a word, and an ampersand that begins no entity, mean nothing to Markdown. */
    private static String markdownText(String text) {
        return Visible.line(text)
                .replaceAll("[\\\\`*\\[\\]<>|~$]|&(?=#?\\w+;)|(?<![\\p{L}\\p{N}])_|_(?![\\p{L}\\p{N}])", "\\\\$0");
    }

    private String latex(Consumer<String> warnings) {
        Tex tex = new Tex();
        List<List<String>> rows = rows(
                chart.x().heading(),
                tex::escape,
                TableText::texNumber,
                value -> Double.isFinite(value) ? texNumber(brief(value)) : "$\\infty$");
        int series = chart.series().size();
        StringBuilder text = new StringBuilder("% Needs \\usepackage{booktabs}\n\\begin{tabular}{")
                .append(chart.x().isNumeric() ? 'r' : 'l')
                .append("r".repeat(series))
                .append("}\n");
        if (!chart.title().isEmpty()) {
            text.append("\\multicolumn{" + (series + 1) + "}{c}{" + tex.escape(chart.title()) + "} \\\\\n");
        }
        for (int i = 0; i < rows.size(); i++) {
            text.append(i == 0 ? "\\toprule\n" : i == 1 ? "\\midrule\n" : "");
            // A rule would take an opening bracket for its own argument.
            text.append(rows.get(i).get(0).startsWith("(") ? "{}" : "");
            text.append(String.join(" & ", rows.get(i))).append(" \\\\\n");
        }
        tex.warn(warnings);
        return text.append("\\bottomrule\n\\end{tabular}\n").toString();
    }

    private static String texNumber(String number) {
        return number.contains("e") || number.startsWith("-")
                ? "$" + number.replaceFirst("e(.*)", " \\\\times 10^{$1}").replaceFirst("^1 \\\\times ", "") + "$"
                : number;
    }

    private String csv(Consumer<String> warnings) {
        if (!chart.title().isEmpty()) {
            warnings.accept("A CSV file has no place for --title.");
        }
        return rows(
                        chart.x().header(),
                        text -> CsvOut.text(Visible.line(text)),
                        number -> number,
                        value -> whole ? Numbers.text(value) : Double.toString(value))
                .stream()
                .map(row -> String.join(",", row) + "\n")
                .collect(joining());
    }

    private String brief(double value) {
        return whole ? Numbers.text(value) : Decimals.rounded(value);
    }

    /** The header and the rows, given how to write text, a number of the axis, and a figure. */
    private List<List<String>> rows(
            String corner, UnaryOperator<String> text, UnaryOperator<String> number, DoubleFunction<String> figure) {
        List<String> header = new ArrayList<>(List.of(text.apply(corner)));
        chart.series().forEach(series -> header.add(text.apply(series.name())));
        List<List<String>> rows = new ArrayList<>(List.of(header));
        UnaryOperator<String> place = chart.x().isNumeric() ? number : text;
        for (int i = 0; i < chart.x().places().size(); i++) {
            List<String> row = new ArrayList<>(
                    List.of(place.apply(chart.x().places().get(i).name())));
            for (Chart.Series series : chart.series()) {
                Estimate cell = series.figures().getOrDefault(i, Estimate.EMPTY);
                row.add(
                        cell.isEmpty()
                                ? ""
                                : (Double.isNaN(cell.value()) ? "" : figure.apply(cell.value()))
                                        + cell.standing().mark());
            }
            rows.add(row);
        }
        return rows;
    }
}
