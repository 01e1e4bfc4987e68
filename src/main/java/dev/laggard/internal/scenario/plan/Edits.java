package dev.laggard.internal.scenario.plan;

import dev.laggard.internal.base.config.Value;
import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Assigns to a path in a scenario. A list's item is addressed by its number, and a scheme by its label. */
public final class Edits {
    private Edits() {}

    static Value.Fields assign(Value.Fields root, List<String> path, Value value) {
        return (Value.Fields) assign(root, path, 0, value);
    }

    /** A tree in which every part of one type has a setting. */
    static Value withDefault(Value node, String type, String name, String value) {
        if (node instanceof Value.Items list) {
            return new Value.Items(
                    list.items().stream()
                            .map(item -> withDefault(item, type, name, value))
                            .toList(),
                    list.place());
        }
        if (!(node instanceof Value.Fields object)) {
            return node;
        }
        Value.Fields changed = object;
        for (Map.Entry<String, Value> field : object.fields().entrySet()) {
            changed = changed.with(field.getKey(), withDefault(field.getValue(), type, name, value));
        }
        boolean lacks = object.get("type") instanceof Value.Scalar own
                && own.text().equalsIgnoreCase(type)
                && object.get(name) == null;
        return lacks ? changed.with(name, new Value.Scalar(value, object.place())) : changed;
    }

    /** A scheme's label: its own, or else its type. */
    public static String label(Value scheme) {
        Value.Fields fields = Value.asPart(scheme);
        if (fields.get("label") instanceof Value.Scalar label) {
            return label.text();
        }
        return type(scheme);
    }

    static String type(Value part) {
        return Value.asPart(part).get("type") instanceof Value.Scalar type
                ? type.text().toLowerCase(Locale.ROOT)
                : "";
    }

    private static Value assign(@Nullable Value node, List<String> path, int depth, Value value) {
        if (depth == path.size()) {
            return value;
        }
        String step = path.get(depth);
        if (!(node instanceof Value.Items list)) {
            Value.Fields fields = node == null ? Value.Fields.empty(value.place()) : Value.asPart(node);
            return fields.with(step, assign(fields.get(step), path, depth + 1, value));
        }
        boolean schemes = depth == 1 && path.get(0).equals("schemes");
        List<Value> items = new ArrayList<>(list.items());
        List<String> names = IntStream.range(0, items.size())
                .mapToObj(i -> schemes ? label(items.get(i)) : Integer.toString(i))
                .toList();
        int index = names.indexOf(step);
        if (index < 0) {
            throw value.place()
                    .error(Causes.quote(String.join(".", path)) + " names no "
                            + (schemes ? "scheme by its label. " : "item of the list by its number. ")
                            + Spelling.advice(step, names, ""));
        }
        Value changed = assign(items.get(index), path, depth + 1, value);
        if (schemes && !path.get(path.size() - 1).equals("label")) {
            changed = Value.asPart(changed).with("label", new Value.Scalar(step, value.place()));
        }
        items.set(index, changed);
        return new Value.Items(items, list.place());
    }
}
