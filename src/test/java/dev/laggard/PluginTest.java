package dev.laggard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.laggard.support.Cli;
import dev.laggard.support.Plugins;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PluginTest {
    @TempDir
    Path folder;

    private Path example() {
        return Plugins.build(Path.of("examples/plugin/src/main"), folder.resolve("example.jar"));
    }

    @Test
    void theSmallestPlugInHasItsClosedFormStragglerRate() {
        Path jar = Plugins.provider(folder, "Latency", "rayleigh", """
                double scale = settings.duration("scale").toNanos();
                return LatencyModel.independent(random -> scale * Math.sqrt(-2 * Math.log1p(-random.nextDouble())));
                """);
        Path results = new Cli(folder)
                .run(
                        "servers = 1000, deadline = 20ms, schemes = [bacc], latency = rayleigh, sweep.latency.scale = [10ms, 20ms]",
                        "--plugin",
                        jar);
        assertThat(Cli.numbers(results, "summary.csv", "straggler_rate"))
                .containsExactly(new double[] {Math.exp(-2), Math.exp(-0.5)}, within(0.005));
    }

    @Test
    void theExamplesPartsNestSweepAndShowInTheList() {
        Path jar = example();
        Path results = new Cli(folder)
                .run(
                        Path.of("examples/plugin/scenario.conf"),
                        "--plugin",
                        jar,
                        "--set",
                        "latency.p=0.5",
                        "--set",
                        "schemes=[letcc]");
        double[] expected = DoubleStream.of(1, 2, 4)
                .map(factor -> (Math.exp(-2) + Math.exp(-2 / factor / factor)) / 2)
                .toArray();
        assertThat(Cli.numbers(results, "summary.csv", "straggler_rate")).containsExactly(expected, within(0.03));
        assertThat(Cli.call("list", "--plugin", jar).out())
                .contains("rayleigh", "{ scale }", "{ p, factor = 3.0, base }", "norm", "circle", "lambda-dec");
    }

    @Test
    void aPlugInsSettingsAreCheckedLikeOurs() {
        Path jar = example();
        Cli cli = new Cli(folder);
        String rest = "servers = 8, deadline = 1ms\n";
        assertThat(cli.refusal(rest + "latency { type = rayleigh, scael = 1ms }", "--plugin", jar))
                .contains("mine.conf:2:", "Did you mean \"latency.scale\"?");
        assertThat(cli.refusal(rest + "latency { type = storms, p = 2 }", "--plugin", jar))
                .contains("mine.conf:2: \"latency.p\" must be from 0 to 1.");
        assertThat(cli.refusal(rest + "latency = rayleigh")).contains("rayleigh", "--plugin");
        assertThat(cli.refusal(Cli.BASIC, "--plugin", cli.write("no.jar", "text")))
                .contains("no.jar");
    }

    @Test
    void twoProvidersOfOneNameAreRefused() {
        assertThat(new Cli(folder)
                        .refusal(Cli.BASIC, "--plugin", Plugins.provider(folder, "Latency", "pareto", "return null;")))
                .contains("Two providers", "pareto");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Latency | LatencyModel.independent(random -> Double.NaN)",
                "Latency | LatencyModel.independent(random -> random.nextInt(200) == 0 ? -1 : 5)",
                "Latency | LatencyModel.independent(random -> { throw new StackOverflowError(); })",
                "Latency | trial -> null",
                "Function | TaskFunction.componentwise(x -> { throw new IllegalStateException(); })",
                "Function | TaskFunction.of(2, x -> x)",
                "Input | InputSource.independent(2, random -> new double[1])",
                "Input | InputSource.independent(1, random -> new double[] {Double.NaN})",
            })
    void aFaultyPlugInFailsTheRunUnderItsName(String kind, String part) {
        Cli cli = new Cli(folder);
        Path out = cli.newFolder();
        String use = Map.of(
                        "Latency",
                        "latency={ type = sum, parts = [{ type = constant, time = 1s }, faulty] }",
                        "Function",
                        "function=faulty",
                        "Input",
                        "inputs=faulty")
                .get(kind);
        Cli.Outcome outcome = cli.attempt(
                Cli.BASIC,
                out,
                "--set",
                "trials=500",
                "--set",
                use,
                "--plugin",
                Plugins.provider(folder, kind, "faulty", "return " + part + ";"));
        assertThat(outcome.code()).isEqualTo(1);
        assertThat(outcome.err()).contains("\"faulty\"").doesNotContain("\tat ");
        assertThat(Cli.manifest(out).getString("status")).isEqualTo("failed");
    }
}
