package dev.laggard.internal.present.report;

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

    /** As the terminal shows it. */
    public String plain() {
        return kind == Kind.ITEM || kind == Kind.COMMAND ? "  " + text : text;
    }
}
