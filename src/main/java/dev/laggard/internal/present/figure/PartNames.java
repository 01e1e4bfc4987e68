package dev.laggard.internal.present.figure;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Short names for the values of one axis, which may be whole parts. */
final class PartNames {
    /** A part that can be said in this many characters is said whole. */
    private static final int SHORT = 24;

    private PartNames() {}

    /** By each value's key. A long part is its type, with the settings that tell it from the others of that type. */
    static Map<String, String> of(Collection<Swept> values) {
        Map<String, Swept> distinct = new LinkedHashMap<>();
        values.forEach(value -> distinct.putIfAbsent(value.key(), value));
        Map<String, String> names = new LinkedHashMap<>();
        distinct.forEach(
                (key, value) -> names.put(key, value.isPart() ? part(value, distinct.values()) : value.plain()));
        return names;
    }

    private static String part(Swept part, Collection<Swept> all) {
        String type = type(part);
        List<String> whole = new ArrayList<>(List.of(type));
        List<String> telling = new ArrayList<>(whole);
        part.inside().forEach((path, scalar) -> {
            if (!path.equals("type")) {
                String setting = path.replaceFirst("\\.type$", "") + "=" + scalar;
                whole.add(setting);
                if (all.stream()
                        .anyMatch(other -> type(other).equals(type)
                                && !Objects.equals(other.inside().get(path), scalar))) {
                    telling.add(setting);
                }
            }
        });
        String full = String.join(" ", whole).strip();
        String brief = String.join(" ", telling).strip();
        return full.length() <= SHORT || brief.isEmpty() ? full : brief;
    }

    private static String type(Swept value) {
        return value.isPart() ? value.inside().getOrDefault("type", "") : value.text();
    }
}
