package dev.laggard.internal.present.answer;

import static java.util.Objects.requireNonNull;

import dev.laggard.internal.results.statistics.Grid;
import dev.laggard.internal.results.statistics.GridPoint;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** What each swept path is to the user's question: a resource to spend, a scheme's own setting, or a condition. */
public final class Axes {
    public static final String SERVERS = "servers";
    public static final String DEADLINE = "deadline";

    private final List<String> all;
    private final Map<String, Integer> owners = new HashMap<>();

    /** For each axis, its values and their places in it. */
    private final Map<String, Map<String, Integer>> places = new HashMap<>();

    Axes(Grid grid) {
        all = grid.axes();
        List<String> labels = grid.labels();
        for (int i = 0; i < all.size(); i++) {
            String axis = all.get(i);
            // A label may hold a dot, so the longest that fits is the one meant.
            IntStream.range(0, labels.size())
                    .boxed()
                    .filter(scheme -> (axis + ".").startsWith("schemes." + labels.get(scheme) + "."))
                    .max(Comparator.comparingInt(scheme -> labels.get(scheme).length()))
                    .ifPresent(scheme -> owners.put(axis, scheme));
            Map<String, Integer> values = new LinkedHashMap<>();
            for (GridPoint point : grid.points()) {
                values.putIfAbsent(point.cells().get(i), values.size());
            }
            places.put(axis, values);
        }
    }

    /** The scheme whose own setting this is, if it is one. */
    public OptionalInt owner(String axis) {
        Integer scheme = owners.get(axis);
        return scheme == null ? OptionalInt.empty() : OptionalInt.of(scheme);
    }

    /** A scheme's own settings. */
    public List<String> own(int scheme) {
        return all.stream()
                .filter(axis -> owners.getOrDefault(axis, -1) == scheme)
                .toList();
    }

    /** The axes that bear on every scheme. */
    public List<String> shared() {
        return all.stream().filter(axis -> !owners.containsKey(axis)).toList();
    }

    /** The shared axes but for servers and deadline: what a target is to be met under. */
    public List<String> conditions() {
        return shared().stream()
                .filter(axis -> !axis.equals(SERVERS) && !axis.equals(DEADLINE))
                .toList();
    }

    /** An axis's values in their order, each once. */
    public List<String> values(String axis) {
        return List.copyOf(requireNonNull(places.get(axis)).keySet());
    }

    /** Numbers the combinations of some axes' values, in the sweep's order. */
    int combination(Map<String, String> swept, List<String> some) {
        int number = 0;
        for (String axis : some) {
            Map<String, Integer> values = requireNonNull(places.get(axis));
            number = number * values.size() + requireNonNull(values.get(swept.get(axis)));
        }
        return number;
    }
}
