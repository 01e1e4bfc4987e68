package dev.laggard.internal.base.config;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Place;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Counts the copies that a text's substitutions would make, since forty lines that each double fill any heap. */
final class Substitutions {
    private static final int MAX_COPIES = 1_000_000;

    private record Use(String target, Place place) {}

    private final NavigableMap<String, List<Use>> byOwner = new TreeMap<>();
    private final Map<String, Double> copies = new HashMap<>();

    /** Notes that the setting at one path holds a substitution of another. */
    void add(String owner, String target, Place place) {
        byOwner.computeIfAbsent(owner, path -> new ArrayList<>()).add(new Use(target, place));
    }

    void requireWithinLimit() {
        byOwner.forEach((owner, uses) -> {
            if (copiesIn(owner) > MAX_COPIES) {
                throw uses.get(0)
                        .place()
                        .error("substitutions make " + Causes.quote(owner)
                                + " larger than the limit of 16 MB. Use fewer of them.");
            }
        });
    }

    private double copiesIn(String path) {
        Double known = copies.putIfAbsent(path, 0.0);
        if (known != null) {
            return known;
        }
        double total = 0;
        // The path itself, and those under it: '/' is the character after '.'.
        for (Map.Entry<String, List<Use>> owner :
                byOwner.subMap(path, path + '/').entrySet()) {
            if (owner.getKey().equals(path) || owner.getKey().startsWith(path + '.')) {
                total += copiesIn(owner.getKey(), owner.getValue());
            }
        }
        copies.put(path, total);
        return total;
    }

    /** A line that names its own setting k times multiplies what came before by k. */
    private double copiesIn(String owner, List<Use> uses) {
        double others =
                uses.stream().mapToDouble(use -> 1 + copiesIn(use.target())).sum();
        return uses.stream()
                .filter(use -> use.target().equals(owner))
                .collect(groupingBy(Use::place, counting()))
                .values()
                .stream()
                .mapToDouble(Long::doubleValue)
                .reduce(others, (a, b) -> a * b);
    }
}
