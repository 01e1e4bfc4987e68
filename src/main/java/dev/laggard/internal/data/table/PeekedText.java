package dev.laggard.internal.data.table;

import dev.laggard.internal.base.text.TextFiles;
import java.io.IOException;
import java.io.Reader;

/** Text that is read once, whose start can be looked at beforehand and whose end afterwards. */
public final class PeekedText extends Reader {
    private static final int HEAD = 1 << 20;
    private static final int TAIL = 64;
    private static final int LONGEST_WORD = 1_000;

    private final Reader rest;
    String head;
    private int given;
    private String tail = "";
    private boolean ended;
    private boolean shortens;
    private long wordLength;

    PeekedText(Reader text) throws IOException {
        this.rest = text;
        this.head = TextFiles.head(text, HEAD);
    }

    boolean isAllInHead() {
        return head.length() < HEAD;
    }

    /** Before reading: keeps only the start of each long run of Base64, so that responses may be of any size. */
    void shortenLongWords() throws IOException {
        if (!shortens) {
            shortens = true;
            char[] start = head.toCharArray();
            head = new String(start, 0, shorten(start, 0, start.length));
            given = head.length();
            head += TextFiles.head(this, HEAD - given);
            given = 0;
            tail = "";
            ended = false;
        }
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        int count = Math.min(length, head.length() - given);
        head.getChars(given, given + count, into, offset);
        given += count;
        while (count == 0 && length > 0) {
            count = rest.read(into, offset, length);
            count = shortens && count > 0 ? shorten(into, offset, count) : count;
        }
        ended |= count < 0;
        if (count > 0) {
            int kept = Math.min(count, TAIL);
            tail = tail.substring(Math.max(0, tail.length() + kept - TAIL))
                    + new String(into, offset + count - kept, kept);
        }
        return count;
    }

    private int shorten(char[] text, int offset, int count) {
        int end = offset;
        long length = wordLength;
        for (int i = offset; i < offset + count; i++) {
            char c = text[i];
            length = c == '+' || (c >= '/' && c <= '9') || ((c | 32) >= 'a' && (c | 32) <= 'z') ? length + 1 : 0;
            if (length <= LONGEST_WORD) {
                text[end++] = c;
            }
        }
        wordLength = length;
        return end - offset;
    }

    /** Whether the text has been read to its end, and does not end with this, white space aside. */
    public boolean endedWithout(String ending) {
        return ended && !tail.stripTrailing().endsWith(ending);
    }

    /** Whether the text has been read to its end, which is not a line's end. */
    boolean endsMidLine() {
        return ended && !tail.endsWith("\n") && !tail.endsWith("\r");
    }

    /** Parsers close what they are given. The file is closed by whoever opened it. */
    @Override
    public void close() {}
}
