package dev.laggard.internal.engine.rows;

import java.util.Arrays;

/**
 * A span's rows as {@code trials.csv} has them from the trial's number on, line ends included. Lanes and nodes make it,
 * so that the one writer only has to put each row's point and scheme in front.
 *
 * @param ends where each row's bytes end
 */
public record RowText(byte[] bytes, int[] ends) {

    public static RowText of(Scores scores) {
        Writer writer = new Writer(scores);
        int[] ends = new int[scores.rows()];
        for (int row = 0; row < ends.length; row++) {
            ends[row] = writer.write(scores.trial(row), scores.round(row), row);
        }
        return new RowText(Arrays.copyOf(writer.bytes, writer.used), ends);
    }

    /** Schemes that share their stragglers end their rows alike, so the cells that repeat the last row's end are copied. */
    private static final class Writer {
        private final Column.Type[] types;
        private final double[] values;

        /** For each cell of the last row, the bytes from its comma to the row's end. */
        private final int[] tails;

        private byte[] bytes;
        private int used;

        Writer(Scores scores) {
            types = scores.columns().list().stream().map(Column::type).toArray(Column.Type[]::new);
            values = scores.values();
            tails = new int[types.length + 1];
            bytes = new byte[NumberText.LONGEST * (2 + types.length) + Double.BYTES * values.length];
        }

        int write(int trial, int round, int row) {
            int longest = NumberText.LONGEST * (2 + types.length);
            bytes = used + longest > bytes.length
                    ? Arrays.copyOf(bytes, bytes.length + bytes.length / 2 + longest)
                    : bytes;
            int first = row * types.length;
            int fresh = types.length;
            while (row > 0
                    && fresh > 0
                    && isSame(values[first + fresh - 1], values[first + fresh - 1 - types.length])) {
                fresh--;
            }
            int at = NumberText.write(trial, bytes, used);
            bytes[at] = ',';
            at = NumberText.write(round, bytes, at + 1);
            for (int column = 0; column < fresh; column++) {
                tails[column] = at;
                bytes[at] = ',';
                at = NumberText.write(types[column], values[first + column], bytes, at + 1);
            }
            System.arraycopy(bytes, Math.max(0, used - 1 - tails[fresh]), bytes, at, tails[fresh]);
            at += tails[fresh];
            for (int column = 0; column < fresh; column++) {
                tails[column] = at - tails[column];
            }
            bytes[at] = '\n';
            used = at + 1;
            return used;
        }

        private static boolean isSame(double one, double other) {
            return Double.doubleToRawLongBits(one) == Double.doubleToRawLongBits(other);
        }
    }

    public int start(int row) {
        return row == 0 ? 0 : ends[row - 1];
    }
}
