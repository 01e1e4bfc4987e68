package dev.laggard.internal.model.latency;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.base.random.Independent;
import dev.laggard.latency.LatencyModel;
import dev.laggard.support.Fixtures;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class QuantileTest extends LatencyContract {
    QuantileTest() {
        super(
                "type = quantile, formula = \"-N / 4 * log(1 - u)\", unit = ms, shift = 2ms",
                t -> t < 2 ? 0 : -Math.expm1((2 - t) / 10),
                "formula = \"u - 0.001\"",
                "formula = \"sqrt(0.9999 - u)\"",
                "formula = \"-log(u)\"",
                "formula = \"10 u + sin(20 u)\"",
                "formula = x",
                "unit = feet");
    }

    private static DoubleUnaryOperator tail(String formula) {
        LatencyModel model = Fixtures.latency("{ type = quantile, unit = ms, formula = \"" + formula + "\" }", SERVERS);
        return Independent.find(model).orElseThrow().tail().orElseThrow();
    }

    @Test
    void theTailIsTheClosedForm() {
        for (double ms : new double[] {0, 1, 23, 200}) {
            assertThat(tail("-10 log(1 - u)").applyAsDouble(ms * 1e6))
                    .isCloseTo(Math.exp(-ms / 10), withinPercentage(1e-4));
        }
        assertThat(tail("5 + 10 floor(u + 0.25)").applyAsDouble(5e6)).isCloseTo(0.25, within(1e-15));
        assertThat(tail("u").applyAsDouble(1e6)).isZero();
    }

    @Test
    void anInfiniteTimeIsALostTask() {
        LatencyModel model = Fixtures.latency(
                "{ type = quantile, unit = ms, formula = \"1 / ceil(abs(0.9 - min(u, 0.9)))\" }", 10_000);
        double[] times = Fixtures.draws(model, 0, 1, 10_000)[0];
        assertThat(times).containsOnly(1, NEVER);
        assertThat(Arrays.stream(times).filter(Double::isInfinite).count()).isBetween(900L, 1100L);
    }

    @Test
    void aFaultBetweenTheTriedPointsFailsTheRunByName() {
        LatencyModel model = Fixtures.latency(
                "{ type = quantile, unit = ms, formula = \"1 + 0 sqrt(abs(u - 0.50025) - 0.0002)\" }", 50_000);
        assertThatThrownBy(() -> Fixtures.draws(model, 0, 1, 50_000))
                .isInstanceOf(Failure.class)
                .hasMessageContaining("\"latency.formula\" is NaN at u = 0.500");
    }
}
