package dev.laggard.internal.base.config;

import static java.util.stream.Collectors.joining;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.settings.BadInputException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/**
 * A quick scan of HOCON text for what the parser does not tell: how deep it nests, before that can overflow the stack,
 * what its substitutions would copy, and every path that is given a list, even one that a later line replaces.
 */
public final class Outline {
    public static final int MAX_DEPTH = 64;

    private static final String TOO_DEEP = " nests more than " + MAX_DEPTH + " deep, which is the limit. Flatten it.";

    /** A list outside any other list, or a sweep's range, which is known by its {@code to}. */
    public record ListAt(String path, Place place) {}

    private final String name;
    private final List<ListAt> lists = new ArrayList<>();
    private final Deque<String> open = new ArrayDeque<>();
    private final Substitutions substitutions = new Substitutions();
    private final StringBuilder key = new StringBuilder();
    private boolean inValue;
    private boolean substituted;
    private int openLists;
    private int line = 1;

    private Outline(String name) {
        this.name = name;
    }

    static List<ListAt> scan(String text, String name) {
        Outline outline = new Outline(name);
        int at = 0;
        while (at < text.length()) {
            at = outline.step(text, at);
            if (outline.open.size() > MAX_DEPTH) {
                throw outline.place().error(Causes.quote(outline.path().replaceFirst("\\..*", "")) + TOO_DEEP);
            }
        }
        outline.substitutions.requireWithinLimit();
        return outline.lists;
    }

    static BadInputException tooDeep(Place place) {
        return place.error("a setting" + TOO_DEEP);
    }

    private int step(String text, int at) {
        char next = text.charAt(at);
        if (next == '#' || text.startsWith("//", at)) {
            return indexOrEnd(text, "\n", at);
        }
        if (text.startsWith("\"\"\"", at)) {
            int end = indexOrEnd(text, "\"\"\"", at + 3);
            line += (int) text.substring(at, end).chars().filter(c -> c == '\n').count();
            return end + 3;
        }
        if (next == '"') {
            return quoted(text, at + 1);
        }
        if (text.startsWith("${", at)) {
            int end = indexOrEnd(text, "}", at);
            substituted = true;
            substitutions.add(path(), text.substring(at + 2, end).replaceAll("[?\"\\s]", ""), place());
            return end + 1;
        }
        if (inValue && !substituted && openLists == 0 && ",}\n".indexOf(next) >= 0 && path().endsWith(".to")) {
            lists.add(new ListAt(path().replaceFirst("\\.to$", ""), place()));
        }
        switch (next) {
            case '{', '[' -> enter(next == '[');
            case '}', ']' -> {
                open.pollLast();
                openLists -= next == ']' ? 1 : 0;
                endField();
            }
            case '=', ':' -> inValue = true;
            case '\n' -> {
                line++;
                endField();
            }
            case ',' -> endField();
            default -> {
                if (!inValue && !Character.isWhitespace(next)) {
                    key.append(next);
                }
            }
        }
        return at + 1;
    }

    private int quoted(String text, int start) {
        int end = start;
        while (end < text.length() && text.charAt(end) != '"' && text.charAt(end) != '\n') {
            end += text.charAt(end) == '\\' ? 2 : 1;
        }
        if (!inValue) {
            key.append(text, start, Math.min(end, text.length()));
        }
        return end + 1;
    }

    private void enter(boolean list) {
        if (list && openLists++ == 0) {
            lists.add(new ListAt(path(), place()));
        }
        open.addLast(key.toString());
        endField();
    }

    private String path() {
        return Stream.concat(open.stream(), Stream.of(key.toString()))
                .filter(step -> !step.isEmpty())
                .collect(joining("."));
    }

    private Place place() {
        return Place.of(name + ":" + line);
    }

    private void endField() {
        key.setLength(0);
        substituted = false;
        inValue = false;
    }

    private static int indexOrEnd(String text, String wanted, int from) {
        int found = text.indexOf(wanted, from);
        return found < 0 ? text.length() : found;
    }
}
