package dev.laggard.internal.present.report;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * How the reader of a finding can run {@code find} on its scenario.
 *
 * @param flags those that the run needed, such as its plug-ins
 * @param where what must be said of where and how to run it, or nothing
 */
public record FindHint(String program, String scenario, List<String> flags, String where) {
    private static final Pattern PLAIN = Pattern.compile("[\\w./:=+@,-]+");

    public FindHint(String program, String scenario, List<String> flags) {
        this(program, scenario, flags, "");
    }

    /** For a page, which may be moved with its folder. */
    static FindHint inFolder(boolean plugins) {
        return new FindHint(
                "laggard",
                "scenario.conf",
                List.of(),
                " in this page's folder" + (plugins ? ", adding the run's --plugin" : ""));
    }

    Line command(String... arguments) {
        String file = scenario.startsWith("-") ? "./" + scenario : scenario;
        return new Line(
                Line.Kind.COMMAND,
                Stream.of(List.of(program, "find", file), List.of(arguments), flags)
                        .flatMap(List::stream)
                        .map(FindHint::quoted)
                        .collect(joining(" ")));
    }

    private static String quoted(String word) {
        if (File.separatorChar == '\\') {
            return PLAIN.matcher(word.replace('\\', '/')).matches() ? word : '"' + word + '"';
        }
        return PLAIN.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
