package dev.laggard.internal.model.workload;

import dev.laggard.internal.base.config.BuiltIn;
import dev.laggard.internal.base.config.Require;
import dev.laggard.internal.base.config.Section;
import dev.laggard.internal.base.config.Value;
import dev.laggard.internal.base.config.Wording;
import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.data.table.Cells;
import dev.laggard.internal.data.table.Hints;
import dev.laggard.internal.data.table.NumberReader;
import dev.laggard.internal.data.table.Source;
import dev.laggard.internal.data.table.Table;
import dev.laggard.internal.data.table.TableRow;
import dev.laggard.settings.DataFile;
import dev.laggard.workload.Example;
import dev.laggard.workload.InputSource;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Inputs from a table: a row is one input, and a column one component. */
public final class CsvInputs {
    public static final BuiltIn<InputSource> PROVIDER = new BuiltIn<>(
            "csv",
            "file, columns, target, classes, decimal = auto, header",
            "Rows of a table, drawn without replacement",
            CsvInputs::fromSettings);

    private CsvInputs() {}

    private static InputSource fromSettings(Section settings) {

        List<String> columns = settings.has("columns") ? settings.texts("columns") : List.of();
        if (settings.has("columns") && columns.isEmpty()) {
            throw settings.invalid("columns", "needs at least one name or number");
        }
        Hints.Decimal decimal = Require.choice(settings, "decimal", Hints.Decimal.class);
        @Nullable Boolean header = Hints.header(settings);
        DataFile file = settings.file("file");
        String target = settings.textOrNull("target");
        Wanted wanted = new Wanted(
                columns, target, classes(settings), decimal, header, target != null && trainsLinear(settings.root()));
        return file.parse(InputSource.class, wanted, data -> read(data, wanted, settings));
    }

    private static List<String> classes(Section settings) {
        if (!settings.has("classes")) {
            return List.of();
        }
        if (!settings.has("target")) {
            throw settings.invalid(
                    "classes", "means nothing without target, the column that holds them. Add that, or remove this");
        }
        List<String> names =
                settings.texts("classes").stream().map(TargetColumn::spelt).toList();
        if (names.size() < 2 || Set.copyOf(names).size() < names.size()) {
            throw settings.invalid(
                    "classes", "must list two or more, each once, in the order of the function's outputs");
        }
        return names;
    }

    private record Wanted(
            List<String> columns,
            @Nullable String target,
            List<String> classes,
            Hints.Decimal decimal,
            @Nullable Boolean header,
            boolean numericTargets) {}

    private static boolean trainsLinear(Section root) {
        return root.has("train")
                && root.value("train") instanceof Value.Fields train
                && train.get("model") != null
                && Value.asPart(train.get("model")).get("type") instanceof Value.Scalar type
                && type.text().equalsIgnoreCase("linear");
    }

    private static InputSource read(DataFile file, Wanted wanted, Section settings) throws IOException {
        Hints hints = Hints.forInputs(wanted.columns(), wanted.target(), wanted.decimal(), wanted.header());
        try (Source source = new Source(file, Wording.SCENARIO, settings::warn)) {
            Table table = Table.open(source, hints);
            if (!source.remarks().isEmpty()) {
                settings.note(file.name() + ":" + source.remarks());
            }
            int target = wanted.target() == null ? -1 : chosen(table, List.of(wanted.target()))[0];
            int[] columns = wanted.columns().isEmpty()
                    ? table.indices()
                            .filter(column -> column != target && holdsData(table, column))
                            .toArray()
                    : chosen(table, wanted.columns());
            if (wanted.columns().isEmpty()) {
                refuseWords(table, hints, columns);
            } else if (Arrays.stream(columns).anyMatch(column -> column == target)) {
                throw settings.invalid(
                        "target", "is also among columns, and can be no part of the input. Take it out of columns");
            }
            NumberReader numbers = new NumberReader(
                    table,
                    hints.decimal(),
                    IntStream.concat(
                                    Arrays.stream(columns), IntStream.of(target).filter(column -> column >= 0))
                            .toArray());
            TargetColumn targets = target < 0
                    ? null
                    : new TargetColumn(table, target, numbers, wanted.numericTargets(), wanted.classes());
            List<double[]> rows = new ArrayList<>();
            for (TableRow row = table.next(); row != null; row = table.next()) {
                double[] input = new double[columns.length];
                for (int i = 0; i < columns.length; i++) {
                    if (Cells.isMissing(row.cell(columns[i]))) {
                        throw table.error(
                                row,
                                "column " + Causes.quote(table.label(columns[i]))
                                        + " is blank or NA. Fill it in, or remove the row.");
                    }
                    input[i] = numbers.number(row, columns[i]);
                }
                rows.add(input);
                if (targets != null) {
                    targets.add(row);
                }
            }
            if (rows.isEmpty() || columns.length == 0) {
                throw Place.of(file.name()).error("has no rows of data.");
            }
            if (targets == null) {
                return new InputPool(rows.size(), columns.length, rows::get);
            }
            TargetColumn.Targets read = targets.targets(doubt -> settings.warn(file.name() + ": " + doubt));
            return new ExamplePool(
                    rows.size(),
                    columns.length,
                    read.classes().size(),
                    row -> new Example(rows.get(row), read.byRow()[row]),
                    Optional.of(new ClassLabels(
                            file.name() + ": " + targets.name(),
                            read.classes(),
                            !wanted.classes().isEmpty())));
        }
    }

    /** Under pandas' header of numbers, a list is all names or all numbers, so that no column is taken twice. */
    private static int[] chosen(Table table, List<String> wanted) {

        if (wanted.stream().allMatch(name -> table.numbered(name) >= 0)
                && !table.columns().containsAll(wanted)) {
            return wanted.stream().mapToInt(Integer::parseInt).toArray();
        }
        if (!wanted.contains("0")) {
            for (String name : wanted) {
                if (table.warnIfNumberIsName(name)) {
                    break;
                }
            }
        }
        return wanted.stream().mapToInt(table::column).toArray();
    }

    private static void refuseWords(Table table, Hints hints, int[] columns) {
        List<Integer> numeric = table.numericColumns(hints);
        for (int column : columns) {
            if (!numeric.isEmpty() && !numeric.contains(column)) {
                throw table.error(
                        table.sample().get(0),
                        "column " + Causes.quote(table.label(column))
                                + " is blank or not a number in most rows. Set columns to those that hold the inputs, or target if it holds their classes.");
            }
        }
    }

    /** Leaves out an index, and the empty columns that a separator at the end of each line makes. */
    private static boolean holdsData(Table table, int column) {
        boolean empty = table.columns().get(column).isEmpty()
                && table.sample().stream().allMatch(row -> row.cell(column).isEmpty());
        return !empty && !table.isIndex(column);
    }
}
