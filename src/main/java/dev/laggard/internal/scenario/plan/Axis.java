package dev.laggard.internal.scenario.plan;

import dev.laggard.internal.base.config.Percentages;
import dev.laggard.internal.base.config.Value;
import dev.laggard.internal.base.config.ValueText;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.base.text.Durations;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One swept path, and its values in order.
 *
 * @param written the values before a migration added to them, which is how the results show them
 * @param range the range that gave the values, if one did
 */
record Axis(List<String> path, List<Value> values, List<Value> written, Place place, Value.@Nullable Fields range) {
    Axis(List<String> path, List<Value> values, Place place) {
        this(path, values, values, place, null);
    }

    static Axis ofRange(List<String> path, Value.Fields range) {
        List<Value> values = Range.values(range, path);
        return new Axis(path, values, values, range.place(), range);
    }

    /** A scenario with this axis in its sweep. */
    Value.Fields addTo(Value.Fields scenario) {
        return Edits.assign(
                scenario, Stream.concat(Stream.of("sweep"), path.stream()).toList(), new Value.Items(values, place));
    }

    String name() {
        return String.join(".", path);
    }

    /** Whether one path is, or lies inside, the other. */
    boolean overlaps(List<String> other) {
        int shared = Math.min(path.size(), other.size());
        return path.subList(0, shared).equals(other.subList(0, shared));
    }

    /**
     * The values as the results show them: durations in milliseconds, percentages as plain numbers, whole parts as JSON,
     * and files by their path from the folder that they share, which is the same wherever the scenario is run from.
     */
    List<String> cells(DataFiles files, FormulaValues numbers) {
        List<Path> used = new ArrayList<>();
        values.forEach(value -> value.map(scalar -> {
            Optional.ofNullable(files.key(scalar)).ifPresent(key -> used.add(Path.of(key)));
            return scalar;
        }));
        Path shared = used.isEmpty() ? null : used.get(0).getParent();
        for (Path file : used) {
            while (shared != null && !file.startsWith(shared)) {
                shared = shared.getParent();
            }
        }
        Path folder = shared;
        UnaryOperator<Value.Scalar> shorten = scalar -> {
            String key = files.key(scalar);
            return key == null || folder == null
                    ? scalar
                    : new Value.Scalar(folder.relativize(Path.of(key)).toString(), scalar.place());
        };
        return written.stream()
                .map(value -> cell(withoutPercentages(value.map(shorten), name(), numbers)))
                .toList();
    }

    /** A percentage that is read as text, such as a column called "99%", stays as it is. */
    private static Value withoutPercentages(Value value, String path, FormulaValues numbers) {
        if (value instanceof Value.Fields object) {
            Map<String, Value> fields = new LinkedHashMap<>();
            object.fields()
                    .forEach((name, field) -> fields.put(name, withoutPercentages(field, path + "." + name, numbers)));
            return new Value.Fields(fields, value.place());
        }
        if (numbers.has(path)) {
            return value.map(scalar -> new Value.Scalar(Percentages.plain(scalar.text()), scalar.place()));
        }
        if (value instanceof Value.Items list) {
            return new Value.Items(
                    IntStream.range(0, list.items().size())
                            .mapToObj(i -> withoutPercentages(list.items().get(i), path + "." + i, numbers))
                            .toList(),
                    value.place());
        }
        return value;
    }

    private static String cell(Value value) {
        return value instanceof Value.Scalar scalar
                ? Durations.nanos(scalar.text())
                        .map(Durations::millis)
                        .orElse(scalar.text().replaceAll("\\p{Cntrl}", " "))
                : ValueText.json(value);
    }
}
