package dev.laggard.internal.data.table;

import static dev.laggard.internal.base.failure.Causes.quote;
import static dev.laggard.internal.data.table.ColumnNames.prefer;

import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.data.table.JsonValue.JsonType;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Any JSON as a table, with a column for each dotted path and a row for each time. A list that leads to the times is
 * unrolled, in step with the lists of the same length beside it, and each row inherits the scalars above it.
 */
public final class JsonTable implements Table.Rows {
    private static final int SURVEYED_RECORDS = 2_000;
    private static final int MOST_UNNAMED_COLUMNS = 2_000;

    private record Placed(JsonField field, JsonValue value) {}

    /** Lists of one length, from an index on, and the cells that their items inherit. */
    private record Pairing(List<Placed> lists, int index, String[] cells) {}

    private final Source source;
    private final Hints hints;
    private final JsonRecords records;
    private final JsonField root = new JsonField(null, "");
    private final JsonField base;
    private final Set<JsonField> leaves = new LinkedHashSet<>();
    private final List<String> columns = new ArrayList<>();
    private final Map<String, Integer> byName = new HashMap<>();

    /** The names that no field has answered to yet, with the columns that wait for them. */
    private final Map<String, Integer> awaited = new LinkedHashMap<>();

    private final Deque<JsonValue> surveyed = new ArrayDeque<>();
    private final Deque<Pairing> pairings = new ArrayDeque<>();
    private final BitSet inherited = new BitSet();

    /** The names of the cells, if each record is a list that stands for a row. */
    private List<String> positions = List.of();

    private boolean columnar;
    private int counts = -1;

    private JsonTable(Source source, Hints hints, boolean fromTool) throws IOException {
        this.source = source;
        this.hints = hints;
        this.records = new JsonRecords(source, hints, fromTool);
        this.base = root.at(records.path);
    }

    /** Whether the file is JSON that has all of these patterns in its first records. */
    public static boolean startsWith(Source source, String... patterns) throws IOException {
        if (!JsonRecords.recognises(source.head())) {
            return false;
        }
        source.text().shortenLongWords();
        String start = source.head().substring(0, Math.min(source.head().length(), 4_000));
        return start.matches("(?sm).*^\\[?\\s*+\\{\\s*+\".*")
                && Arrays.stream(patterns).allMatch(pattern -> start.matches("(?s).*" + pattern + ".*"));
    }

    /** Opens the table. If a tool declares names for paths, only those and the fields that the user names are read. */
    public static Table open(Source source, Hints hints, Map<String, String> declared) throws IOException {
        JsonTable rows = new JsonTable(source, hints, !declared.isEmpty());
        declared.forEach((name, path) -> rows.give(rows.root.at(List.of(path.split("\\.", -1))), name));
        if (declared.isEmpty() || !declared.keySet().containsAll(hints.named())) {
            rows.survey(declared.isEmpty());
        }
        for (String name : hints.named()) {
            if (!rows.bind(name)) {
                rows.awaited.put(name, rows.columns.size());
                rows.columns.add(name);
            }
        }
        if (declared.isEmpty()) {
            rows.settleTimes();
        }
        Table table = new Table(
                source, rows.positions.isEmpty() ? rows.columns : Collections.nCopies(rows.columns.size(), ""), rows);
        rows.byName.forEach(table::alias);
        return table;
    }

    private void survey(boolean everyField) throws IOException {
        JsonValue record;
        while (surveyed.size() < SURVEYED_RECORDS && (record = records.next(JsonValue.KeyFilter.ALL)) != null) {
            columnar = surveyed.isEmpty() && !records.inList;
            surveyed.add(record);
        }
        if (columnar && everyField) {
            surveyed.add(JsonFrames.asLists(source, surveyed.remove(), hints));
        }
        boolean lists = !surveyed.isEmpty() && surveyed.stream().allMatch(row -> row.isFlat(JsonType.LIST));
        if (lists && !hints.namesNoColumn() && records.path.isEmpty()) {
            int width = surveyed.element().size();
            positions = IntStream.range(0, width).mapToObj(Integer::toString).toList();
        }
        surveyed.forEach(each -> base.survey(asRecord(each), !columnar, leaves::add));
        columnar &= surveyed.stream().allMatch(top -> top.holdsOnly(JsonValue::isList));
        long most = hints.isOfInputs() ? Long.MAX_VALUE : MOST_UNNAMED_COLUMNS;
        leaves.stream().limit(everyField ? most : 0).forEach(field -> give(field, field.path));
    }

    private JsonValue asRecord(JsonValue value) {
        return positions.isEmpty() ? value : JsonFrames.row(source, value, positions);
    }

    private void give(JsonField field, String name) {
        if (field.column < 0) {
            field.column = byName.getOrDefault(name, columns.size());
        }
        if (field.column == columns.size()) {
            columns.add(name);
        }
        byName.put(name, field.column);
        leaves.add(field);
    }

    /** Gives a user's name to the field that it means, and says whether there is one. */
    private boolean bind(String name) {
        boolean number =
                name.matches("\\d{1,9}") && leaves.stream().noneMatch(field -> field.path.endsWith("." + name));
        int known = byName.getOrDefault(name, number ? Integer.parseInt(name) : -2);
        List<JsonField> fields = keep(leaves, field -> field.column == known);
        if (fields.isEmpty()) {
            fields = keep(leaves, field -> JsonField.answers(field.path, name));
            prefer(fields, field -> field.path.equalsIgnoreCase(name.strip()));
            if (fields.size() > 1) {
                throw source.error("several fields are called " + quote(name) + ". Choose from: "
                        + ColumnNames.list(paths(fields)) + ".");
            }
            for (JsonField field : fields) {
                field.column = awaited.getOrDefault(name, field.column);
                give(field, field.path);
                byName.put(name, field.column);
            }
        }
        fields.forEach(field -> field.mark(name.equals(hints.time())));
        return !fields.isEmpty();
    }

    /** Where no column is named, every field that may be the times leads. Lists in their lists may be more than times. */
    private void settleTimes() {
        List<JsonField> times = new ArrayList<>(leaves);
        if (hints.time() == null) {
            prefer(times, field -> hints.areNumbers(field.firstCells));
            prefer(times, field -> !field.named || hints.isOfInputs());
            prefer(times, field -> field.firstCells.stream().anyMatch(Cells::hasUnit));
            times.forEach(field -> field.mark(true));
        }
        List<JsonField> leading = keep(times, field -> field.leads && field.column >= 0);
        for (JsonField field : leading) {
            if (field.holdsCounts() && counts < 0) {
                counts = columns.size();
                columns.add(field.path + ".count");
            } else if (leading.size() == 1 && field.mayHoldRows()) {
                String advice = field == root ? "set `column` to the number of the times, from 0." : "save it as one.";
                source.warn("took every number in its lists for a time. If each list is a row of a table,", advice);
            }
        }
    }

    private static <T> List<T> keep(Collection<T> all, Predicate<T> test) {
        return new ArrayList<>(all.stream().filter(test).toList());
    }

    private static List<String> paths(Collection<JsonField> fields) {
        return fields.stream().map(field -> field.path).toList();
    }

    @Override
    public boolean isInherited(int column) {
        return inherited.get(column);
    }

    @Override
    public int counts() {
        return counts;
    }

    @Override
    public @Nullable TableRow next() throws IOException {
        while (true) {
            Pairing pairing = pairings.poll();
            List<Placed> values = pairing == null ? nextRecord() : nextItems(pairing);
            if (values.isEmpty()) {
                return null;
            }
            String[] cells = new String[columns.size()];
            Arrays.setAll(cells, i -> pairing != null ? pairing.cells[i] : i == counts ? "1" : "");
            List<Placed> lists = new ArrayList<>(0);
            values.forEach(each -> spread(each.field, each.value, pairing != null || records.inList, cells, lists));
            if (lists.isEmpty() || !unroll(lists, cells, pairing == null)) {
                return new TableRow(values.get(0).value.line(), Arrays.asList(cells));
            }
        }
    }

    private List<Placed> nextRecord() throws IOException {
        JsonValue record = surveyed.isEmpty()
                ? records.next(awaited.isEmpty() ? base : JsonValue.KeyFilter.ALL)
                : surveyed.remove();
        if (!awaited.isEmpty()) {
            if (record == null) {
                String lacking = ColumnNames.lacking(
                        "column", awaited.keySet().iterator().next(), paths(leaves));
                throw source.error(leaves.isEmpty() ? Table.NO_ROWS : lacking);
            }
            int known = leaves.size();
            base.survey(asRecord(record), false, leaves::add);
            awaited.keySet().removeIf(name -> leaves.size() > known && bind(name));
        }
        return record == null ? List.of() : List.of(new Placed(base, asRecord(record)));
    }

    private List<Placed> nextItems(Pairing pairing) {
        int index = pairing.index;
        if (index + 1 < pairing.lists.get(0).value.size()) {
            pairings.push(new Pairing(pairing.lists, index + 1, pairing.cells));
        }
        return pairing.lists.stream()
                .map(list -> new Placed(list.field, list.value.children().get(index)))
                .toList();
    }

    /** Puts a value's scalars in their cells, and gathers its lists. */
    private void spread(
            @Nullable JsonField field, JsonValue value, boolean inList, String[] cells, List<Placed> lists) {
        if (field == null) {
            return;
        }
        if (value.isObject()) {
            for (int i = 0; i < value.names().size(); i++) {
                spread(field.inside(value.names().get(i)), value.children().get(i), false, cells, lists);
            }
        } else if (counts >= 0 && inList && field.holdsCounts() && value.size() == 2 && value.isFlat(JsonType.LIST)) {
            cells[field.column] = value.children().get(0).text();
            cells[counts] = value.children().get(1).text();
        } else if (!value.children().isEmpty()) {
            lists.add(new Placed(field, value));
        } else if (field.column >= 0) {
            cells[field.column] = value.text();
        }
    }

    /** Queues the lists that lead to times, or to the statuses of a record that has no time. Says whether there are any. */
    private boolean unroll(List<Placed> lists, String[] cells, boolean atTop) {
        if (hints.isOfInputs() && !(columnar && atTop)) {
            throw source.error(lists.get(0).value.line(), "has a list inside a row. Give each component a column.");
        }
        int time = byName.getOrDefault(String.valueOf(hints.time()), -1);
        boolean untimed = time >= 0 && cells[time].isEmpty() && lists.stream().noneMatch(list -> list.field.leads);
        Map<Integer, List<Placed>> byLength = new LinkedHashMap<>();
        List<Placed> leading = keep(lists, list -> list.field.leads || (untimed && list.field.named));
        leading.forEach(list -> byLength.putIfAbsent(list.value.size(), new ArrayList<>()));
        for (Placed list : lists) {
            List<Placed> paired = byLength.get(list.value.size());
            if (paired != null) {
                paired.add(list.field.leads ? 0 : paired.size(), list);
            } else if (list.field.named && list.value.size() == 1 && byLength.isEmpty()) {
                spread(list.field, list.value.children().get(0), true, cells, new ArrayList<>());
            } else if (list.field.named) {
                String fact = quote(list.field.path) + " is a list of " + Numbers.count(list.value.size(), "item");
                throw source.error(list.value.line(), fact + ", which cannot be paired with the times, one for each.");
            }
        }
        if (byLength.keySet().stream().anyMatch(length -> length > 1)) {
            IntStream.range(0, cells.length).filter(i -> !cells[i].isEmpty()).forEach(inherited::set);
        }
        byLength.values().forEach(paired -> pairings.push(new Pairing(paired, 0, cells)));
        return !byLength.isEmpty();
    }
}
