package dev.laggard.internal.present.figure.draw;

import dev.laggard.internal.present.figure.Visible;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * Measures text as one format will set it, and breaks it into lines.
 *
 * @param shown what the format shows for some text
 * @param unitWidth the width of shown text at a size of 1
 */
record Ruler(UnaryOperator<String> shown, ToDoubleFunction<String> unitWidth) {
    static final double SIZE = 8;
    static final double EXPONENT_SIZE = 7;
    static final double EXPONENT_RISE = 3;

    /** From one baseline to the next. */
    static final double LINE = 10;

    /** From a line's top to its baseline. */
    static final double ASCENT = 7.7;

    double width(Label label) {
        return width(label.text()) + EXPONENT_SIZE * unitWidth.applyAsDouble(label.exponent());
    }

    double width(String line) {
        return SIZE * unitWidth.applyAsDouble(line);
    }

    double width(List<String> lines) {
        return lines.stream().mapToDouble(this::width).max().orElse(0);
    }

    /** Its lines, broken at spaces, and within a word only if that is too wide alone. Empty text has none. */
    List<String> wrap(String text, double room) {
        List<String> lines = new ArrayList<>();
        text.lines().map(line -> shown.apply(Visible.line(line))).forEach(line -> {
            String rest = line;
            for (int end = fit(rest, room); end < rest.length(); end = fit(rest, room)) {
                int space = rest.lastIndexOf(' ', end);
                lines.add(rest.substring(0, space > 0 ? space : end));
                rest = rest.substring(space > 0 ? space + 1 : end);
            }
            lines.add(rest);
        });
        return lines;
    }

    double widestWord(String text) {
        return width(List.of(shown.apply(Visible.line(text)).split(" ", -1)));
    }

    /** The length of the longest beginning that fits, which is at least one character. */
    private int fit(String text, double room) {
        int end = 0;
        for (double used = 0; end < text.length(); ) {
            int next = text.offsetByCodePoints(end, 1);
            used += width(text.substring(end, next));
            if (used > room + 1e-9 && end > 0) {
                break;
            }
            end = next;
        }
        return end;
    }
}
