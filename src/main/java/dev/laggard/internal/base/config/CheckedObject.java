package dev.laggard.internal.base.config;

import static java.util.Objects.requireNonNull;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Spelling;
import dev.laggard.settings.BadInputException;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One object's raw values, and the messages about them. It remembers what was asked for, so that the rest can be refused. */
public abstract class CheckedObject {
    final Value.Fields node;
    final List<String> path;
    final Surroundings surroundings;
    private final Set<String> asked = new LinkedHashSet<>();
    private final Map<String, @Nullable String> declared = new LinkedHashMap<>();
    private final Map<String, String> remarks = new HashMap<>();

    CheckedObject(Value.Fields node, List<String> path, Surroundings surroundings) {
        this.node = node;
        this.path = path;
        this.surroundings = surroundings;
    }

    void rejectUnasked() {
        rejectOthers(asked);
    }

    /** Sets a sentence to end any error about a setting with. */
    void remark(String name, String sentence) {
        remarks.put(name, sentence);
    }

    /** Names a setting of a built-in part, and its default if it has one. */
    void declare(String name, @Nullable String otherwise) {
        declared.put(name, otherwise);
    }

    /** Lets a built-in part have a setting that someone else will read. */
    public void allow(String name) {
        declared.putIfAbsent(name, null);
    }

    void rejectUndeclared() {
        rejectOthers(Stream.concat(asked.stream(), declared.keySet().stream())
                .distinct()
                .toList());
    }

    /** Refuses any setting that is not among these. */
    public void rejectOthers(Collection<String> known) {
        for (String name : node.fields().keySet()) {
            if (!known.contains(name)) {
                throw unknown(
                        name,
                        known.stream().filter(other -> !other.equals("type")).toList());
            }
        }
    }

    /** Whether a setting is given, and no plug-in has read it as one of its own. */
    public boolean hasUnclaimed(String name) {
        return !asked.contains(name) && has(name);
    }

    public boolean has(String name) {
        asked.add(name);
        return node.get(name) != null;
    }

    public BadInputException invalid(String name, String problem) {
        Value at = Objects.requireNonNullElse(node.get(name), node);
        return at.place()
                .error(named(name) + " " + problem + (problem.endsWith(".") || problem.endsWith("?") ? "" : ".")
                        + remarks.getOrDefault(name, ""));
    }

    /** An error about the object as a whole. */
    public BadInputException invalid(String problem) {
        return node.place().error("\"" + String.join(".", path) + "\" " + problem);
    }

    /** Makes something of this object. If that is refused with an {@link IllegalArgumentException}, the reason ends the problem. */
    public <T> T unlessRefused(String problem, Supplier<T> maker) {
        return unlessRefused(maker, reason -> invalid(problem + ": " + reason));
    }

    /** The same for one of its settings. */
    public <T> T unlessRefused(String name, String problem, Supplier<T> maker) {
        return unlessRefused(maker, reason -> invalid(name, problem + ": " + reason));
    }

    private static <T> T unlessRefused(Supplier<T> maker, Function<String, BadInputException> error) {
        try {
            return maker.get();
        } catch (IllegalArgumentException refusal) {
            throw error.apply(String.valueOf(refusal.getMessage()));
        }
    }

    /** Refuses a setting, if it is given. */
    public void forbid(String name, String problem) {
        if (has(name)) {
            throw invalid(name, problem);
        }
    }

    public void warn(String message) {
        surroundings.warn(message);
    }

    /** A warning about one setting, with its place. */
    public void warn(String name, String problem) {
        warn(requireNonNull(invalid(name, problem).getMessage()));
    }

    public void note(String message) {
        surroundings.note(message);
    }

    public void explain(String message) {
        surroundings.explain(message);
    }

    public void cameTo(String name, String value) {
        surroundings.cameTo(named(name), value);
    }

    public List<Value> items(String name) {
        if (value(name) instanceof Value.Items list) {
            return list.items();
        }
        throw invalid(name, "must be a list in square brackets");
    }

    public Value value(String name) {
        if (has(name)) {
            return requireNonNull(node.get(name));
        }
        String otherwise = declared.get(name);
        if (otherwise != null) {
            surroundings.defaulted(below(name), otherwise);
            return new Value.Scalar(otherwise, node.place());
        }
        List<String> unread = node.fields().keySet().stream()
                .filter(key -> !asked.contains(key))
                .toList();
        Optional<String> misspelt =
                Spelling.nearest(name, unread).filter(key -> key.length() > 1 || key.equalsIgnoreCase(name));
        throw misspelt.isPresent() ? unknown(misspelt.get(), List.of(name)) : invalid(name, "is required. Add it");
    }

    boolean given(String name, String otherwise) {
        if (!has(name)) {
            surroundings.defaulted(below(name), otherwise);
        }
        return has(name);
    }

    Value.Scalar scalar(String name, Value value) {
        if (value instanceof Value.Scalar scalar) {
            return scalar;
        }
        String hint =
                value instanceof Value.Items ? "a list. To try several values, put the list in sweep." : "an object.";
        throw value.place().error(named(name) + " must be a single value, not " + hint);
    }

    Value.Fields fields(String name, Value value) {
        if (value instanceof Value.Fields fields) {
            return fields;
        }
        throw value.place().error(named(name) + " needs an object in braces here.");
    }

    private BadInputException unknown(String name, List<String> known) {
        String prefix = path.isEmpty() ? "" : String.join(".", path) + ".";
        return requireNonNull(node.get(name))
                .place()
                .error("unknown setting " + named(name) + ". " + Spelling.advice(name, known, prefix));
    }

    /** A setting's whole path, in quotes. */
    public String named(String name) {
        return Causes.quote(String.join(".", below(name)));
    }

    List<String> below(String... steps) {
        return Value.below(path, steps);
    }
}
