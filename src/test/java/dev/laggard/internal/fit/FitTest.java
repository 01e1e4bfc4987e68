package dev.laggard.internal.fit;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import dev.laggard.Laggard;
import dev.laggard.Results;
import dev.laggard.support.Cli;
import dev.laggard.support.Fixtures;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FitTest {
    @TempDir
    Path folder;

    private Cli.Outcome fit(String model, boolean censored) {
        double[] times = Fixtures.draws(Fixtures.latency("{" + model + "}", 1), 0, 1, 20_000)[0];
        double timeout = censored ? Arrays.stream(times).sorted().toArray()[18_000] : Double.POSITIVE_INFINITY;
        Path trace = new Cli(folder)
                .write(
                        "t.txt",
                        Arrays.stream(times)
                                .mapToObj(time -> Double.toString(Math.min(time, timeout)))
                                .collect(joining("\n")));
        return passingCheck(Cli.call(
                "fit", trace, "--unit", "ms", censored ? new Object[] {"--timeout", timeout + "ms"} : new Object[0]));
    }

    private Cli.Outcome passingCheck(Cli.Outcome fitted) {
        assertThat(fitted.code()).as(fitted.err()).isZero();
        Cli.Outcome checked =
                Cli.call("check", new Cli(folder).write("fitted.conf", "servers = 4, deadline = 1s\n" + fitted.out()));
        assertThat(checked.code()).as(checked.err()).isZero();
        return fitted;
    }

    private static double amount(Config model, String name) {
        return model.getString(name).endsWith("s") ? model.getDuration(name).toNanos() / 1e6 : model.getDouble(name);
    }

    static Stream<Arguments> families() {
        return Stream.of(
                        "type = exponential, mean = 10ms",
                        "type = exponential, mean = 10ms, shift = 10ms",
                        "type = lognormal, median = 20ms, sigma = 0.6",
                        "type = lognormal, median = 5ms, sigma = 1, shift = 30ms",
                        "type = gamma, scale = 3ms, shape = 2.5",
                        "type = gamma, scale = 3ms, shape = 0.6, shift = 2ms",
                        "type = weibull, scale = 8ms, shape = 0.7",
                        "type = weibull, scale = 2s, shape = 1.8, shift = 1s",
                        "type = pareto, scale = 4ms, shape = 1.5",
                        "type = uniform, low = 5ms, high = 9ms")
                .flatMap(model -> Stream.of(Arguments.of(model, false), Arguments.of(model, true)));
    }

    @ParameterizedTest
    @MethodSource("families")
    void eachFamilyIsRecoveredWithinFivePercent(String model, boolean censored) {
        Cli.Outcome outcome = fit(model, censored);
        Config wanted = ConfigFactory.parseString(model);
        Config found = ConfigFactory.parseString(outcome.out()).getConfig("latency");
        assertThat(found.getString("type")).as(outcome.err()).isEqualTo(wanted.getString("type"));
        assertThat(found.root().keySet()).isEqualTo(wanted.root().keySet());
        wanted.withoutPath("type")
                .root()
                .keySet()
                .forEach(name ->
                        assertThat(amount(found, name)).as(name).isCloseTo(amount(wanted, name), withinPercentage(5)));
        assertThat(outcome.err()).doesNotContain("Nothing fits well");
    }

    @ParameterizedTest
    @ValueSource(strings = {"type = lognormal, sigma = 0.2, median", "type = exponential, mean = 2ms, shift"})
    void twoSeparateHumpsGiveTheMixture(String hump) {
        Cli.Outcome outcome = fit(
                "type = mixture, parts = [{ weight = 0.8, model { %s = 10ms } }, { weight = 0.2, model { %s = 100ms } }]"
                        .formatted(hump, hump),
                false);
        assertThat(ConfigFactory.parseString(outcome.out())
                        .getConfigList("latency.parts")
                        .get(0)
                        .getDouble("weight"))
                .isCloseTo(0.8, within(0.01));
        assertThat(outcome.err()).contains("p99.9", "(the data)").doesNotContain("Nothing fits well");
    }

    @Test
    void whenNothingFitsItSaysSoAndOffersTheTrace() {
        String humps = IntStream.of(1, 10, 100, 1000)
                .mapToObj("{ weight = 1, model { type = lognormal, sigma = 0.05, median = %dms } }"::formatted)
                .collect(joining(", "));
        String advice = fit("type = mixture, parts = [" + humps + "]", false).err();
        assertThat(advice).contains("Nothing fits well");
        passingCheck(new Cli.Outcome(0, advice.substring(advice.indexOf("latency {")), ""));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "5",
                "5 5 5",
                "0",
                "0 0 1",
                "1 2",
                "0 0 0 1 1 2 9000000",
                "1e-7 2e-7 3e-7",
                "1 1 1 2 2 3 3 3 4 5 6 7 8 9 10 11 12 1e9"
            })
    void oddSamplesStillGiveABlockThatPassesCheck(String times) {
        assertThat(passingCheck(Cli.call(
                                "fit", new Cli(folder).write("t.txt", times.replace(' ', '\n')), "--unit", "ms"))
                        .out())
                .contains("latency {");
    }

    @ParameterizedTest
    @CsvSource({
        "azure-vm-noise-postgres-ms.csv, value, ms, 2.331", "jmeter-filewithtransactions.csv, elapsed, ms, 1142",
        "hdrhistogram-example1.hgrm, Value, ms, 11.167", "llmperf-replicate_70b.json, end_to_end_latency_s, s, 12371",
    })
    void aRealTracesFitHasAboutItsMedian(String name, String column, String unit, double median) {
        String block = passingCheck(
                        Cli.call("fit", Fixtures.publicData("latency/" + name), "--column", column, "--unit", unit))
                .out();
        Results results = Laggard.run(Laggard.parse("servers = 200\n" + block).set("deadline", median + "ms"));
        assertThat(results.summary(0, "bacc").stragglerRate()).isCloseTo(0.5, within(0.07));
    }
}
