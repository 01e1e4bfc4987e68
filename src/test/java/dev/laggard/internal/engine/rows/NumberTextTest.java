package dev.laggard.internal.engine.rows;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class NumberTextTest {
    @Property(seed = "1", tries = 5000)
    void wholeNanosecondsAreWrittenAsTheShortestTextThatReadsBack(
            @ForAll long seed,
            @ForAll @IntRange(min = 0, max = 50) int bits,
            @ForAll @IntRange(min = 0, max = 6) int zeros) {
        double millis = new Random(seed).nextLong(1L << bits) * Math.pow(10, zeros) / 1e6;
        for (double value : new double[] {millis, Math.nextUp(millis), -millis}) {
            byte[] bytes = new byte[NumberText.LONGEST];
            assertThat(new String(bytes, 0, NumberText.write(Column.Type.REAL, value, bytes, 0), UTF_8))
                    .isEqualTo(NumberOutput.toString(value, true));
        }
    }
}
