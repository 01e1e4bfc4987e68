package dev.laggard.internal.engine.rows;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RowTextTest {
    private static final double[] ODD = {
        0, -0.0, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.MIN_VALUE, -Double.MAX_VALUE
    };

    @Property(seed = "1", tries = 500)
    void rowsAreWrittenAsIfCellByCell(@ForAll long seed) {
        Scores scores = drawn(new Random(seed));
        StringBuilder expected = new StringBuilder();
        for (int row = 0; row < scores.rows(); row++) {
            expected.append(scores.trial(row)).append(',').append(scores.round(row));
            for (TrialColumn column : scores.columns().list()) {
                expected.append(',').append(cell(column, scores.get(row, column)));
            }
            expected.append('\n');
        }
        assertThat(new String(RowText.of(scores).bytes(), UTF_8)).isEqualTo(expected.toString());
    }

    private static String cell(TrialColumn column, double value) {
        if (Double.isNaN(value)) {
            return "";
        }
        return column.type() == Column.Type.WHOLE ? Integer.toString((int) value) : NumberOutput.toString(value, true);
    }

    /** Each row ends as the one before it does, from a random cell on. */
    private static Scores drawn(Random random) {
        Span span = new Span(
                0,
                Span.ORDINARY,
                0,
                random.nextInt(200),
                1 + random.nextInt(4),
                random.nextInt(12),
                1 + random.nextInt(3));
        TrialColumns columns = TrialColumns.USUAL.with(TrialColumn.LOSS, random.nextBoolean());
        Scores scores = Scores.blank(span, 1 + random.nextInt(3), columns, false, false);
        List<TrialColumn> list = columns.list();
        for (int row = 0; row < scores.rows(); row++) {
            int fresh = row == 0 ? list.size() : random.nextInt(list.size() + 1);
            for (int place = 0; place < list.size(); place++) {
                TrialColumn column = list.get(place);
                scores.set(row, column, place < fresh ? figure(column, random) : scores.get(row - 1, column));
            }
        }
        return scores;
    }

    private static double figure(TrialColumn column, Random random) {
        if (column.type() == Column.Type.WHOLE) {
            return random.nextInt(8) == 0 ? Double.NaN : random.nextInt(1 << random.nextInt(31));
        }
        return switch (random.nextInt(4)) {
            case 0 -> ODD[random.nextInt(ODD.length)];
            case 1 -> random.nextLong(1L << random.nextInt(56)) / 1e6;
            case 2 -> random.nextGaussian() * Math.pow(10, random.nextInt(-20, 20));
            default -> random.nextDouble() * Math.pow(10, random.nextInt(-3, 8));
        };
    }
}
