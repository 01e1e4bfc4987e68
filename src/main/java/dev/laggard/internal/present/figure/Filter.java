package dev.laggard.internal.present.figure;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.base.failure.Spelling;
import dev.laggard.internal.present.figure.Selection.Pair;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code --where} and {@code --scheme}. A row must have, at each path that is named, one of the values given for it. */
record Filter(List<Datum> all, Consumer<String> warnings) {
    private static final String TYPE = ".type";

    static List<Datum> apply(List<Datum> all, Selection selection, Consumer<String> warnings) {
        Filter filter = new Filter(all, warnings);
        Map<String, Predicate<Datum>> tests = new LinkedHashMap<>();
        selection.where.forEach(where -> tests.merge(where.name(), filter.where(where), Predicate::or));
        selection.schemes.forEach(label -> tests.merge("--scheme", filter.scheme(label), Predicate::or));
        List<Datum> kept = all.stream()
                .filter(datum -> tests.values().stream().allMatch(test -> test.test(datum)))
                .toList();
        if (kept.isEmpty()) {
            throw Place.of("--where")
                    .error("no row meets the conditions on " + String.join(" and ", tests.keySet())
                            + " together. Leave one out.");
        }
        inputs(all).stream()
                .filter(input ->
                        kept.stream().noneMatch(datum -> datum.input().name().equals(input.name())))
                .forEach(input -> warnings.accept(input.path() + " has no row that meets --where and --scheme."));
        return kept;
    }

    private static List<Input> inputs(List<Datum> data) {
        Map<String, Input> inputs = new LinkedHashMap<>();
        data.forEach(datum -> inputs.putIfAbsent(datum.input().name(), datum.input()));
        return List.copyOf(inputs.values());
    }

    private Predicate<Datum> scheme(String label) {
        List<String> labels =
                all.stream().map(datum -> datum.row().scheme()).distinct().toList();
        if (!labels.contains(label)) {
            throw Place.of("--scheme")
                    .error("there is no scheme " + Causes.quote(label) + ". " + Spelling.nearAndAll(label, labels));
        }
        return datum -> datum.row().scheme().equals(label);
    }

    /** A value may be typed as the scenario has it, or as a series shows it. */
    private Predicate<Datum> where(Pair where) {
        String path = where.name();
        requireSwept(path);
        Map<String, String> names = PartNames.of(all.stream()
                .flatMap(datum -> Stream.ofNullable(valueAt(datum, path)))
                .toList());
        Map<String, Swept> wanted = new LinkedHashMap<>();
        Swept.of(where.value()).leaves(path).forEach((leaf, text) -> wanted.put(leaf, Swept.scalar(text)));
        Predicate<Datum> swept = datum -> {
            Swept value = valueAt(datum, path);
            return has(datum.leaves(), wanted)
                    || (value != null && where.value().equals(names.get(value.key())));
        };
        Set<String> steady = new LinkedHashSet<>();
        Set<String> matching = new LinkedHashSet<>();
        for (Input input : inputs(all)) {
            if (!input.varies(path)) {
                steady.add(input.name());
                if (has(input.scenario().leaves(), wanted)) {
                    matching.add(input.name());
                } else if (leaf(input.scenario().leaves(), path) == null) {
                    warnings.accept(input.path() + " does not set " + path + ", so --where keeps all of its rows.");
                    matching.add(input.name());
                }
            }
        }
        Predicate<Datum> test = datum -> steady.contains(datum.input().name())
                ? matching.contains(datum.input().name())
                : swept.test(datum);
        if (all.stream()
                .filter(datum -> datum.input().varies(path)
                        || leaf(datum.input().scenario().leaves(), path) != null)
                .noneMatch(test)) {
            throw Place.of("--where")
                    .error(path + " is never " + Causes.quote(where.value()) + ". " + Spelling.choices(names.values()));
        }
        return test;
    }

    private void requireSwept(String path) {
        List<String> paths = new ArrayList<>();
        inputs(all).forEach(input -> paths.addAll(input.view().axes()));
        Set<String> known = new LinkedHashSet<>(paths);
        all.forEach(datum -> datum.leaves().keySet().forEach(leaf -> known.add(leaf.replaceFirst("\\.type$", ""))));
        if (!known.contains(path.replaceFirst("\\.type$", ""))) {
            throw Place.of("--where")
                    .error(Causes.quote(path) + " is not swept. "
                            + (path.equals("scheme") ? "Use --scheme for that. " : "")
                            + (known.isEmpty()
                                    ? "Nothing is, so leave --where out."
                                    : Spelling.nearAndAll(path, known)));
        }
    }

    private static @Nullable Swept valueAt(Datum datum, String path) {
        Swept whole = datum.row().at().get(path);
        String inside = whole == null ? leaf(datum.leaves(), path) : null;
        return inside == null ? whole : Swept.scalar(inside);
    }

    private static boolean has(Map<String, String> leaves, Map<String, Swept> wanted) {
        return wanted.entrySet().stream().allMatch(want -> {
            String found = leaf(leaves, want.getKey());
            return found != null && Swept.scalar(found).answers(want.getValue());
        });
    }

    /** A part's bare name and its {@code type} are the same thing. */
    private static @Nullable String leaf(Map<String, String> leaves, String path) {
        String other = path.endsWith(TYPE) ? path.substring(0, path.length() - TYPE.length()) : path + TYPE;
        return leaves.containsKey(path) ? leaves.get(path) : leaves.get(other);
    }
}
