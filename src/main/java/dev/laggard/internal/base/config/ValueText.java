package dev.laggard.internal.base.config;

import static java.util.stream.Collectors.joining;

import com.typesafe.config.ConfigUtil;
import java.util.Comparator;
import java.util.regex.Pattern;

/** Writes a tree as HOCON or JSON. */
public final class ValueText {
    private static final Pattern NUMBER =
            Pattern.compile("-?(0|[1-9]\\d{0,17})(\\.\\d+)?([eE][+-]?\\d{1,2})?|true|false");
    private static final Pattern WORD = Pattern.compile("(?!null|true|false|include)[A-Za-z][A-Za-z0-9_-]*");
    private static final Pattern TIME = Pattern.compile("\\d{1,17}(\\.\\d+)?(ns|us|ms|s|m|h|d)");

    private ValueText() {}

    /** A whole file: one top-level setting on each line. */
    public static String file(Value.Fields root) {
        StringBuilder text = new StringBuilder();
        root.fields().forEach((name, value) -> text.append(field(name, value)).append('\n'));
        return text.toString();
    }

    public static String hocon(Value node) {
        if (node instanceof Value.Items list) {
            return list.items().stream().map(ValueText::hocon).collect(joining(", ", "[", "]"));
        }
        if (node instanceof Value.Fields object) {
            return object.fields().entrySet().stream()
                    .map(entry -> field(entry.getKey(), entry.getValue()))
                    .collect(joining(", ", "{ ", " }"));
        }
        return hocon(((Value.Scalar) node).text());
    }

    /** The text, quoted unless HOCON would read it back unchanged. */
    public static String hocon(String text) {
        boolean bare = NUMBER.matcher(text).matches()
                || WORD.matcher(text).matches()
                || TIME.matcher(text).matches();
        return bare ? text : ConfigUtil.quoteString(text);
    }

    /** Compact JSON, with {@code type} first and the other fields sorted. */
    public static String json(Value node) {
        if (node instanceof Value.Items list) {
            return list.items().stream().map(ValueText::json).collect(joining(",", "[", "]"));
        }
        if (node instanceof Value.Fields object) {
            return object.fields().entrySet().stream()
                    .sorted(Comparator.comparing(entry -> entry.getKey().equals("type") ? "" : entry.getKey()))
                    .map(entry -> ConfigUtil.quoteString(entry.getKey()) + ":" + json(entry.getValue()))
                    .collect(joining(",", "{", "}"));
        }
        String text = ((Value.Scalar) node).text();
        return NUMBER.matcher(text).matches() ? text : ConfigUtil.quoteString(text);
    }

    private static String field(String name, Value value) {
        String key = WORD.matcher(name).matches() ? name : ConfigUtil.quoteString(name);
        return key + (value instanceof Value.Fields ? " " : " = ") + hocon(value);
    }
}
