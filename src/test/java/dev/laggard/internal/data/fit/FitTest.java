package dev.laggard.internal.data.fit;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import dev.laggard.Laggard;
import dev.laggard.Results;
import dev.laggard.internal.data.trace.Samples;
import dev.laggard.support.Cli;
import dev.laggard.support.Fixtures;
import dev.laggard.support.Slow;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@Slow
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
        assertThat(outcome.err()).doesNotContain("Nothing fits well", "spike");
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

    private Cli.Outcome fitText(String text, Object... flags) {
        return passingCheck(Cli.call("fit", new Cli(folder).write("t.csv", text), "--unit", "ms", flags));
    }

    private static double misses(Cli.Outcome fitted, double deadline) {
        double[] times = Fixtures.draws(
                Fixtures.plan("servers = 4, deadline = 1s\n" + fitted.out())
                        .point(0)
                        .latency(),
                0,
                1,
                40_000)[0];
        return Arrays.stream(times).filter(time -> time > deadline).count() / 40_000.0;
    }

    @ParameterizedTest
    @ValueSource(strings = {"1 2", "5 5 5 5 9 9 9 1000 1000", "0 0 0 0 0 0 1"})
    void twoOrThreeDistinctTimesGiveTheTrace(String times) {
        assertThat(fitText(times.replace(' ', '\n')).out()).startsWith("latency { type = trace");
    }

    @Test
    void theTraceBlockCarriesEveryFlagAsText() {
        Cli.Outcome fitted = fitText(
                "label,status,a,b,n\n\"${x}, }\",200,1,3,3\n\"${x}, }\",500,1,2,1\n\"${x}, }\",204,1,9,4\nc,200,1,99,50\n",
                "--where",
                "label=${x}, }",
                "--succeeded",
                "status=200,204",
                "--column=b",
                "--start-column=a",
                "--count-column=n");
        assertThat(misses(fitted, 5)).isCloseTo(5 / 8.0, within(0.01));
    }

    @Test
    void adviceNamesFlagsAndNotSettings() {
        assertThat(fitText("label,status,t\na,200,1\nb,500,2\n", "--column=t").err())
                .contains("Set --where label=...", "set --succeeded status=...", "set --failed keep");
    }

    @Test
    void theLostShareStaysInTheBlock() {
        Random random = new Random(1);
        String text = IntStream.range(0, 4000)
                .mapToObj(i -> i % 5 == 0 ? "500,0.1\n" : "200," + 10 * random.nextExponential() + "\n")
                .collect(joining("", "status,t\n", ""));
        Cli.Outcome fitted = fitText(text, "--succeeded=status=200");
        assertThat(misses(fitted, 1e9)).isCloseTo(0.2, within(0.01));
        assertThat(misses(fitted, 10)).isCloseTo(0.2 + 0.8 / Math.E, within(0.02));
        assertThat(misses(fitText(text, "--succeeded=status=200", "--failed=skip"), 1e9))
                .isZero();
    }

    @Test
    void percentilesAreFittedAsSuch() {
        String text = DoubleStream.of(0.1, 0.5, 0.75, 0.9, 0.99)
                .mapToObj(share -> share + "," + -10 * Math.log(1 - share) + "\n")
                .collect(joining("", "quantile,t\n", ""));
        assertThat(amount(ConfigFactory.parseString(fitText(text).out()), "latency.mean"))
                .isCloseTo(10, withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource({"0, 1000", "0, 25", "0.01, 1000"})
    void aSpikeIsFoundWhetherOrNotItJitters(double jitter, double timeout) {
        Random random = new Random(1);
        Cli.Outcome fitted = fitText(IntStream.range(0, 3000)
                .mapToDouble(i -> i % 10 == 0 ? timeout : 10 * random.nextExponential())
                .mapToObj(time -> (time < timeout ? time : timeout * (1 + jitter * random.nextDouble())) + "\n")
                .collect(joining()));
        assertThat(fitted.err()).contains("spike at " + (int) timeout);
        assertThat(misses(fitted, 20)).isCloseTo(0.1 + 0.9 * Math.exp(-2), within(0.02));
    }

    @Property(seed = "1", tries = 25)
    void spikesTiesZerosAndHugeRangesGiveABlockThatLoads(@ForAll long seed) {
        Random random = new Random(seed);
        double scale = Math.pow(10, random.nextDouble(2, 12));
        double width = Math.pow(10, random.nextDouble(-3, 0.7));
        double step = random.nextBoolean() ? 1 : scale / 4;
        double[] nanos = DoubleStream.generate(() -> switch (random.nextInt(8)) {
                    case 0 -> seed % 2 == 0 ? 0 : scale;
                    case 1 -> seed % 3 == 0 ? 100 * scale : scale;
                    default -> Math.rint(scale * Math.exp(width * random.nextGaussian()) / step) * step;
                })
                .limit(random.nextInt(20, 300))
                .toArray();
        Observed whole = Observed.of(new Samples(nanos, new double[0]));
        Observed sample =
                Spike.find(whole).map(spike -> whole.censoredAt(spike.time())).orElse(whole);
        List<Fit> fits = Fit.ranked(sample);
        assertThat(fits.isEmpty()).isEqualTo(sample.times().length == 2 || sample.times().length == 3);
        fits.forEach(fit -> assertThat(Fixtures.draws(Fixtures.latency(fit.law().settings(), 9), 0, 1, 9)[0])
                .doesNotContain(Double.NaN));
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
