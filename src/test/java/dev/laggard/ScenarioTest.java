package dev.laggard;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import dev.laggard.support.Cli;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioTest {
    @TempDir
    Path folder;

    private Config resolved(String scenario, Object... flags) {
        Cli.Outcome outcome = Cli.call("check", new Cli(folder).write("mine.conf", scenario), flags);
        assertThat(outcome.code()).as(outcome.err()).isZero();
        return ConfigFactory.parseString(outcome.out());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "latency.meen = 5ms | unknown setting \"latency.meen\". Did you mean \"latency.mean\"?",
                "sevrers = 5 | Did you mean \"servers\"?",
                "deadline = 33 | \"deadline\" needs a unit, as in 33ms",
                "deadline = 0s | at least 1ns",
                "inputs.low = NaN | \"inputs.low\" must be a finite number",
                "servers = 2.5 | whole number",
                "servers = [4, 8] | put the list in sweep",
                "servers = 10000001 | \"servers\" is 10000001, past the limit of 10,000,000",
                "batch = 1e12 | \"batch\" is 1e12, past the limit of 100,000",
                "servers = 9000000, inputs.dimension = 5000 | JAVA_OPTS=-Xmx",
                "inputs { type = regression, dimension = 1000 }, train { model = linear, step = 0.001, test = 190000 } | \"train.test\" makes this job need a heap",
                "rounds = 2000000000, interval = 1h | \"rounds\"",
                "latency.type = exponental | Did you mean \"exponential\"?",
                "schemes = [bacc, bacc] | two with the label \"bacc\"",
                "schemes = [{ type = letcc, lambda-dec = \"M^2\" }] | \"schemes.letcc.lambda-dec\" must be a formula in N and K",
                "schemes = [{ type = letcc, lambda-enc = \"K - N\" }] | must be at least 0",
                "schemes = [{ type = uncoded, order = path }] | unknown setting \"schemes.uncoded.order\"",
                "schemes = [{ type = bacc, beta = chebyshev3 }] | Did you mean",
                "schemes = [{ type = hedged, after = 1ms }], sweep.servers = [8, 4] | sweep point 1: servers = 4",
                "function { type = expression, formula = \"sin(x\" } | formula in x",
                "function { type = expression, formula = \"x +\" } | formula in x",
                "inputs { type = list, values = [1, 2] }, batch = 3 | Remove batch",
                "wait-for = 25 | from 1 to the 24 servers",
                "wait-for = enuf | all, enough",
                "interval = 0ms | at least 1ns",
                "sweep.trials = [1, 2] | cannot be swept",
                "sweep.schemes = [[bacc]] | cannot be swept",
                "sweep.servers = [] | one or more values",
                "sweep { latency = [{ type = constant, time = 1ms }], latency.mean = [1ms] } | overlap",
                "sweep { latency.mean = [1ms], latency = [{ type = constant, time = 1ms }] } | overlap",
                "sweep.schemes.smooth.lambda-dec = [0] | names no scheme",
                "include url(\"http://127.0.0.1:9/x.conf\") | include url(...) is refused",
                "include \"http://127.0.0.1:9/x.conf\" | is refused",
                "include classpath(\"reference.conf\") | is refused",
                "include \"absent.conf\" | no such file",
                "include \"mine.conf\" | includes itself",
                "seed = ${nowhere} | nowhere",
                "seed = 1 } | brace",
            })
    void badInputNamesItsLineAndCause(String line, String message) {
        assertThat(new Cli(folder).refusal(Cli.BASIC + line)).contains("mine.conf:3: ", message);
    }

    @Test
    void requiredSettingsAreNamed() {
        assertThat(new Cli(folder).refusal("servers = 4, deadline = 1ms"))
                .contains("mine.conf: \"latency\" is required");
    }

    @Test
    void whatIsPastALimitIsRefused() {
        Cli cli = new Cli(folder);
        String values =
                IntStream.rangeClosed(1, 400).mapToObj(Integer::toString).collect(joining(",", "[", "]"));
        assertThat(cli.refusal(Cli.BASIC + "sweep { seed = " + values + ", servers = " + values + " }"))
                .contains("\"sweep\"", "100,000");
        assertThat(cli.refusal(Cli.BASIC + "latency = " + "{ type = sum, parts = [".repeat(5000)))
                .contains("\"latency\"", "64 deep");
        assertThat(cli.refusal(Cli.BASIC + "a.".repeat(20_000) + "b = 1")).contains("64 deep");
        assertThat(cli.refusal(Cli.BASIC + "#".repeat(17 << 20))).contains("16 MB");
        String doubling = IntStream.range(0, 40)
                .mapToObj(i -> "a%d = ${a%d} ${a%d}".formatted(i + 1, i, i))
                .collect(joining("\n"));
        assertThat(cli.refusal(Cli.BASIC + "a0 = [1]\n" + doubling)).contains("mine.conf:", "substitutions");
        assertThat(cli.refusal(Cli.BASIC + "a = [1]\n" + "a = ${a} ${a}\n".repeat(40)))
                .contains("mine.conf:4", "substitutions");
    }

    @Test
    void badFlagsAreRefused() {
        Cli cli = new Cli(folder);
        assertThat(cli.refusal(Cli.BASIC, "--set", "servers")).contains("path=value");
        assertThat(cli.refusal(Cli.BASIC, "--set", "latency.meen=1ms"))
                .startsWith("--set latency.meen: unknown setting");
        assertThat(cli.refusal(Cli.BASIC, "--threads", 0)).contains("--threads");
        assertThat(cli.refusal(Cli.BASIC, "--estimate")).contains("--estimates");
        assertThat(cli.refusal(Cli.BASIC, "--resume")).contains("no results to resume");
        assertThat(cli.refusal(Cli.BASIC, "--join", "nonsense")).contains("HOST:PORT");
        assertThat(cli.refusal(Cli.BASIC, "--config", cli.write("c.conf", "laggard.thread = 1")))
                .contains("c.conf:1:", "laggard.threads");
    }

    @Test
    void theFileComesFirstThenSetThenTheSweep() {
        Config scenario = resolved(
                Cli.BASIC + "sweep { servers = [8, 16], seed = [1, 2] }",
                "--set",
                "servers=50",
                "--set",
                "latency={ type = pareto, scale = 1ms, shape = 2 }",
                "--set",
                "latency.shape=3",
                "--set",
                "inputs.low=0",
                "--set",
                "schemes.letcc.lambda-dec=N^-6");
        assertThat(scenario.getConfig("sweep").root().keySet()).containsExactly("seed");
        assertThat(scenario.getInt("servers")).isEqualTo(50);
        assertThat(scenario.getConfig("latency").root().unwrapped())
                .isEqualTo(Map.of("type", "pareto", "scale", "1ms", "shape", 3, "shift", "0ms"));
        assertThat(scenario.getConfig("inputs").root().unwrapped())
                .isEqualTo(Map.of("type", "uniform", "low", 0, "high", 12, "dimension", 1));
        assertThat(scenario.getConfigList("schemes").get(1).getString("lambda-dec"))
                .isEqualTo("N^-6");
    }

    @Test
    void defaultsBelongToTheTypeThatIsChosen() {
        assertThat(resolved(Cli.BASIC, "--set", "inputs.type=normal")
                        .getConfig("inputs")
                        .root()
                        .keySet())
                .containsOnly("type", "mean", "sd", "dimension");
        Cli cli = new Cli(folder);
        Path results = cli.run(
                Cli.BASIC + "sweep { inputs.type = [uniform, normal], schemes.letcc.type = [letcc, replication] }");
        Cli.assertSameCsv(cli.run(results.resolve("scenario.conf")), results);
    }

    @Test
    void axesSortByPathAndTheLastVariesFastest() {
        Path results = new Cli(folder).run("""
                trials = 1, schemes = [bacc], servers = 4
                sweep { latency = [{ type = constant, time = 1ms }], "inputs.low" = [-1], seed = [7, 3], deadline = [1s, 500us] }
                """);
        assertThat(Cli.rows(results, "trials.csv"))
                .extracting(row -> String.join(" ", List.copyOf(row.values()).subList(0, 5)))
                .containsExactly(
                        "0 1000 -1 {\"type\":\"constant\",\"time\":\"1ms\"} 7",
                                "1 1000 -1 {\"type\":\"constant\",\"time\":\"1ms\"} 3",
                        "2 0.5 -1 {\"type\":\"constant\",\"time\":\"1ms\"} 7",
                                "3 0.5 -1 {\"type\":\"constant\",\"time\":\"1ms\"} 3");
    }

    @Test
    void filesAreRelativeToWhereTheyAreNamedAndTheResolvedScenarioFindsThem() {
        Cli cli = new Cli(folder);
        cli.write("parts/a b.csv", "1\n2\n");
        cli.write("parts/c.csv", "3\n");
        cli.write(
                "parts/latency.conf", "latency { type = trace, unit = ms }\nsweep.latency.file = [\"a b.csv\", c.csv]");
        Path results =
                cli.run("servers = 4, trials = 1, deadline = 2ms, schemes = [bacc]\ninclude \"parts/latency.conf\"");
        assertThat(Cli.column(results, "trials.csv", "latency.file")).containsExactly("a b.csv", "c.csv");
        assertThat(Cli.column(results, "trials.csv", "replies")).containsExactly("4", "0");
        Cli.assertSameCsv(cli.run(results.resolve("scenario.conf")), results);
    }

    @Test
    void scenariosAsEditorsSaveThemGiveTheSameResults() {
        Cli cli = new Cli(folder);
        Path expected = cli.run(Cli.BASIC);
        String saved = "\uFEFF# Größe\r\n" + Cli.BASIC.replace("\n", "\r\n").replace("exponential", "Exponential")
                + "schemes = [BACC, LeTCC]";
        for (Charset charset : List.of(UTF_8, UTF_16LE, UTF_16BE)) {
            Cli.assertSameCsv(cli.run(cli.write("saved.conf", saved.getBytes(charset))), expected);
        }
    }

    @Test
    void waitForIsRoundedUpButNotByBinaryRounding() {
        String scenario =
                "servers = 100, trials = 1, schemes = [bacc], deadline = 1h, latency { type = exponential, mean = 1ms }\n";
        assertThat(Cli.column(
                        new Cli(folder).run(scenario + "sweep.wait-for = [\"0.07 * N\", \"K + 0.5\"]"),
                        "trials.csv",
                        "replies"))
                .containsExactly("7", "21");
    }
}
