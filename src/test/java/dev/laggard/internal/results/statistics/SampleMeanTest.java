package dev.laggard.internal.results.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.laggard.internal.scenario.plan.Precision;
import dev.laggard.support.Cli;
import dev.laggard.support.Fixtures;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SampleMeanTest {
    private static SampleMean of(DoubleStream values) {
        Moments moments = new Moments();
        values.forEach(moments::add);
        return moments.result();
    }

    /** The figures are those of the oracle's means.py. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-200, 1e200})
    void hallsIntervalIsTheOraclesAtAnyScale(double scale) {
        SampleMean.ConfidenceInterval interval =
                of(DoubleStream.of(1, 2, 3, 4, 50).map(value -> value * scale)).interval();
        assertThat(interval.low()).isZero();
        assertThat(interval.high() / scale).isCloseTo(96.559534364, within(1e-7));
    }

    /** One value in five is 1 and the rest 0, so the skew is 1.5, and 28 + 25 * 2.25 is 84.25. */
    @Test
    void aMeanSettlesAtCochransCountAndNeverOnEqualValues() {
        IntFunction<SampleMean> first = count -> of(IntStream.range(0, count).mapToDouble(i -> i % 5 == 0 ? 1 : 0));
        assertThat(first.apply(80).isSettled()).isFalse();
        assertThat(first.apply(85).isSettled()).isTrue();
        assertThat(of(DoubleStream.generate(() -> 0.1).limit(1000)).isSettled()).isFalse();
    }

    @Property(seed = "1", tries = 50)
    void theOrderOfTheValuesChangesOnlyRounding(@ForAll long seed) {
        double[] values =
                new Random(seed).doubles(300).map(unit -> Math.pow(unit, 40)).toArray();
        SampleMean given = of(Arrays.stream(values));
        SampleMean sorted = of(Arrays.stream(values).sorted());
        assertThat(sorted.sd()).isCloseTo(given.sd(), withinPercentage(1e-9));
        assertThat(sorted.skew()).isCloseTo(given.skew(), withinPercentage(1e-9));
    }

    @Test
    void theStopIsTestedAt256AndThenEachQuarterMore() {
        StopRule rule = new StopRule(new Precision(0.1, 10_000), 0, true, 100);
        MeanTally tally = new MeanTally(GridPoint.of(Fixtures.plan(Cli.BASIC).point(0)));
        while (!rule.isOver()) {
            tally.add(1, tally.trials() % 2);
            rule.look(tally);
        }
        // Half the interval is 1.97 / sqrt(n) of the mean, which is under a tenth from 388, and the looks are 256, 320,
        // 400.
        assertThat(tally.trials()).isEqualTo(400);
    }
}
