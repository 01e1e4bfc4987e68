package dev.laggard.internal.scenario.plan;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.text.Numbers;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** What each formula or percentage came to over the sweep, for {@code check} to show. */
final class FormulaValues {
    private static final int MOST_SHOWN = 24;

    private final Map<String, Set<String>> bySetting = new LinkedHashMap<>();

    void add(String setting, String value) {
        bySetting.computeIfAbsent(setting, key -> new LinkedHashSet<>()).add(value);
    }

    /** Whether the setting at a path was worked out as a number, and so is no text that only looks like one. */
    boolean has(String path) {
        return bySetting.containsKey(Causes.quote(path));
    }

    /** A line for each setting. A long one has its first values and its last. */
    Stream<String> lines() {
        return bySetting.entrySet().stream().map(entry -> {
            List<String> values = List.copyOf(entry.getValue());
            int hidden = values.size() - MOST_SHOWN - 1;
            return entry.getKey() + " comes to "
                    + (hidden <= 0
                            ? String.join("; ", values)
                            : String.join("; ", values.subList(0, MOST_SHOWN)) + "; " + Numbers.grouped(hidden)
                                    + " more; " + values.get(values.size() - 1));
        });
    }
}
