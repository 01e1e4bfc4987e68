package dev.laggard.internal.data.trace;

import static dev.laggard.internal.base.failure.Causes.quote;
import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** How often each text has been seen, for a bounded number of texts. */
final class Commonest {
    private static final int MOST = 1_000;
    private static final int SHOWN = 6;

    private final Map<String, Double> counts = new LinkedHashMap<>();

    void add(String text, double count) {
        if (counts.containsKey(text) || (counts.size() < MOST && count > 0)) {
            counts.merge(text, count, Double::sum);
        }
    }

    Set<String> texts() {
        return counts.keySet();
    }

    boolean isMixed() {
        return counts.size() > 1;
    }

    /** If they are mixed, lists them in the note, and says how to choose among them. */
    void noteAsLabels(String column, TraceFile file) {
        if (isMixed()) {
            String set = file.wording().condition("where", column);
            file.note("It mixes several values of " + quote(column) + ": " + list() + ". Set " + set + " to choose.");
        }
    }

    /** The commonest, each in quotes and with its count. */
    String list() {
        String rest = counts.size() < MOST ? Integer.toString(counts.size() - SHOWN) : "many";
        return counts.entrySet().stream()
                .sorted(Comparator.comparingDouble(entry -> -entry.getValue()))
                .limit(SHOWN)
                .map(entry -> quote(entry.getKey()) + " (" + Note.amount(entry.getValue()) + ")")
                .collect(joining(", ", "", counts.size() <= SHOWN ? "" : " and " + rest + " more"));
    }
}
