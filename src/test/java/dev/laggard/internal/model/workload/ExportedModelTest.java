package dev.laggard.internal.model.workload;

import static dev.laggard.support.Models.file;
import static dev.laggard.support.Models.outputs;
import static dev.laggard.support.Models.scenario;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigRenderOptions;
import dev.laggard.internal.cli.Main;
import dev.laggard.internal.scenario.plan.Plan;
import dev.laggard.support.Cli;
import dev.laggard.support.Fixtures;
import dev.laggard.support.Processes;
import dev.laggard.support.Slow;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Models as exporters write them: several outputs, other floats, free sizes and random operators. */
@Slow
class ExportedModelTest {
    @TempDir
    Path folder;

    static List<? extends Config> answers() {
        return ConfigFactory.parseFile(
                        Fixtures.resource("onnx/ordinary/answers.json").toFile())
                .getConfigList("cases");
    }

    private static double[] flat(Config answer, String name) {
        return answer.getAnyRefList(name).stream()
                .flatMap(row -> ((List<?>) row).stream())
                .mapToDouble(value -> ((Number) value).doubleValue())
                .toArray();
    }

    private String warnings(String scenario) {
        Cli.Outcome outcome = Cli.call("check", new Cli(folder).write("mine.conf", scenario));
        assertThat(outcome.code()).as(outcome.err()).isZero();
        return outcome.err();
    }

    @ParameterizedTest
    @MethodSource("answers")
    void anOrdinaryModelGivesItsAnswer(Config answer) {
        double[] inputs = flat(answer, "inputs");
        String name = answer.getString("file");
        String scenario = scenario(
                        Fixtures.resource("onnx/ordinary/" + name),
                        inputs.length / answer.getList("inputs").size(),
                        "")
                + "function " + answer.getObject("settings").render(ConfigRenderOptions.concise());
        if (answer.hasPath("refused")) {
            assertThat(new Cli(folder).refusal(scenario)).contains(answer.getString("refused"));
        } else {
            assertThat(outputs(scenario, inputs))
                    .containsExactly(flat(answer, "outputs"), within(name.contains("64") ? 1e-14 : 1e-6));
            assertThat(warnings(scenario).lines())
                    .hasSize(answer.hasPath("warning") ? 1 : 0)
                    .allSatisfy(line -> assertThat(line).contains(answer.getString("warning")));
        }
    }

    @Test
    void aFloat16ModelRoundsToElevenBits() {
        assertThat(outputs(scenario(file("half"), 3, ""), 1, 2, 3, 0.1, 0, 0, 1e5, 0, 0))
                .containsExactly(
                        22, -8, 1638 / 16384.0, 1638 / 8192.0, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    @ParameterizedTest
    @CsvSource({"half, 1e-6", "free, 1e-13", "ordinary/float64, 1e-25"})
    void theFloorOfTheRatesFollowsThePrecision(String model, double floor) {
        try (Plan plan = Fixtures.plan(scenario(file(model), 3, ""))) {
            assertThat(plan.point(0).workload().function().errorFloor()).isEqualTo(floor);
        }
    }

    @Test
    void outputChoosesAmongSeveral() {
        assertThat(outputs(scenario(file("several"), 3, "output = y"), 1, 2, 3)).containsExactly(22, -8);
        assertThat(outputs(scenario(file("several"), 3, "output = minus"), 1, 2, 3))
                .containsExactly(-22, 8);
    }

    @Test
    void aClassifiersMapGivesItsNumbersInTheOrderOfItsClasses() {
        assertThat(outputs(scenario(file("zipmap"), 3, ""), 1, 2, 3, 1, 0, 0)).containsExactly(22, -8, 1, 2);
    }

    @Test
    void shapeLaysOutAnInputWithOrWithoutABatch() {
        assertThat(outputs(scenario(file("no-batch"), 6, "shape = [2, 1, 3]"), 1, 5, 2, 4, 3, 6))
                .containsExactly(5, 6);
        assertThat(outputs(scenario(file("no-shape"), 6, "shape = [3, 2]"), 1, 5, 2, 4, 3, 6))
                .containsExactly(5, 4, 6);
    }

    @Test
    void anInputThatFillsSeveralRowsOfABatchGetsAWarningUnlessShapeSaysSo() {
        assertThat(warnings(scenario(file("free"), 6, ""))).contains("function.shape", "[2, 3]");
        assertThat(warnings(scenario(file("free"), 6, "shape = [2, 3]"))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "several | 3 | '' | \"function.output\" to one of: \"y\", \"minus\"",
                "several | 3 | output = z | has no output \"z\"",
                "several | 3 | output = label | no floats in its output \"label\"",
                "integers | 3 | '' | must take a tensor of float16, float32 or float64",
                "ordinary/free-size | 8 | '' | [1, ?, ?]",
                "ordinary/free-size | 6 | shape = [1, 2, 2] | must multiply to that length",
                "ordinary/free-size | 6 | shape = [2, 3] | takes the shape [?, 1, ?, ?]",
                "ordinary/free-size | 6 | shape = [2, 3, 1] | takes the shape [?, 1, ?, ?]",
                "ordinary/free-size | 6 | shape = [1, -2, -3] | whole numbers from 1",
                "ordinary/free-size | 6 | shape = [1, 1.5, 4] | whole numbers from 1",
                "ordinary/free-size | 6 | shape = [] | whole numbers from 1"
            })
    void whatIsLeftOpenOrCannotFitIsRefused(String model, int length, String settings, String cause) {
        assertThat(new Cli(folder).refusal(scenario(file(model), length, settings)))
                .contains(cause);
    }

    @ParameterizedTest
    @CsvSource({"noisy, noisy, true", "noisy, y, false", "dropout-on, y, true", "dropout-off, y, false"})
    void onlyARandomOutputGetsAWarning(String model, String output, boolean random) {
        assertThat(warnings(scenario(file(model), 3, "output = " + output)).contains("random outputs"))
                .isEqualTo(random);
    }

    /** The runtime writes past Java's streams, so only another process can see it. */
    @Test
    void theRuntimesOwnLogStaysOffTheTerminal() {
        String both = scenario(file("free"), 3, "") + "sweep.function.file = [" + Fixtures.quoted(file("unused-weight"))
                + ", " + Fixtures.quoted(file("bad-reshape")) + "]";
        try (Processes processes = new Processes(folder)) {
            Processes.Running check = processes.start(
                    Map.of(),
                    Path.of(System.getProperty("java.home"), "bin", "java"),
                    "-XX:TieredStopAtLevel=1",
                    "-cp",
                    Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                            .map(entry -> Path.of(entry).toAbsolutePath().toString())
                            .collect(Collectors.joining(File.pathSeparator)),
                    Main.class.getName(),
                    "check",
                    new Cli(folder).write("mine.conf", both));
            assertThat(check.code()).isEqualTo(2);
            assertThat(check.out() + check.err())
                    .contains("bad-reshape.onnx failed")
                    .doesNotContain(":onnxruntime:");
        }
    }
}
