package dev.laggard.internal.base.config;

import static org.assertj.core.api.Assertions.assertThat;

import dev.laggard.internal.scenario.plan.Plan;
import dev.laggard.support.Cli;
import dev.laggard.support.Fixtures;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PercentagesTest {
    private static final String LOSSES = Cli.BASIC + "latency = null\nlatency { type = bernoulli, p = 0.5 }\n";

    private static List<String> cells(String scenario) {
        try (Plan plan = Fixtures.plan(scenario)) {
            return IntStream.range(0, plan.points())
                    .mapToObj(point -> plan.cells().apply(point).get(0))
                    .toList();
        }
    }

    @Property(seed = "1")
    void aPercentageIsItsDecimalToTheLastBit(@ForAll @IntRange(max = 99_999) int digits) {
        assertThat(Percentages.parse(String.format(Locale.ROOT, "%d.%03d%%", digits / 1000, digits % 1000)))
                .hasValue(Double.parseDouble(String.format(Locale.ROOT, "0.%05d", digits)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.5", " 5 ", "%", "5%%", "5 % 2", "N%", "1,5%", "1e999%", "1e-99999999999%"})
    void otherTextIsNoPercentage(String text) {
        assertThat(Percentages.parse(text)).isEmpty();
        assertThat(Percentages.plain(text)).isEqualTo(text);
    }

    @Test
    void percentagesGiveTheSameBytesAsTheirDecimals(@TempDir Path folder) {
        String scenario = """
                servers = 24, batch = 5, trials = 10, deadline = 20ms, target-mse = 1
                latency { type = groups, parts = [
                  { share = 70%, model { type = racks, size = 2, p = 0 } },
                  { share = 30%, model { type = mixture, parts = [
                    { weight = 99.9%, model { type = bursts, p = 12.5 %, mean-length = 2 } },
                    { weight = 0.1%, model { type = bernoulli, p = 100% } } ] } } ] }
                sweep."latency.parts.0.model.p" = [10%, 0.7%]
                """;
        String decimals = scenario.replace("70%", "0.7")
                .replace("30%", "0.3")
                .replace("99.9%", "0.999")
                .replace("12.5 %", "0.125")
                .replace("0.1%", "0.001")
                .replace("100%", "1")
                .replace("10%", "0.1")
                .replace("0.7%", "0.007");
        Cli cli = new Cli(folder);
        Path results = cli.run(scenario, "--set", "target-probability=50%");
        Cli.assertSameCsv(results, cli.run(decimals, "--set", "target-probability=0.5"));
        Cli.Outcome resumed = cli.attempt(decimals, results, "--set", "target-probability=0.5", "--resume");
        assertThat(resumed.code()).as(resumed.err()).isZero();
    }

    @Test
    void sweptPercentagesAreStoredAsNumbers() {
        assertThat(cells(LOSSES + "sweep.latency.p { from = 0%, to = 30%, step = 10% }"))
                .containsExactly("0", "0.1", "0.2", "0.3");
        assertThat(cells(LOSSES + "sweep.latency.p { from = 0.1%, to = 1, times = 10 }"))
                .containsExactly("0.001", "0.01", "0.1", "1");
        assertThat(
                        cells(
                                LOSSES
                                        + "sweep.latency = [{ type = mixture, parts = [{ weight = 5%, model { type = bernoulli, p = 10% } }] }]"))
                .singleElement()
                .asString()
                .contains("\"p\":0.1", "\"weight\":0.05");
    }

    @Test
    void aSweptNameThatLooksLikeAPercentageStaysAName(@TempDir Path folder) {
        Path table = new Cli(folder).write("inputs.csv", "a,50%,99%\n" + "1,2,3\n".repeat(5));
        assertThat(cells(LOSSES + "inputs { type = csv, header = true, file = " + Fixtures.quoted(table)
                        + " }\nsweep.inputs.columns = [[50%], [99%]]"))
                .containsExactly("[\"50%\"]", "[\"99%\"]");
    }

    @Test
    void aPluginsNumberMayBeAPercentage() {
        Section settings =
                new Section(Hocon.text("p = 5%, ps = [1%, 0.5]", "test").root(), List.of(), Surroundings.NONE);
        assertThat(settings.number("p")).isEqualTo(0.05);
        assertThat(settings.numbers("ps")).containsExactly(0.01, 0.5);
    }

    @Test
    void theSignBetweenTwoValuesIsStillTheRemainder() {
        try (Plan plan = Fixtures.plan(LOSSES + "batch = \"N%7\", servers = \"100%38\"")) {
            assertThat(plan.point(0).servers()).isEqualTo(24);
            assertThat(plan.point(0).batch()).isEqualTo(3);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "latency.p = 150% | from 0 to 1, and is 1.5",
                "latency.p = 10 | Did you mean 10%?",
                "servers = 2400% | A percentage can only stand alone",
                "wait-for = 90% | 0.9 * N",
                "sweep.wait-for { from = 50%, to = 100%, step = 25% } | 0.9 * N",
                "deadline = 50% | must be a duration",
                "target-mse = 1% | cannot be a percentage",
                "inputs { type = normal, sd = 10% } | cannot be a percentage"
            })
    void whatIsNoShareTakesNoPercentage(String setting, String cause, @TempDir Path folder) {
        assertThat(new Cli(folder).refusal(LOSSES + setting)).contains(cause);
    }
}
