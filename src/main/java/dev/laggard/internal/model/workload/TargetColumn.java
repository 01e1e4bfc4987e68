package dev.laggard.internal.model.workload;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Spelling;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.data.table.Cells;
import dev.laggard.internal.data.table.NumberReader;
import dev.laggard.internal.data.table.Table;
import dev.laggard.internal.data.table.TableRow;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * A table's column of true targets. Words or whole numbers are classes, unless numbers are wanted. They are numbered as they are
 * listed, or else in sorted order.
 */
final class TargetColumn {
    /** Where classes have this many rows on average, one with a single row is worth a warning. */
    private static final int USUAL_ROWS = 10;

    private final Table table;
    private final int column;
    private final NumberReader numbers;
    private final boolean wantsNumbers;
    private final List<String> listed;
    private final Map<String, Integer> places = new HashMap<>();
    private final List<String> cells = new ArrayList<>();
    private final DoubleStream.Builder values = DoubleStream.builder();
    private @Nullable TableRow firstWord;
    private int words;

    /** Each row's target, and the classes' names in the order of their numbers, or none if the targets are numbers. */
    record Targets(double[] byRow, List<String> classes) {}

    TargetColumn(Table table, int column, NumberReader numbers, boolean wantsNumbers, List<String> listed) {
        this.listed = listed;
        listed.forEach(name -> places.put(name, places.size()));
        this.table = table;
        this.column = column;
        this.numbers = numbers;
        this.wantsNumbers = wantsNumbers;
    }

    /** A class's name in one spelling, so that 1 and 1.0 are the same. */
    static String spelt(String name) {
        OptionalDouble number = Numbers.parse(name.strip());
        return number.isPresent()
                ? Numbers.text(number.getAsDouble())
                : Normalizer.normalize(name.strip(), Normalizer.Form.NFC);
    }

    void add(TableRow row) {
        String cell = row.cell(column);
        boolean numeric = Cells.isNumeric(cell) && NumberReader.unit(cell).isEmpty();
        Integer place =
                places.isEmpty() ? null : places.get(numeric ? Numbers.text(numbers.number(row, column)) : spelt(cell));
        cells.add(Normalizer.normalize(cell, Normalizer.Form.NFC));
        if (place != null) {
            values.add(place);
        } else if (!numeric && (cell.isEmpty() || (Cells.isMissing(cell) && !cell.equalsIgnoreCase("none")))) {
            throw table.error(row, "the target, in " + name() + ", is blank or NA. Fill it in, or remove the row.");
        } else if (!listed.isEmpty()) {
            throw table.error(
                    row,
                    Causes.quote(cell) + " in " + name() + " is not among classes. "
                            + Spelling.advice(cell, listed, ""));
        } else if (numeric) {
            values.add(numbers.number(row, column));
        } else if (wantsNumbers) {
            throw table.error(
                    row,
                    Causes.quote(cell) + " in " + name()
                            + " is not a number, which the model linear needs. For classes, use model = softmax.");
        } else {
            firstWord = words++ == 0 ? row : firstWord;
        }
    }

    Targets targets(Consumer<String> warnings) {
        double[] read = values.build().toArray();
        if (!listed.isEmpty()) {
            return new Targets(read, listed);
        }
        boolean whole = Arrays.stream(read).allMatch(value -> value == Math.rint(value));
        if (firstWord == null) {
            return whole && !wantsNumbers
                    ? numbered(
                            Arrays.stream(read).mapToObj(value -> value + 0.0).toList(), Numbers::text)
                    : new Targets(read, List.of());
        }
        String word = Causes.quote(firstWord.cell(column));
        if (!whole && words < read.length) {
            throw table.error(firstWord, word + " in " + name() + " is not a number, as most targets are. Correct it.");
        }
        if (words < read.length) {
            warnings.accept(name() + " has mostly numbers, but also words such as " + word
                    + ". All are taken for the names of classes, and sorted as text.");
        }
        slip().ifPresent(slip -> warnings.accept(name() + slip));
        return numbered(cells, cell -> cell);
    }

    /** A name that may be a slip for another: it differs only in case, width or a full stop, or has a single row. */
    private Optional<String> slip() {
        Map<String, Long> counts = cells.stream().collect(groupingBy(cell -> cell, LinkedHashMap::new, counting()));
        Map<String, String> spellings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (String cell : counts.keySet()) {
            String other = spellings.putIfAbsent(
                    Normalizer.normalize(cell, Normalizer.Form.NFKC).replaceFirst("\\.$", ""), cell);
            if (other != null) {
                return Optional.of(" has both " + Causes.quote(other) + " and " + Causes.quote(cell)
                        + ", which are taken for two classes.");
            }
        }
        return counts.keySet().stream()
                .filter(cell -> counts.getOrDefault(cell, 0L) == 1 && cells.size() >= USUAL_ROWS * counts.size())
                .findFirst()
                .map(cell ->
                        " has " + Causes.quote(cell) + " in one row alone, which is taken for a class of its own.");
    }

    private static <T extends Comparable<T>> Targets numbered(List<T> names, Function<T, String> text) {
        List<T> sorted = names.stream().distinct().sorted().toList();
        return new Targets(
                names.stream()
                        .mapToDouble(name -> Collections.binarySearch(sorted, name))
                        .toArray(),
                sorted.stream().map(text).toList());
    }

    String name() {
        return "column " + Causes.quote(table.label(column));
    }
}
