package dev.laggard.internal.model.workload;

import static dev.laggard.support.Models.outputs;
import static org.assertj.core.api.Assertions.assertThat;

import dev.laggard.support.Cli;
import dev.laggard.support.Fixtures;
import dev.laggard.support.Models;
import dev.laggard.support.Slow;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whether a model's first axis is taken for a batch, and what becomes of the sizes that it leaves free. */
@Slow
class BatchAxisTest {
    @TempDir
    Path folder;

    private static String scenario(String model, int length, String settings) {
        return Models.scenario(Models.file("axes/" + model), length, settings);
    }

    private String warnings(String scenario) {
        Cli.Outcome outcome = Cli.call("check", new Cli(folder).write("mine.conf", scenario));
        assertThat(outcome.code()).as(outcome.err()).isZero();
        return outcome.err();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"cumulative", "backwards", "centred", "attention", "positional", "pooled", "faint", "gated"})
    void rowsThatDependOnTheirPlaceOrNeighboursAreNeverSeparateInputs(String model) {
        assertThat(new Cli(folder).refusal(scenario(model + "-fixed", 2, "")))
                .contains("cannot serve as a batch", "length 8", "\"function.shape\" = [4, 2]");
        assertThat(warnings(scenario(model + "-free", 2, ""))).contains("cannot serve as a batch", "[1, 2]");
    }

    @Test
    void suchAModelTakesEachInputAsItsWholeTensor() {
        assertThat(outputs(scenario("cumulative-fixed", 8, ""), 1, 2, 3, 4, 5, 6, 7, 8))
                .containsExactly(1, 2, 4, 6, 9, 12, 16, 20);
        assertThat(outputs(scenario("positional-free", 2, ""), 1, 2, 3, 4)).containsExactly(1, 2, 3, 4);
        assertThat(outputs(scenario("positional-free", 4, ""), 1, 2, 3, 4)).containsExactly(1, 2, 4, 5);
        assertThat(warnings(scenario("cumulative-fixed", 8, ""))).isEmpty();
        assertThat(warnings(scenario("positional-free", 2, "shape = [1, 2]"))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"fixed | ''", "fixed | shape = [4, 1]", "single | ''", "free | shape = [4, 1, 1]"})
    void aRecurrentModelGetsOneInputAsItsTimeSteps(String model, String settings) {
        assertThat(outputs(scenario("recurrent-" + model, 4, settings), 1, 2, 3, 4, 1, -5, 1, 0))
                .containsExactly(1, 4, 11, 26, 1, 0, 1, 2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "shape = [4, 1]"})
    void freeTimeAndBatchAxesAreRefusedUntilShapeHasBoth(String settings) {
        assertThat(new Cli(folder).refusal(scenario("recurrent-free", 4, settings)))
                .contains("time axis", "\"function.shape\": [?, ?, 1]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"fixed", "free"})
    void aTrueBatchIsFoundDespiteNaNsOrAnotherAxisInTheOutput(String rows) {
        assertThat(outputs(scenario("root-" + rows, 2, ""), 1, 4, 9, 16)).containsExactly(1, 2, 3, 4);
        assertThat(outputs(scenario("transposed-" + rows, 2, ""), 1, 2, 3, 4, 5, 6, 7, 8, 9, 10))
                .containsExactly(1, 2, 3, 4, 5, 6, 7, 8, 9, 10);
        assertThat(warnings(scenario("root-" + rows, 2, "")) + warnings(scenario("transposed-" + rows, 2, "")))
                .isEmpty();
    }

    @Test
    void quantisingRowsTogetherMakesNoTimeAxisAndHidesNone() {
        assertThat(outputs(scenario("quantised", 2, ""), 255, 1, 510, 4)).containsExactly(-255, -1, -510, -4);
        assertThat(new Cli(folder).refusal(scenario("quantised-cumulative", 2, "")))
                .contains("time axis");
    }

    @Test
    void aRandomModelWithAFreeAxisStillGetsOneRowAtATime() {
        assertThat(warnings(Models.scenario(Models.file("dropout-on"), 3, ""))).contains("no probe can tell", "[1, 3]");
    }

    @Test
    void leNet5IsABatch() {
        assertThat(warnings(Cli.BASIC + "function = lenet5, inputs = digits")).isEmpty();
    }

    @Test
    void aFreeAxisThatTakesOnlyOneRowGetsOne() {
        assertThat(outputs(scenario("one-row-only", 2, ""), 1, 2, 3, 4)).containsExactly(1, 2, 3, 4);
    }

    @Test
    void aModelThatStatesNoShapeAndHasNoBatchTakesShapeWhole() {
        assertThat(outputs(scenario("unstated", 4, "shape = [2, 2]"), 1, 2, 3, 4))
                .containsExactly(1, 2, 4, 6);
        assertThat(new Cli(folder).refusal(scenario("unstated", 4, ""))).contains("function.shape");
    }

    @Test
    void aFreeHeightAndWidthAreSquareWithAWarningThatShapeEnds() {
        Path model = Models.file("ordinary/free-size");
        assertThat(warnings(Models.scenario(model, 9, ""))).contains("[1, 1, 3, 3]", "function.shape");
        assertThat(warnings(Models.scenario(model, 9, "shape = [1, 3, 3]"))).isEmpty();
        assertThat(warnings(scenario("image-softmax", 9, ""))).contains("[1, 1, 3, 3]", "taken to be equal");
    }

    /** The folder is as release 1.0.0 wrote it, but for the model's path. */
    @Test
    void aSquareImageThatTheFirstReleaseRanWithoutShapeReplays() throws IOException {
        Cli cli = new Cli(folder);
        for (File stored : Fixtures.resource("onnx/square-1.0.0").toFile().listFiles()) {
            cli.write(
                    stored.getName(),
                    Files.readString(stored.toPath())
                            .replace("\"MODEL\"", Fixtures.quoted(Models.file("ordinary/free-size"))));
        }
        Cli.Outcome replay = Cli.call("replay", folder, "--point", 0, "--trial", 1);
        assertThat(replay.out()).as(replay.err()).contains("matches its stored rows");
    }

    @Test
    void anImageWithNoBatchIsSquareOverAllItsChannels() {
        assertThat(outputs(scenario("image-without-batch", 16, ""), 1, 2, 3, 4, 9, 0, 0, 0, 0, 0, 0, 7, 0, 0, 0, 0))
                .containsExactly(9, 7);
    }
}
