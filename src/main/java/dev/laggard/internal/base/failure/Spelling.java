package dev.laggard.internal.base.failure;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Finds what a misspelt name was meant to be. */
public final class Spelling {
    private static final int MOST_LISTED = 60;

    private Spelling() {}

    public static Optional<String> nearest(String word, Collection<String> known) {
        if (word.length() > 100) {
            return Optional.empty();
        }
        int allowed = word.length() <= 4 ? 1 : word.length() <= 9 ? 2 : 3;
        return known.stream()
                .filter(name -> distance(word, name) <= allowed)
                .min(Comparator.comparingInt(name -> distance(word, name)));
    }

    /** A sentence that offers the near name, if there is one, with something in front of it. */
    public static Optional<String> suggestion(String word, Collection<String> known, String prefix) {
        return nearest(word, known).map(name -> "Did you mean " + Causes.quote(prefix + name) + "?");
    }

    /** A sentence that lists the names. */
    public static String choices(Collection<String> known) {
        List<String> names = known.stream().distinct().toList();
        return names.stream()
                .limit(MOST_LISTED)
                .map(name -> name.contains(",") ? Causes.quote(name) : Causes.shorten(name))
                .collect(joining(
                        ", ",
                        "Choose from: ",
                        names.size() > MOST_LISTED ? ", and " + (names.size() - MOST_LISTED) + " more." : "."));
    }

    /** The near name, or else all of them. */
    public static String advice(String word, Collection<String> known, String prefix) {
        return known.isEmpty() ? "Remove it." : suggestion(word, known, prefix).orElseGet(() -> choices(known));
    }

    /** The near name, if there is one, and then all of them. */
    public static String nearAndAll(String word, Collection<String> known) {
        return suggestion(word, known, "").map(near -> near + " ").orElse("") + choices(known);
    }

    /** Edits between two words, where a swap of neighbours is one and a change of case is none. */
    private static int distance(String first, String second) {
        String a = first.toLowerCase(Locale.ROOT);
        String b = second.toLowerCase(Locale.ROOT);
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(replace, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}
