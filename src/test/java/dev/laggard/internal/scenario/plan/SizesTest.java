package dev.laggard.internal.scenario.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.laggard.support.Cli;
import dev.laggard.support.Fixtures;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Formulas in N and K, wherever a number or a duration goes. */
class SizesTest {
    private static final String BASE = "servers = 100, deadline = 1s, latency { type = constant, time = 1ms }\n";

    @TempDir
    Path folder;

    private static Point point(String settings) {
        return Fixtures.plan(BASE + settings).point(0);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "batch = \"N / 8\" | 100 | 13",
                "batch = \"0.07 N\" | 100 | 7",
                "batch = \"1 + 0.07 N - 7\" | 100 | 1",
                "batch = N | 100 | 100",
                "servers = \"K + 1\" | 21 | 20",
                "servers = \"2^10\", batch = \"sqrt N\" | 1024 | 32",
                "servers = \"K^2\", inputs { type = list, values = [1, 2, 3] } | 9 | 3",
                "servers = \"K + 1\", inputs { high = N, low = \"-K\" } | 21 | 20",
            })
    void eitherSizeMayFollowTheOtherAndIsRoundedUp(String settings, int servers, int batch) {
        assertThat(point(settings)).returns(servers, Point::servers).returns(batch, Point::batch);
    }

    @ParameterizedTest
    @CsvSource({
        "200 / K ms, 10000000",
        "200/Kms, 10000000",
        "1 + 1 / (3 N) s, 1003333333",
        "K us, 20000",
        "log10(N)m, 120000000000"
    })
    void aDurationsUnitComesLastAndCoversTheWholeFormula(String formula, long nanos) {
        assertThat(point("deadline = \"" + formula + "\"").timing().deadline()).isEqualTo(nanos);
    }

    @Test
    void formulasReachNestedPartsAndGiveTheBytesOfTheirValues() {
        String scenario = """
                servers = 25, trials = 20, batch = %s, deadline = %s, seed = %s, target-mse = %s
                inputs { dimension = %s }, schemes = [{ type = hedged, after = %s }, { type = lagrange, degree = %s }]
                latency { type = sum, parts = [{ type = fixed-count, count = %s }, { type = racks, size = %s, p = %s, base = %s }] }
                """;
        Cli cli = new Cli(folder);
        Object[] formulas = Stream.of(
                        "N / 8",
                        "N ms",
                        "N K",
                        "1 / K",
                        "K / 2",
                        "K ms",
                        "K - 1",
                        "sqrt(N)",
                        "log N",
                        "1 / N",
                        "K / 2 ms")
                .map(formula -> "\"" + formula + "\"")
                .toArray();
        Cli.assertSameCsv(
                cli.run(scenario.formatted(formulas)),
                cli.run(scenario.formatted(4, "25ms", 100, 0.25, 2, "4ms", 3, 5, 4, 0.04, "2ms")));
    }

    @Test
    void checkShowsWhatEachComesTo() {
        Path scenario = new Cli(folder).write("s.conf", BASE + """
                batch = "N / 8", latency.time = "200 / K ms", wait-for = "N - 1", sweep.servers = [16, 20]
                schemes = [{ type = bacc, alpha = "1 - i" }]
                """);
        assertThat(Cli.call("check", scenario).out())
                .contains(
                        "# \"batch\" comes to 2 at N = 16; 3 at N = 20\n",
                        "# \"latency.time\" comes to 100ms at K = 2; 66.66667ms at K = 3\n",
                        "# \"wait-for\" comes to 15 at N = 16; 19 at N = 20\n",
                        "# \"schemes.bacc.alpha\" comes to [0, 1] at K = 2; [-1, 0, 1] at K = 3\n");
    }

    @Test
    void aNumberOfThousandsGetsAWarning() {
        assertThat(Cli.call("check", new Cli(folder).write("s.conf", BASE + "servers = 2K"))
                        .err())
                .contains("is read as 2 * K", "not as thousands");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "servers = \"K + 1\", batch = \"N / 2\" | circle of formulas: batch = \"N / 2\" and servers = \"K + 1\"",
                "servers = \"N + 1\" | \"servers\" depends on itself",
                "inputs { type = list, values = [1, K] } | which is a circle. Add batch = 2",
                "batch = \"N - 16\", sweep.servers = [32, 16] | \"N - 16\" comes to 0 at N = 16. This is at sweep point 1",
                "latency = bernoulli, latency.p = \"8 / N\", latency.type = bernoulli, servers = 4 | \"8 / N\" comes to 2 at N = 4",
                "deadline = \"10 - K ms\" | \"deadline\" cannot be negative",
                "deadline = \"1 / (K - 20) ms\" | is Infinity at K = 20",
                "deadline = \"200ms / K\" | A formula has its unit last",
                "deadline = \"200 / K\" | A formula has its unit last",
                "deadline = \"1s + K ms\" | one unit, last",
                "servers = \"K^6\" | past the limit",
                "servers = \"K^60\" | too large",
                "batch = 2.5 | must be a whole number",
                "trials = \"10 N\" | \"trials\" is the same at every point",
            })
    void aBadFormulaIsRefusedWithItsPlaceAndCause(String settings, String cause) {
        assertThat(new Cli(folder).refusal(BASE + settings)).contains("mine.conf:2:", cause);
    }
}
