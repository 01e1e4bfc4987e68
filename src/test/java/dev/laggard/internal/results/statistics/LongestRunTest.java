package dev.laggard.internal.results.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import dev.laggard.Laggard;
import dev.laggard.RunOptions;
import dev.laggard.support.Fixtures;
import dev.laggard.support.Slow;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Slow
class LongestRunTest {
    /** The oracle's recursion on the length of the run in hand, in which nothing is subtracted. */
    private static double slowAtMost(int servers, double p, int length) {
        double[] ending = new double[length + 1];
        ending[0] = 1;
        for (int n = 0; n < servers; n++) {
            double total = Arrays.stream(ending).sum();
            for (int run = length; run > 0; run--) {
                ending[run] = ending[run - 1] * p;
            }
            ending[0] = total * (1 - p);
        }
        return Arrays.stream(ending).sum();
    }

    @Test
    void lawMatchesTheOracle() {
        for (Config law : ConfigFactory.parseFile(
                        Fixtures.resource("oracle/vectors.json").toFile())
                .getConfigList("longest-run")) {
            List<Double> cdf = law.getDoubleList("cdf");
            for (int length = 0; length < cdf.size(); length++) {
                double found = new LongestRun(law.getInt("servers"), law.getDouble("p")).atMost(length);
                assertThat(found)
                        .isCloseTo(cdf.get(length), within(1e-12))
                        .isCloseTo(cdf.get(length), withinPercentage(1e-8));
            }
        }
    }

    @Property(seed = "1", tries = 600)
    void lawMatchesTheRecursion(
            @ForAll @IntRange(min = 1, max = 1500) int servers,
            @ForAll @IntRange(min = 0, max = 100) int percent,
            @ForAll @IntRange(min = 0, max = 60) int length) {
        assertThat(new LongestRun(servers, percent / 100.0).atMost(length))
                .isCloseTo(slowAtMost(servers, percent / 100.0, length), within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-7, 0.1, 0.5, 0.999, 0.99999})
    void probabilitiesForAMillionServersAddUpToOne(double p) {
        LongestRun law = new LongestRun(1_000_000, p);
        assertThat(IntStream.rangeClosed(0, 1_000_000)
                        .mapToDouble(law::probability)
                        .sum())
                .isCloseTo(1, within(1e-8));
    }

    @Test
    void lemmaOneIsNearTheExactMomentsAtAMillionServers() {
        LongestRun law = new LongestRun(1_000_000, 0.5);
        double mean = IntStream.range(0, 200)
                .mapToDouble(length -> length * law.probability(length))
                .sum();
        double variance = IntStream.range(0, 200)
                .mapToDouble(length -> Math.pow(length - mean, 2) * law.probability(length))
                .sum();
        assertThat(law.approximateMean()).isCloseTo(mean, within(1e-3));
        assertThat(law.approximateVariance()).isCloseTo(variance, within(1e-3));
        assertThat(law.atMost(19)).isCloseTo(slowAtMost(1_000_000, 0.5, 19), within(1e-11));
    }

    @Test
    void simulatedRunsPassAChiSquaredTest() {
        int trials = 20_000;
        double[] seen = new double[9];
        Laggard.run(
                Laggard.parse(
                                "servers = 200, batch = 2, schemes = [bacc], deadline = 5ms, latency { type = bernoulli, p = 0.3 }")
                        .set("trials", trials),
                RunOptions.defaults().onRound(round -> seen[Math.max(0, Math.min(8, round.longestRun() - 2))]++));
        LongestRun law = new LongestRun(200, 0.3);
        double statistic = 0;
        for (int cell = 0; cell < seen.length; cell++) {
            double expected =
                    trials * ((cell == 8 ? 1 : law.atMost(cell + 2)) - (cell == 0 ? 0 : law.atMost(cell + 1)));
            statistic += Math.pow(seen[cell] - expected, 2) / expected;
        }
        assertThat(ChiSquaredDistribution.of(8).survivalProbability(statistic)).isGreaterThan(0.01);
    }
}
