package dev.laggard.internal.data.table;

import static dev.laggard.internal.base.failure.Causes.quote;

import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.data.table.JsonValue.JsonType;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Turns the layouts of pandas' {@code to_json} into lists side by side. The index is the list with no name. */
final class JsonFrames {
    /** What only an index holds: whole numbers, timestamps, or the labels of describe() and quantile(). */
    private static final Pattern INDEX_KEY =
            Pattern.compile("-?\\d+|\\d{4}-\\d\\d-\\d\\d.*|[01]\\.\\d+|count|mean|std|min|max|p[\\d.]+|[\\d.]+%");

    /** With this many keys, an object of numbers is likelier a series than one record. */
    private static final int MANY_KEYS = 10;

    private JsonFrames() {}

    /** Whether a document has the names of the orients split or table. */
    static boolean hasOwnNames(JsonValue top) {
        List<String> names = top.names();
        return names.equals(List.of("schema", "data"))
                || (names.size() > 1
                        && names.get(0).matches("columns|name")
                        && Set.of("columns", "name", "index", "data").containsAll(names));
    }

    /** The document as lists, or as it is if it is no frame. */
    static JsonValue asLists(Source source, JsonValue top, Hints hints) {
        List<String> names = top.names();
        List<String> wanted = hints.wanted();
        if (!top.isObject()
                || wanted.stream()
                        .anyMatch(name -> name.contains(".") && names.contains(name.substring(0, name.indexOf('.'))))) {
            return top;
        }
        if (hasOwnNames(top)) {
            return names.contains("schema") ? table(top, wanted) : split(source, top, wanted);
        }
        if (top.isFlat(JsonType.OBJECT)) {
            // With a field's name given, the one record is read as any other.
            boolean values = top.holdsOnly(cell -> Cells.isMissing(cell.text()) || hints.isValue(cell.text()));
            boolean times = values && !hints.isOfInputs();
            boolean series = wanted.stream().allMatch(name -> name.matches("[01]"))
                    && (isIndex(names) || (times && guessIndex(source, names, !wanted.isEmpty())));
            return series ? indexed(top, List.of("0"), List.of(top.list(top.children()))) : top;
        } else if (!top.holdsOnly(inner -> inner.isFlat(JsonType.OBJECT))) {
            return top;
        }
        JsonValue first = top.children().get(0);
        List<String> keys = first.names();
        boolean alike = top.holdsOnly(inner -> inner.names().equals(keys));
        boolean outer = !wanted.isEmpty() && wanted.stream().allMatch(name -> has(top, name));
        Stream<String> words = wanted.stream().filter(name -> !name.matches("\\d+"));
        boolean inner = !outer && words.anyMatch(name -> !top.holdsOnly(row -> !has(row, name)));
        boolean tall = !isIndex(names) && keys.size() >= names.size();
        if (!inner && (isIndex(keys) || (alike && (outer || (tall && guessIndex(source, keys, false)))))) {
            if (!alike) {
                throw source.error(top.line(), "has columns whose rows differ. Save it as CSV.");
            }
            return indexed(
                    first, names, top.map(column -> column.map(cell -> cell)).children());
        }
        boolean records = inner ? alike || isNumbered(names) : alike && names.size() > keys.size();
        // Records in a list with no name keep their fields' own names.
        boolean byRow = isIndex(names) || (names.size() > 1 && records);
        return byRow ? indexed(top, List.of(""), List.of(top.list(top.children()))) : top;
    }

    private static boolean has(JsonValue object, String name) {
        return object.names().stream().anyMatch(name.strip()::equalsIgnoreCase);
    }

    private static boolean isIndex(List<String> keys) {
        return !keys.isEmpty() && keys.stream().allMatch(INDEX_KEY.asMatchPredicate());
    }

    /** Whether the keys differ only in their digits, as req0 and req1 do. */
    private static boolean isNumbered(List<String> keys) {
        Stream<String> forms = keys.stream().map(key -> key.replaceAll("\\d+", "0"));
        return keys.size() > 2 && forms.distinct().count() == 1;
    }

    /** Whether words are an index. Unless they are many and numbered, that is a guess, and gets a warning. */
    private static boolean guessIndex(Source source, List<String> keys, boolean asked) {
        boolean many = asked || keys.size() >= MANY_KEYS;
        if (many != isNumbered(keys)) {
            source.warn("took its keys, such as " + quote(keys.get(0))
                    + ", for a pandas index, with a row for each. If they are fields, name the one to read.");
        }
        return many || isNumbered(keys);
    }

    /** These lists, after the keys of an object. */
    private static JsonValue indexed(JsonValue keyed, List<String> names, List<JsonValue> lists) {
        Stream<JsonValue> keys = keyed.names().stream().map(key -> JsonValue.scalar(key, keyed.line()));
        return keyed.object(Cells.after("", names), Cells.after(keyed.list(keys.toList()), lists));
    }

    private static JsonValue split(Source source, JsonValue top, List<String> wanted) {
        JsonValue data = top.get("data");
        if (!data.isList() || data.holdsOnly(JsonValue::isObject)) {
            return top;
        }
        List<JsonValue> heads = has(top, "columns") ? top.get("columns").children() : List.of(top.get("name"));
        List<String> given = heads.stream().map(JsonValue::text).toList();
        boolean bare = given.size() == 1 && (given.get(0).isEmpty() || wanted.contains("data"));
        List<String> names = bare ? List.of("data") : given;
        // The items of a MultiIndex are lists.
        JsonValue index = top.get("index").map(key -> JsonValue.scalar(key.text(), key.line()));
        if (Set.copyOf(names).size() < names.size() || (has(top, "index") && index.size() != data.size())) {
            throw source.error(top.line(), "repeats a column's name, or has an index and data of different lengths.");
        }
        return top.object(List.of("", ""), List.of(index, data.map(row -> row(source, row, names))));
    }

    private static JsonValue table(JsonValue top, List<String> wanted) {
        UnaryOperator<JsonValue> unnameIndex =
                row -> row.size() > 1 && row.names().indexOf("index") == 0
                        ? row.object(Cells.after("", row.names().subList(1, row.size())), row.children())
                        : row;
        return top.object(
                List.of(""), List.of(top.get("data").map(wanted.contains("index") ? row -> row : unnameIndex)));
    }

    /** A list of cells, or a lone one, as a record. */
    static JsonValue row(Source source, JsonValue row, List<String> names) {
        List<JsonValue> cells = row.kind() == JsonType.SCALAR ? List.of(row) : row.children();
        if (cells.size() != names.size()) {
            String sizes =
                    Numbers.count(cells.size(), "cell") + ", in a table of " + Numbers.count(names.size(), "column");
            throw source.error(row.line(), "has a row of " + sizes + ".");
        }
        return row.object(names, cells);
    }
}
