package dev.laggard.internal.base.config;

import dev.laggard.internal.base.failure.Place;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An immutable value in a scenario. Numbers keep the text that they were written with. */
public sealed interface Value {
    Place place();

    record Scalar(String text, Place place) implements Value {}

    record Items(List<Value> items, Place place) implements Value {}

    /** An object, whose fields keep their order. */
    record Fields(Map<String, Value> fields, Place place) implements Value {
        public static Fields empty(Place place) {
            return new Fields(Map.of(), place);
        }

        public @Nullable Value get(String name) {
            return fields.get(name);
        }

        public Fields with(String name, Value value) {
            Map<String, Value> changed = new LinkedHashMap<>(fields);
            changed.put(name, value);
            return new Fields(changed, place);
        }

        public Fields without(String name) {
            Map<String, Value> changed = new LinkedHashMap<>(fields);
            changed.remove(name);
            return new Fields(changed, place);
        }
    }

    /** A part written as a bare name is short for an object with that {@code type}. */
    static Fields asPart(Value node) {
        return node instanceof Fields fields ? fields : new Fields(Map.of("type", node), node.place());
    }

    /** This tree with every scalar passed through a change. */
    default Value map(UnaryOperator<Scalar> change) {
        if (this instanceof Items list) {
            return new Items(list.items().stream().map(item -> item.map(change)).toList(), place());
        }
        if (this instanceof Fields object) {
            Map<String, Value> changed = new LinkedHashMap<>();
            object.fields().forEach((name, value) -> changed.put(name, value.map(change)));
            return new Fields(changed, place());
        }
        return change.apply((Scalar) this);
    }

    /** The path of a setting that lies some steps inside another. */
    static List<String> below(List<String> path, String... steps) {
        return Stream.concat(path.stream(), Stream.of(steps)).toList();
    }
}
