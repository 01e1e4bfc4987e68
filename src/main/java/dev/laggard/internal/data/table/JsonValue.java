package dev.laggard.internal.data.table;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A JSON value held in memory. Only a scalar has text, and only an object has names, one for each child. */
record JsonValue(JsonType kind, String text, List<String> names, List<JsonValue> children, long line) {
    /** What is nested deeper stands as its opening bracket, which is no time. */
    private static final int DEEPEST = 1_000;

    enum JsonType {
        SCALAR,
        LIST,
        OBJECT
    }

    /** Which fields are worth holding. */
    interface KeyFilter {
        KeyFilter ALL = name -> KeyFilter.ALL;

        /** The filter for what is inside a field, or null to pass over it. */
        @Nullable
        KeyFilter inside(String name);
    }

    static JsonValue scalar(String text, long line) {
        return new JsonValue(JsonType.SCALAR, text, List.of(), List.of(), line);
    }

    /** Adds the value that the parser stands at to a list. If the text is faulty or cut, that keeps what came before. */
    static void read(JsonParser parser, KeyFilter filter, List<JsonValue> into) throws IOException {
        JsonToken token = parser.currentToken();
        long line = parser.currentTokenLocation().getLineNr();
        if (token.isScalarValue() || parser.getParsingContext().getNestingDepth() > DEEPEST) {
            parser.skipChildren();
            into.add(scalar(token == JsonToken.VALUE_NULL ? "" : Cells.trim(parser.getText()), line));
            return;
        }
        JsonType kind = token == JsonToken.START_ARRAY ? JsonType.LIST : JsonType.OBJECT;
        JsonValue value = new JsonValue(kind, "", new ArrayList<>(), new ArrayList<>(), line);
        into.add(value);
        for (token = parser.nextToken(); !token.isStructEnd(); token = parser.nextToken()) {
            KeyFilter inside = filter;
            if (token == JsonToken.FIELD_NAME) {
                String name = parser.currentName();
                inside = filter.inside(name);
                parser.nextToken();
                if (inside == null) {
                    parser.skipChildren();
                    continue;
                }
                value.names().add(name);
            }
            read(parser, inside, value.children());
        }
    }

    /** A list of these, on this value's line. */
    JsonValue list(List<JsonValue> items) {
        return new JsonValue(JsonType.LIST, "", List.of(), items, line);
    }

    /** An object of these, on this value's line. */
    JsonValue object(List<String> keys, List<JsonValue> items) {
        return new JsonValue(JsonType.OBJECT, "", keys, items, line);
    }

    int size() {
        return children.size();
    }

    /** A list of what each child becomes. */
    JsonValue map(UnaryOperator<JsonValue> change) {
        return list(children.stream().map(change).toList());
    }

    boolean isList() {
        return kind == JsonType.LIST;
    }

    boolean isObject() {
        return kind == JsonType.OBJECT;
    }

    /** Whether it has children, which are all of one kind. */
    boolean holdsOnly(Predicate<JsonValue> test) {
        return !children.isEmpty() && children.stream().allMatch(test);
    }

    /** Whether it is of this kind, with no list or object inside it. */
    boolean isFlat(JsonType wanted) {
        return kind == wanted && children.stream().allMatch(child -> child.kind == JsonType.SCALAR);
    }

    /** A field, or an empty list if there is none. */
    JsonValue get(String name) {
        return names.contains(name) ? children.get(names.indexOf(name)) : list(List.of());
    }
}
