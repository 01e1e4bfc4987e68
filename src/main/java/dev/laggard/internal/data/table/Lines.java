package dev.laggard.internal.data.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A file's lines that are not blank, with their numbers, and without the colours of a terminal. */
public final class Lines {
    private static final Pattern COLOUR = Pattern.compile("\\e\\[[\\d;]{0,20}m");

    private final Source source;
    private final BufferedReader text;
    private @Nullable String ahead;
    private long read;
    private long number;

    public Lines(Source source) throws IOException {
        this.source = source;
        this.text = new BufferedReader(source.text(), 1 << 16);
        advance();
    }

    /** The next line, or null at the end. */
    public @Nullable String next() throws IOException {
        String line = ahead;
        if (line != null) {
            number = read;
            advance();
        }
        return line == null ? null : plain(line);
    }

    /** The next line that passes a test, or null at the end. */
    public @Nullable String next(Predicate<String> wanted) throws IOException {
        String line = next();
        while (line != null && !wanted.test(line)) {
            line = next();
        }
        return line;
    }

    /** A line without colour codes or no-break spaces, which come with text that was copied from a screen. */
    public static String plain(String line) {
        return (line.indexOf('\u001b') < 0 ? line : COLOUR.matcher(line).replaceAll("")).replace('\u00a0', ' ');
    }

    /** The number of the line last given, from 1. */
    public long number() {
        return number;
    }

    public boolean isLast() {
        return ahead == null;
    }

    /** Whether the line last given ends the file, with no line break after it. */
    public boolean isUnfinished() {
        return isLast() && source.text().endsMidLine();
    }

    /** Drops the line last given, with a warning, if it may have been cut off. Otherwise it has this fault. */
    public void dropIfCutOff(String fault) {
        if (!isUnfinished()) {
            throw source.error(number, fault);
        }
        source.warnOfCutOff(number);
    }

    private void advance() throws IOException {
        do {
            ahead = text.readLine();
            read++;
        } while (ahead != null && ahead.isBlank());
    }
}
