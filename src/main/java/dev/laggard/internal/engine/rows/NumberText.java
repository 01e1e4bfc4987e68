package dev.laggard.internal.engine.rows;

import com.fasterxml.jackson.core.io.NumberInput;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Writes figures straight to bytes, and reads them back. Each {@code write} gives the index past what it wrote. */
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

    /** Reads cells that were written here, each with the comma or line end that follows it. */
    static final class Reader {
        /** A whole number of so many digits is an exact double, and so is each power of ten up to it. */
        private static final int EXACT_DIGITS = 15;

        private static final double[] TENS =
                DoubleStream.iterate(1, ten -> 10 * ten).limit(EXACT_DIGITS + 1).toArray();

        private final byte[] bytes;
        private final char[] letters = new char[LONGEST];
        private int position;

        Reader(byte[] bytes) {
            this.bytes = bytes;
        }

        int position() {
            return position;
        }

        void skip() {
            int at = position;
            while (!endsCell(bytes[at])) {
                at++;
            }
            position = at + 1;
        }

        /** Passes over the rest of this row, if it is the same as that end of an earlier one. */
        boolean skipCopyOf(int from, int to) {
            int end = position + to - from;
            boolean same = to > from
                    && end <= bytes.length
                    && bytes[end - 1] == '\n'
                    && Arrays.equals(bytes, from, to, bytes, position, end);
            position = same ? end : position;
            return same;
        }

        double next() {
            int start = position;
            int at = start;
            int point = -1;
            long digits = 0;
            for (; !endsCell(bytes[at]); at++) {
                int digit = bytes[at] - '0';
                if (digit >= 0 && digit <= 9 && at - start < EXACT_DIGITS) {
                    digits = 10 * digits + digit;
                } else if (bytes[at] == '.') {
                    point = at;
                } else {
                    return unusual();
                }
            }
            position = at + 1;
            return at == start ? Double.NaN : point < 0 ? (double) digits : digits / TENS[at - point - 1];
        }

        private double unusual() {
            int length = 0;
            for (; !endsCell(bytes[position + length]); length++) {
                letters[length] = (char) bytes[position + length];
            }
            position += length + 1;
            return NumberInput.parseDouble(letters, 0, length, true);
        }

        /** A number's own characters all come after these two in ASCII. */
        private static boolean endsCell(byte letter) {
            return letter <= ',';
        }
    }
}
