package dev.laggard.internal.model.latency;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.laggard.latency.LatencyModel;
import dev.laggard.support.Fixtures;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class LatencyModelsTest {
    private static double step(double time, double at) {
        return time >= at ? 1 : 0;
    }

    private static double exponential(double time, double mean) {
        return -Math.expm1(-Math.max(0, time) / mean);
    }

    private static int[] lost(double[] times) {
        return IntStream.range(0, times.length)
                .filter(server -> Double.isInfinite(times[server]))
                .toArray();
    }

    @Nested
    class Bernoulli extends LatencyContract {
        Bernoulli() {
            super("type = bernoulli, p = 0.3", t -> 0.7 * step(t, 1), "p = 1.1", "p = -0.1", "p = NaN", "time = 3");
        }
    }

    @Nested
    class FixedCount extends LatencyContract {
        FixedCount() {
            super(
                    "type = fixed-count, count = 10, time = 2ms",
                    t -> 0.75 * step(t, 2),
                    "count = 41",
                    "count = -1",
                    "count = 1.5");
        }

        @Test
        void exactlyThatManyStraggle() {
            assertThat(trials(50, 3).flatMap(Stream::of)).allMatch(round -> lost(round).length == 10);
        }
    }

    @Nested
    class FixedSet extends LatencyContract {
        FixedSet() {
            super(
                    "type = fixed-set, stragglers = [0, 39]",
                    t -> 0.95 * step(t, 1),
                    "stragglers = [40]",
                    "stragglers = [-1]",
                    "stragglers = 3");
        }
    }

    @Nested
    class Constant extends LatencyContract {
        Constant() {
            super("type = constant, time = 2ms, shift = 500us", t -> step(t, 2.5), "time = -1ms", "shift = 1");
        }
    }

    @Nested
    class Uniform extends LatencyContract {
        Uniform() {
            super("type = uniform, low = 2ms, high = 6ms, shift = 1ms", t -> Math.min(1, (t - 3) / 4), "high = 1ms");
        }
    }

    @Nested
    class Exponential extends LatencyContract {
        Exponential() {
            super(
                    "type = exponential, mean = 10ms, shift = 5ms",
                    t -> exponential(t - 5, 10),
                    "mean = 0ms",
                    "mean = 10",
                    "mean = NaN");
        }
    }

    @Nested
    class Pareto extends LatencyContract {
        Pareto() {
            super(
                    "type = pareto, scale = 2ms, shape = 1.5, shift = 1ms",
                    t -> 1 - Math.pow(2 / (t - 1), 1.5),
                    "shape = 0",
                    "shape = Infinity",
                    "scale = 0s");
        }
    }

    @Nested
    class Weibull extends LatencyContract {
        Weibull() {
            super("type = weibull, scale = 4ms, shape = 0.7", t -> 1 - Math.exp(-Math.pow(t / 4, 0.7)), "shape = -1");
        }
    }

    @Nested
    class Gamma extends LatencyContract {
        Gamma() {
            super(
                    "type = gamma, scale = 3ms, shape = 2.5",
                    GammaDistribution.of(2.5, 3)::cumulativeProbability,
                    "shape = 0");
        }
    }

    @Nested
    class GammaBelowOne extends LatencyContract {
        GammaBelowOne() {
            super("type = gamma, scale = 3ms, shape = 0.4", GammaDistribution.of(0.4, 3)::cumulativeProbability);
        }
    }

    @Nested
    class Lognormal extends LatencyContract {
        Lognormal() {
            super(
                    "type = lognormal, median = 10ms, sigma = 0.8",
                    LogNormalDistribution.of(Math.log(10), 0.8)::cumulativeProbability,
                    "sigma = 0");
        }
    }

    @Nested
    class LognormalByTail extends LatencyContract {
        LognormalByTail() {
            super(
                    "type = lognormal, median = 10ms, p99 = 100ms",
                    LogNormalDistribution.of(Math.log(10), Math.log(10) / 2.3263478740)::cumulativeProbability,
                    "p99 = 9ms");
        }
    }

    @Nested
    class LognormalByMoments extends LatencyContract {
        LognormalByMoments() {
            super(
                    "type = lognormal, mean = 10ms, sd = 10ms",
                    LogNormalDistribution.of(Math.log(10 / Math.sqrt(2)), Math.sqrt(Math.log(2)))
                            ::cumulativeProbability,
                    "sd = 0ms");
        }
    }

    @Nested
    class Mixture extends LatencyContract {
        Mixture() {
            super(
                    "type = mixture, parts = [{ weight = 3, model { type = exponential, mean = 1ms } }, { weight = 1, model { type = constant, time = 9ms } }]",
                    t -> 0.75 * exponential(t, 1) + 0.25 * step(t, 9),
                    "parts = []",
                    "parts = [{ weight = -1, model = constant }]",
                    "parts = [{ weight = 1 }]");
        }
    }

    @Nested
    class Sum extends LatencyContract {
        Sum() {
            super(
                    "type = sum, parts = [{ type = exponential, mean = 3ms }, { type = exponential, mean = 3ms }]",
                    GammaDistribution.of(2, 3)::cumulativeProbability,
                    "parts = []");
        }
    }

    @Nested
    class SumOfRacks extends LatencyContract {
        SumOfRacks() {
            super(
                    "type = sum, parts = [{ type = racks, size = 4, p = 0.5 }, { type = racks, size = 4, p = 0.5 }]",
                    t -> 0.25 * step(t, 2));
        }
    }

    @Nested
    class Groups extends LatencyContract {
        Groups() {
            super(
                    """
                    type = groups, parts = [
                      { share = 0.7, model { type = constant, time = 1ms } }, { share = 0.1, model { type = fixed-count, count = 4 } }
                      { share = 0.2, model { type = constant, time = 3ms } }]""",
                    t -> 0.7 * step(t, 1) + 0.2 * step(t, 3),
                    "parts = [{ share = 0.5, model { type = constant, time = 1ms } }]");
        }

        @Test
        void cutsAreNotMovedByBinaryRounding() {
            assertThat(lost(Fixtures.draws(model(), 0, 1, SERVERS)[0])).containsExactly(28, 29, 30, 31);
        }
    }

    @Nested
    class Racks extends LatencyContract {
        Racks() {
            super(
                    "type = racks, size = 16, p = 0.2, base { type = exponential, mean = 2ms }",
                    t -> 0.8 * exponential(t, 2),
                    "size = 0",
                    "p = 2",
                    "base = 5");
        }

        @Test
        void aRackFailsWhole() {
            assertThat(trials(2000, 1).map(trial -> lost(trial[0]).length).distinct())
                    .containsExactlyInAnyOrder(0, 8, 16, 24, 32, 40);
        }
    }

    @Nested
    class Bursts extends LatencyContract {
        Bursts() {
            super(
                    "type = bursts, p = 0.2, mean-length = 4, base = 2ms",
                    t -> 0.8 * step(t, 2),
                    "mean-length = 0.5",
                    "mean-length = 2, p = 0.9");
        }

        @Test
        void aBurstEndsAtOneOverItsMeanLength() {
            double ends = trials(4000, 1)
                    .map(trial -> trial[0])
                    .flatMapToDouble(times -> IntStream.range(1, SERVERS)
                            .filter(n -> times[n - 1] == NEVER)
                            .mapToDouble(n -> times[n] == NEVER ? 0 : 1))
                    .average()
                    .orElseThrow();
            assertThat(ends).isCloseTo(0.25, within(0.01));
        }
    }

    @Nested
    class Spells extends LatencyContract {
        Spells() {
            super(
                    "type = spells, p = 0.25, mean-rounds = 5, slow { type = constant, time = 50ms }",
                    t -> 0.75 * step(t, 1) + 0.25 * step(t, 50),
                    "mean-rounds = 0",
                    "slow = quick");
        }

        @Test
        void aSpellEndsAtOneOverItsMeanRounds() {
            double ends = trials(3000, 2)
                    .flatMapToDouble(trial -> IntStream.range(0, SERVERS)
                            .filter(n -> trial[0][n] == 50)
                            .mapToDouble(n -> trial[1][n] == 50 ? 0 : 1))
                    .average()
                    .orElseThrow();
            assertThat(ends).isCloseTo(0.2, within(0.01));
        }
    }

    @Nested
    class Measured extends LatencyContract {
        Measured() {
            super(
                    "type = trace, unit = ms, column = time, file = "
                            + Fixtures.quoted(Fixtures.resource("traces/rounds.csv")),
                    t -> DoubleStream.of(1, 2, 3, 4, 5, 7, 8, 9)
                                    .filter(time -> time <= t)
                                    .count()
                            / 8.0,
                    "unit = parsecs",
                    "file = absent.csv");
        }

        @Test
        void recordedRoundsReplayInOrderFromARandomStartAndWrap() {
            LatencyModel replay = Fixtures.latency(
                    "{ type = trace, unit = ms, round-column = round, server-column = host, file = "
                            + Fixtures.quoted(Fixtures.resource("traces/rounds.csv")) + " }",
                    3);
            double[][] recorded = {{1, 2, 3}, {4, 5, NEVER}, {7, 8, 9}};
            Set<Integer> starts = new HashSet<>();
            for (int trial = 0; trial < 20; trial++) {
                double[][] rounds = Fixtures.draws(replay, trial, 5, 3);
                int start = (int) rounds[0][0] / 3;
                starts.add(start);
                IntStream.range(0, 5)
                        .forEach(round -> assertThat(rounds[round]).containsExactly(recorded[(start + round) % 3]));
            }
            assertThat(starts).hasSize(3);
        }
    }

    @Nested
    class Histogram extends LatencyContract {
        Histogram() {
            super(
                    "type = trace, unit = ms, file = " + Fixtures.quoted(Fixtures.resource("traces/small.hgrm")),
                    t -> 0.5 * step(t, 1.5)
                            + 0.4 * Math.min(1, Math.max(0, (t - 1.5) / 2.5))
                            + 0.1 * Math.min(1, Math.max(0, (t - 4) / 16)));
        }
    }
}
