package dev.laggard.internal.engine.rows;

import com.fasterxml.jackson.core.io.NumberOutput;

/** Writes figures straight to bytes. Each {@code write} gives the index past what it wrote. */
public final class NumberText {
    /** No figure takes more bytes, with its comma. */
    public static final int LONGEST = 32;

    private static final int MILLION = 1_000_000;

    private NumberText() {}

    public static int write(int value, byte[] into, int at) {
        if (value >= 0 && value < 10) {
            into[at] = (byte) ('0' + value);
            return at + 1;
        }
        return NumberOutput.outputInt(value, into, at);
    }

    /** NaN is an empty cell. A real is the shortest text that reads back as the same number, on any JDK. */
    public static int write(Column.Type type, double value, byte[] into, int at) {
        if (Double.isNaN(value)) {
            return at;
        }
        if (type == Column.Type.WHOLE) {
            return write((int) value, into, at);
        }
        if (type == Column.Type.FLAG) {
            return write(Boolean.toString(value == 1), into, at);
        }
        double millionths = Math.rint(value * MILLION);
        boolean plain = (value >= 1e-3 && value < 1e7) || Double.doubleToRawLongBits(value) == 0;
        return plain && millionths / MILLION == value
                ? writeMillionths((long) millionths, into, at)
                : write(NumberOutput.toString(value, true), into, at);
    }

    /** Whole nanoseconds in milliseconds have at most 13 digits, so their decimal is their shortest text. */
    private static int writeMillionths(long millionths, byte[] into, int at) {
        int point = write((int) (millionths / MILLION), into, at);
        int end = NumberOutput.outputInt(MILLION + (int) (millionths % MILLION), into, point);
        into[point] = '.';
        while (end > point + 2 && into[end - 1] == '0') {
            end--;
        }
        return end;
    }

    private static int write(String text, byte[] into, int at) {
        for (int i = 0; i < text.length(); i++) {
            into[at + i] = (byte) text.charAt(i);
        }
        return at + text.length();
    }
}
