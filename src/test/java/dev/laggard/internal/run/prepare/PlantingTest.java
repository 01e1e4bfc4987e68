package dev.laggard.internal.run.prepare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.laggard.Laggard;
import dev.laggard.Results;
import dev.laggard.RunOptions;
import dev.laggard.Scenario;
import dev.laggard.internal.base.random.Independent;
import dev.laggard.internal.model.latency.MissChance;
import dev.laggard.results.Summary;
import dev.laggard.support.Cli;
import dev.laggard.support.Fixtures;
import dev.laggard.support.Slow;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Planted means against exact ones, and against many plain trials. */
@Slow
class PlantingTest {
    @TempDir
    Path folder;

    private static final Scenario SMALL = Laggard.parse(
            "servers = 8, deadline = 2ms, trials = 1, inputs { type = list, values = [2, -1, 0.5] }, schemes = [bacc, letcc, { type = letcc, label = ordered, order = path }, replication, uncoded]");

    /** Every pattern of eight servers, run as a fixed set. */
    private static final Results EACH = Laggard.run(SMALL.set("latency", "fixed-set")
            .sweep(
                    "latency.stragglers",
                    IntStream.range(0, 256)
                            .mapToObj(bits -> BitSet.valueOf(new long[] {bits}).stream()
                                    .boxed()
                                    .toList())
                            .toList()));

    private static void assertSumOverPatterns(Scenario scenario, IntToDoubleFunction chanceBySize) {
        for (Summary row : Laggard.run(scenario.set("precision", "2%")).summaries()) {
            double exact = IntStream.range(0, 256)
                    .mapToDouble(bits -> chanceBySize.applyAsDouble(Integer.bitCount(bits))
                            * EACH.summary(bits, row.scheme()).mseMean())
                    .sum();
            assertThat(row.figure("mse_planted")).isOne();
            assertThat(row.mseMean()).as(row.scheme()).isCloseTo(exact, withinPercentage(3.5));
        }
    }

    @ParameterizedTest
    @CsvSource({"1, all", "8, all", "1, enough"})
    void thePlantedMeanIsTheSumOverEveryPatternOfStragglers(int patterns, String waitFor) {
        assertSumOverPatterns(
                SMALL.set("latency", "{ type = bernoulli, p = 0.15 }")
                        .set("patterns", patterns)
                        .set("wait-for", waitFor),
                size -> Math.pow(0.15, size) * Math.pow(0.85, 8 - size));
    }

    /** With one straggler no input loses all its copies, and with two only the last can. */
    @ParameterizedTest
    @CsvSource({"1, 8, 1", "2, 28, 1", "2, 28, 5", "4, 70, 1"})
    void underAFixedCountItIsTheMeanOverEverySetOfThatSize(int count, int sets, int patterns) {
        assertSumOverPatterns(
                SMALL.set("latency", "{ type = fixed-count, count = " + count + " }")
                        .set("patterns", patterns),
                size -> size == count ? 1.0 / sets : 0);
    }

    /** An input is lost with p^3, and then costs its square, whose mean is 48. */
    @Test
    void copiesThatCloseEarlyHaveTheErrorOfThoseThatMissTheDeadline() {
        Summary row = Laggard.run(
                        Laggard.parse(
                                "servers = 30, batch = 10, deadline = 50ms, wait-for = enough, precision = 3%, schemes = [replication], function { type = expression, formula = x }, latency { type = exponential, mean = 10ms }"))
                .summary(0, "replication");
        assertThat(row.mseMean()).isCloseTo(48 * Math.exp(-15), withinPercentage(5));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 6})
    void aPlantedTrialComputesEachTaskAndEachTruthOnce(int patterns) {
        AtomicInteger calls = new AtomicInteger();
        Results results = Laggard.run(Laggard.parse(
                        "servers = 16, batch = 4, trials = 1, deadline = 5ms, schemes = [letcc], precision = 0.1%, max-trials = 256, latency { type = fixed-count, count = 2 }")
                .set("patterns", patterns)
                .function(x -> Math.sin(x + 0 * calls.incrementAndGet())));
        assertThat(calls).hasValue(14 + 4 + 256 * (16 + 4));
        assertThat(results.warnings().get(0).contains("patterns = 16")).isEqualTo(patterns == 1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "schemes = [{ type = letcc, order = path }]",
                "schemes = [{ type = bacc, placement = shuffled }]",
                "schemes = [{ type = letcc, placement = interleaved, order = path }], inputs.dimension = 3",
                "schemes = [letcc], latency = null, latency { type = trace, file = t.csv, unit = ms }",
                "schemes = [replication], servers = 9, latency = null, latency { type = sum, parts = [{ type = exponential, mean = 1ms }, { type = gamma, shape = 2, scale = 2ms }] }"
            })
    void thePlantedMeanIsThatOfManyPlainTrials(String settings) {
        Cli cli = new Cli(folder);
        cli.write("t.csv", "1\n2\n3\n4\n50\n");
        Path file = cli.write(
                "s.conf",
                "servers = 16, batch = 4, deadline = 8ms, inputs { low = -3, high = 3 }, latency { type = exponential, mean = 5ms }\n"
                        + settings);
        assertThat(Cli.call("check", file).out()).contains("can be planted");
        assertSameMean(Laggard.load(file));
    }

    @Test
    void aProgramsOwnDistributionIsPlantedToo() {
        Scenario own = Laggard.parse(
                        "servers = 16, batch = 4, deadline = 8ms, inputs { low = -3, high = 3 }, schemes = [letcc]")
                .latency(random -> 1e7 * random.nextDouble());
        assertSameMean(own);
        Path out = folder.resolve("own");
        Results fine =
                Laggard.run(own.set("precision", "4%"), RunOptions.defaults().out(out));
        assertThat(Arrays.stream(Cli.numbers(out, "extra-trials.csv", "weight"))
                        .max()
                        .orElseThrow())
                .isCloseTo(1 / 0.3, within(1e-12));
        assertThat(fine.warnings()).singleElement().asString().contains("estimated to 0.2%");
    }

    private static void assertSameMean(Scenario scenario) {
        Summary plain = Laggard.run(scenario.set("trials", 60_000)).summaries().get(0);
        Summary planted = Laggard.run(scenario.set("trials", 1).set("precision", "4%"))
                .summaries()
                .get(0);
        double margin = Math.hypot(plain.mseCiHigh() - plain.mseCiLow(), planted.mseCiHigh() - planted.mseCiLow()) / 2;
        assertThat(margin).isLessThan(0.08 * plain.mseMean());
        assertThat(planted.mseMean()).isCloseTo(plain.mseMean(), within(1.6 * margin));
    }

    /** Replication's is exact, and the others are the oracle's, from millions of trials. */
    @ParameterizedTest
    @CsvSource({
        "replication, 256, bernoulli, p, 0.1, 7.448e-12",
        "bacc, 1024, bernoulli, p, 0.1, 5.88e-3",
        "letcc, 256, bernoulli, p, 0.1, 0.229",
        "letcc, 1024, fixed-count, count, 2, 5.10e-8",
        "letcc, 4096, fixed-count, count, 2, 9.35e-13"
    })
    void aMeanThatPlainTrialsMissIsFound(
            String scheme, int servers, String model, String name, String value, double truth) {
        Summary row = Laggard.run(Laggard.parse("precision = 10%, deadline = 5ms, latency = " + model)
                        .set("latency." + name, value)
                        .set("servers", servers)
                        .set("schemes", List.of(scheme)))
                .summaries()
                .get(0);
        assertThat(row.mseSettled()).isTrue();
        assertThat(row.mseMean()).isCloseTo(truth, withinPercentage(16));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{ type = uniform, low = 1ms, high = 9ms, shift = 1ms }",
                        "{ type = exponential, mean = 3ms, shift = 2ms }",
                "{ type = pareto, scale = 2ms, shape = 1.5, shift = 1ms }",
                        "{ type = weibull, scale = 5ms, shape = 2, shift = 1ms }",
                "{ type = gamma, scale = 2ms, shape = 2.5, shift = 1ms }",
                        "{ type = lognormal, median = 4ms, sigma = 0.7, shift = 1ms }",
                "{ type = mixture, parts = [{ weight = 1, model { type = constant, time = 8ms } }, { weight = 3, model { type = bernoulli, p = 0.2 } }] }"
            })
    void eachClosedFormOfTheMissChanceMatchesItsDraws(String latency) {
        Independent model = Independent.find(Fixtures.latency(latency, 1)).orElseThrow();
        double drawn = new MissChance(new Independent(model.draws(), Optional.empty()), 8_000_000, 1).close();
        assertThat(model.tail()).isPresent();
        assertThat(new MissChance(model, 8_000_000, 1).close()).isCloseTo(drawn, withinPercentage(0.7));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "rounds = 2 | several rounds",
                "wait-for = 20 | wait-for",
                "deadline = 1ms | over half",
                "schemes = [{ type = lagrange, degree = 2 }] | listed beforehand",
                "schemes = [{ type = hedged, after = 1ms }] | listed beforehand",
                "latency = null, latency { type = racks, size = 4, p = 0.1 } | alike and independently",
                "latency = null, latency { type = fixed-count, count = 13 } | over half",
                "latency = null, latency { type = fixed-count, count = 1, time = 21ms } | over half",
                "latency = null, latency { type = fixed-count, count = 0 } | no task misses",
                "latency = null, latency { type = constant, time = 1ms } | no task misses",
                "latency = null, latency { type = sum, parts = [{ type = exponential, mean = 2ms }] } | too few to estimate"
            })
    void checkSaysWhyAMeanCannotBePlanted(String settings, String reason) {
        assertThat(Cli.call("check", new Cli(folder).write("s.conf", Cli.BASIC + settings))
                        .out())
                .contains("cannot be planted", reason)
                .doesNotContain("can be planted");
    }
}
