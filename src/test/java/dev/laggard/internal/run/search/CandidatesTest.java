package dev.laggard.internal.run.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.laggard.internal.base.config.Amount;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class CandidatesTest {
    @Property(tries = 300, seed = "1")
    void aGapOfWholeValuesGivesOneThatFitsIfItHasAny(
            @ForAll @IntRange(min = -50, max = 500) int low,
            @ForAll @IntRange(min = 0, max = 600) int width,
            @ForAll @IntRange(min = 1, max = 300) int divisor) {
        Candidates candidates = new Candidates(
                new SearchRange(Amount.Form.WHOLE, low, low + width, 0.01), value -> value % divisor == 0);
        OptionalDouble value = candidates.between(low, low + width);
        assertThat(value.isPresent())
                .isEqualTo(IntStream.range(low + 1, low + width).anyMatch(each -> each % divisor == 0));
        value.ifPresent(found -> assertThat(found).isStrictlyBetween((double) low, (double) low + width));
    }

    @Test
    void theFewValuesThatFitAtTheEndOfAWideGapAreFound() {
        SearchRange range = new SearchRange(Amount.Form.WHOLE, 1, 100_000, 0.01);
        assertThat(new Candidates(range, value -> value >= 99_999).between(1, 100_000))
                .hasValue(99_999);
        assertThat(new Candidates(range, value -> value <= 2).between(1, 100_000))
                .hasValue(2);
    }

    @Property(tries = 300, seed = "2")
    void bisectionClosesOnAnyValueWithinTheShare(
            @ForAll @DoubleRange(min = -12, max = 6) double power, @ForAll boolean negative, @ForAll boolean fromZero) {
        double truth = (negative ? -1 : 1) * Math.pow(10, power);
        double low = negative ? -2e6 : fromZero ? 0 : 1e-13;
        double high = negative && !fromZero ? -1e-13 : 2e6;
        SearchRange range = new SearchRange(Amount.Form.REAL, low, high, 0.01);
        int steps = 0;
        for (OptionalDouble middle = range.between(low, high); middle.isPresent(); middle = range.between(low, high)) {
            low = middle.getAsDouble() < truth ? middle.getAsDouble() : low;
            high = middle.getAsDouble() < truth ? high : middle.getAsDouble();
            steps++;
        }
        assertThat(high - low).isLessThanOrEqualTo(Math.max(0.01 * Math.abs(truth), fromZero ? 2e-10 : 0));
        assertThat(steps).isLessThan(40);
    }

    @Test
    void laddersRunFromEndToEndInValuesOfFewDigits() {
        assertThat(new SearchRange(Amount.Form.WHOLE, 10, 100, 0.01).doublings(true))
                .containsExactly(10.0, 20.0, 40.0, 80.0, 100.0);
        assertThat(new SearchRange(Amount.Form.WHOLE, 1, 10, 0.01).doublings(false))
                .containsExactly(10.0, 5.0, 2.0, 1.0);
        assertThat(new SearchRange(Amount.Form.REAL, 1e-14, 1e-2, 0.2).coarse())
                .hasSize(13)
                .contains(1e-14, 1e-9, 1e-2);
        assertThat(new SearchRange(Amount.Form.REAL, -4, 4, 0.2).coarse())
                .containsExactly(-4.0, -3.0, -2.0, -1.0, 0.0, 1.0, 2.0, 3.0, 4.0);
    }
}
