package dev.laggard.internal.present.figure;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.base.failure.Spelling;
import dev.laggard.internal.present.figure.Selection.Pair;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** {@code --label}: the user's words in place of ours. Spaces around an equals sign or a comma do not count in a name. */
final class Labels {
    private final Map<String, String> renamed = new HashMap<>();
    private final Set<String> asked = new LinkedHashSet<>();

    /** Changes nothing, and so serves to learn which names there are. */
    Labels() {}

    Labels(List<List<Pair>> labels, Collection<String> known) {
        Set<String> keys = new LinkedHashSet<>();
        known.forEach(name -> keys.add(key(name)));
        for (List<Pair> cuts : labels) {
            Pair label = cuts.stream()
                    .filter(cut -> keys.contains(key(cut.name())))
                    .reduce((shorter, longer) -> longer)
                    .orElseThrow(() -> Place.of("--label")
                            .error("nothing is called "
                                    + Causes.quote(cuts.get(0).name()) + ". "
                                    + Spelling.nearAndAll(cuts.get(0).name(), known)));
            renamed.put(key(label.name()), label.value());
        }
    }

    private static String key(String name) {
        return name.strip().replaceAll(" ?([=,]) ?", "$1");
    }

    Optional<String> find(String name) {
        asked.add(name);
        return Optional.ofNullable(renamed.get(key(name)));
    }

    String of(String name) {
        return find(name).orElse(name);
    }

    /** Every name that has been looked up. */
    Set<String> asked() {
        return asked;
    }
}
