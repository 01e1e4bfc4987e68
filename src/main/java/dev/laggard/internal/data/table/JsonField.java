package dev.laggard.internal.data.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A place in the records of a JSON file, with what was seen there. Lists add nothing to its dotted path. */
final class JsonField implements JsonValue.KeyFilter {
    private static final int FIRST_CELLS = 200;

    private final @Nullable JsonField parent;
    private final Map<String, JsonField> inside = new HashMap<>();
    final String path;
    final boolean inHistogram;
    final List<String> firstCells = new ArrayList<>();
    int column = -1;

    /** Whether the times are at or below it, and whether a column that the user names is. */
    boolean leads;

    boolean named;

    /** How many of its lists of scalars were inside lists, and their length, which is -1 if they differ. */
    private int tuples;

    private int tupleLength;

    JsonField(@Nullable JsonField parent, String path) {
        this.parent = parent;
        this.path = path;
        this.inHistogram = path.toLowerCase(Locale.ROOT).contains("histogram");
    }

    /** Whether a user's name can mean a path: it is the whole path in any case, or its last parts. */
    static boolean answers(String path, String name) {
        return path.equalsIgnoreCase(name.strip()) || path.endsWith("." + name);
    }

    @Override
    public @Nullable JsonField inside(String name) {
        return inside.get(name);
    }

    /** The field at the end of these names, which is made if it is new. */
    JsonField at(List<String> names) {
        JsonField field = this;
        for (String name : names) {
            JsonField above = field;
            field = above.inside.computeIfAbsent(
                    name, key -> new JsonField(above, above.path.isEmpty() ? name : above.path + "." + name));
        }
        return field;
    }

    /** Marks it and those above it, as named or as leading to the times. */
    void mark(boolean asTime) {
        for (JsonField field = this; field != null; field = field.parent) {
            field.leads |= asTime;
            field.named |= !asTime;
        }
    }

    /** Learns from a value that lies here, and reports each field that holds a scalar. */
    void survey(JsonValue value, boolean inList, Consumer<JsonField> leaves) {
        if (value.kind() == JsonValue.JsonType.SCALAR) {
            leaves.accept(this);
            if (firstCells.size() < FIRST_CELLS && !Cells.isMissing(value.text())) {
                firstCells.add(value.text());
            }
        } else if (inList && value.isFlat(JsonValue.JsonType.LIST) && value.size() > 0) {
            tupleLength = tuples++ == 0 || tupleLength == value.size() ? value.size() : -1;
        }
        for (int i = 0; i < value.size(); i++) {
            (value.isList() ? this : at(List.of(value.names().get(i))))
                    .survey(value.children().get(i), value.isList(), leaves);
        }
    }

    boolean mayHoldRows() {
        return tuples > 1 && tupleLength > 1 && (parent == null || inHistogram || tupleLength == 2);
    }

    /** Whether it is the times, as a histogram's {@code [value, count]}. */
    boolean holdsCounts() {
        return leads && inHistogram && tupleLength == 2;
    }
}
