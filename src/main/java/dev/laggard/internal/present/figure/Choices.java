package dev.laggard.internal.present.figure;

import static java.util.stream.Collectors.joining;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Spelling;
import java.util.Collection;
import java.util.List;

/** The end of a message about a wrong name. */
final class Choices {
    private static final int MOST = 60;

    private Choices() {}

    /** The near name, if there is one, and then all of them. */
    static String after(String wrong, Collection<String> known) {
        return Spelling.nearest(wrong, known)
                        .map(name -> "Did you mean " + Causes.quote(name) + "? ")
                        .orElse("")
                + of(known);
    }

    static String of(Collection<String> known) {
        List<String> names = known.stream().distinct().toList();
        return names.stream()
                .limit(MOST)
                .map(name -> name.contains(",") ? Causes.quote(name) : Causes.shorten(name))
                .collect(joining(
                        ", ",
                        "Choose from: ",
                        names.size() > MOST ? ", and " + (names.size() - MOST) + " more." : "."));
    }
}
