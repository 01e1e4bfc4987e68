package dev.laggard.internal.present.report;

import dev.laggard.internal.base.text.Numbers;
import java.util.List;
import java.util.stream.Stream;

/** A line of a finding, which the terminal and the page each set in their own way. */
public record Line(Kind kind, String text) {
    public enum Kind {
        /** What was asked for. */
        ANSWER,
        /** What qualifies it. */
        REMARK,
        /** One of a list, such as one scheme's part. */
        ITEM,
        /** To be pasted into a shell. */
        COMMAND
    }

    static Line answer(String text) {
        return new Line(Kind.ANSWER, text);
    }

    static Line remark(String text) {
        return new Line(Kind.REMARK, text);
    }

    static Line item(String text) {
        return new Line(Kind.ITEM, text);
    }

    /** The first of some items, and where the rest are. */
    static List<Line> items(Stream<String> items, int all, int most, String file) {
        Stream<String> rest =
                Stream.ofNullable(all > most ? "... and " + Numbers.grouped(all - most) + " more: see " + file : null);
        return Stream.concat(items.limit(most), rest).map(Line::item).toList();
    }

    /** As the terminal shows it. */
    public String plain() {
        return kind == Kind.ITEM || kind == Kind.COMMAND ? "  " + text : text;
    }
}
