package dev.laggard.internal.present.figure;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Names a series by its folder, its scheme, and the values of those other axes that differ among the series. */
final class SeriesNames {
    private final Map<String, Map<String, String>> values = new HashMap<>();
    private final Set<String> telling;
    private final Set<String> ofParts;

    /** Parts are named among all the rows, so that a name is the same whatever is kept. */
    SeriesNames(List<Datum> all, List<Datum> kept, String x) {
        Map<String, List<Swept>> swept = byAxis(all);
        swept.forEach((axis, each) -> values.put(axis, PartNames.of(each)));
        ofParts = swept.entrySet().stream()
                .filter(axis -> axis.getValue().stream().anyMatch(Swept::isPart))
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
        telling = byAxis(kept).entrySet().stream()
                .filter(axis -> !axis.getKey().equals(x)
                        && axis.getValue().stream().map(Swept::key).distinct().count() > 1)
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }

    private static Map<String, List<Swept>> byAxis(List<Datum> data) {
        Map<String, List<Swept>> swept = new LinkedHashMap<>();
        data.forEach(datum -> datum.row()
                .at()
                .forEach((axis, value) ->
                        swept.computeIfAbsent(axis, key -> new ArrayList<>()).add(value)));
        return swept;
    }

    /** What the rows of one series share. */
    List<String> key(Datum datum) {
        List<String> key =
                new ArrayList<>(List.of(datum.input().name(), datum.row().scheme()));
        datum.row().at().forEach((axis, value) -> key.add(telling.contains(axis) ? value.key() : ""));
        return key;
    }

    /** The whole name can be relabelled, and so can each piece of it. */
    String name(Datum datum, Labels labels) {
        String pieced = pieced(datum, labels);
        return labels.find(pieced(datum, new Labels())).orElse(pieced);
    }

    String value(String axis, Swept value) {
        return values.getOrDefault(axis, Map.of()).getOrDefault(value.key(), value.plain());
    }

    private String pieced(Datum datum, Labels labels) {
        List<String> pieces = new ArrayList<>(List.of(labels.of(datum.row().scheme())));
        datum.row().at().forEach((axis, value) -> {
            if (telling.contains(axis)) {
                pieces.add(piece(axis, value, datum.row().scheme(), labels));
            }
        });
        String folder = datum.input().name();
        return join(": ", List.of(folder.isEmpty() ? "" : labels.of(folder), join(", ", pieces)));
    }

    private String piece(String axis, Swept swept, String scheme, Labels labels) {
        String value = value(axis, swept);
        if (ofParts.contains(axis)) {
            return labels.of(value);
        }
        String own = "schemes." + scheme + ".";
        String path = axis.startsWith(own) ? axis.substring(own.length()) : axis.replaceFirst("^schemes\\.", "");
        Optional<String> whole = labels.find(axis + " = " + value).or(() -> labels.find(path + " = " + value));
        String pieced = join(
                " = ",
                List.of(
                        labels.find(axis).orElseGet(() -> labels.of(path)),
                        swept.isNumber() ? value : labels.of(value)));
        return whole.orElse(pieced);
    }

    private static String join(String between, List<String> pieces) {
        return pieces.stream().filter(piece -> !piece.isEmpty()).collect(joining(between));
    }
}
