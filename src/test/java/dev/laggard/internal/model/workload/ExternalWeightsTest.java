package dev.laggard.internal.model.workload;

import static dev.laggard.support.Models.edited;
import static dev.laggard.support.Models.file;
import static dev.laggard.support.Models.outputs;
import static dev.laggard.support.Models.scenario;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.laggard.internal.base.config.Hocon;
import dev.laggard.internal.base.config.ValueText;
import dev.laggard.internal.scenario.plan.DataFiles;
import dev.laggard.internal.scenario.plan.Draft;
import dev.laggard.internal.scenario.plan.Plan;
import dev.laggard.settings.BadInputException;
import dev.laggard.support.Cli;
import dev.laggard.support.Fixtures;
import dev.laggard.support.Slow;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Slow
class ExternalWeightsTest {
    private static final byte[] WEIGHTS = floats(1, 2, 3, 4, 5, -6);

    @TempDir
    Path folder;

    private static byte[] floats(float... values) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asFloatBuffer().put(values);
        return bytes.array();
    }

    private static Plan onANode(String scenario, Map<String, byte[]> files) {
        return Plan.of(
                Draft.of(Hocon.sealed(scenario, "job")),
                Fixtures.CATALOG,
                DataFiles.shipped(files),
                warning -> {},
                (point, settings) -> {});
    }

    /** Copies a model into a folder of its own, and gives its scenario. */
    private String copied(String name) throws IOException {
        return scenario(new Cli(folder).write("model/m.onnx", Files.readAllBytes(file(name))), 3, "");
    }

    @Test
    void weightsWithNoStatedLengthTakeWhatTheirShapeNeeds() throws IOException {
        new Cli(folder).write("model/weights.bin", floats(1, 2, 3, 4, 5, -6, 99));
        assertThat(outputs(copied("external"), 1, 2, 3)).containsExactly(22, -8);
    }

    @Test
    void aNodeUsesTheWeightsThatCameWithTheJobAndNeverItsDisk() throws IOException {
        Path weights = new Cli(folder).write("model/parts/w.bin", floats(99, 99, 1, 2, 3, 4, 5, -6, 99));
        try (Plan plan = Fixtures.plan(copied("external-constant"))) {
            String job = ValueText.file(plan.resolved());
            Map<String, byte[]> files = new HashMap<>(plan.files().contents());
            Files.write(weights, new byte[36]);
            assertThat(outputs(onANode(job, files), 1, 2, 3)).containsExactly(22, -8);
            files.keySet().removeIf(key -> key.endsWith("w.bin"));
            assertThatThrownBy(() -> onANode(job, files)).hasMessageContaining("no such file");
        }
    }

    @Test
    void changedWeightsStopAResumeAndAReplay() throws IOException {
        Cli cli = new Cli(folder);
        cli.write("model/weights.bin", WEIGHTS);
        String scenario = copied("external");
        Path results = cli.run(scenario);
        assertThat(Cli.call("replay", results, "--point", 0, "--trial", 0).code())
                .isZero();
        cli.write("model/weights.bin", floats(1, 2, 3, 4, 5, 6));
        assertThat(List.of(
                        cli.attempt(scenario, results, "--resume"),
                        Cli.call("replay", results, "--point", 0, "--trial", 0)))
                .allSatisfy(outcome -> {
                    assertThat(outcome.code()).isEqualTo(2);
                    assertThat(outcome.err()).contains("weights.bin has changed");
                });
    }

    @Test
    void missingShortAndHugeWeightsAreRefused() throws IOException {
        Cli cli = new Cli(folder);
        assertThat(cli.refusal(copied("external"))).contains("m.onnx", "\"weights.bin\"", "no such file");
        cli.write("model/weights.bin", Arrays.copyOf(WEIGHTS, 23));
        assertThat(cli.refusal(copied("external"))).contains("weights.bin: ends too early", "24 bytes");
        assertThat(cli.refusal(copied("external-huge"))).contains("limit of 2 GB");
    }

    @ParameterizedTest
    @ValueSource(strings = {"../work.bin", "a/../../w.b", "..\\work.bin", "/absent.bin", "C:\\work.bin"})
    void aPathThatLeavesTheFolderIsRefused(String path) throws IOException {
        Cli cli = new Cli(folder);
        cli.write("work.bin", WEIGHTS);
        Path model = cli.write("model/m.onnx", edited("external", "weights.bin", path));
        assertThat(cli.refusal(scenario(model, 3, ""))).contains(path, "outside its own folder");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aLinkLeadsOutOfTheFolderOnlyToWhereTheModelItselfIs() throws IOException {
        Cli cli = new Cli(folder);
        String scenario = copied("external");
        Files.createSymbolicLink(folder.resolve("model/weights.bin"), cli.write("cache/1", WEIGHTS));
        assertThat(cli.refusal(scenario)).contains("outside its own folder");
        Path model = folder.resolve("model/m.onnx");
        Files.createSymbolicLink(model, Files.move(model, folder.resolve("cache/2")));
        assertThat(outputs(scenario, 1, 2, 3)).containsExactly(22, -8);
    }

    @Property(seed = "1", tries = 600)
    void damagedModelsGiveOnlyCleanErrors(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        String name = List.of("external", "external-constant", "zipmap", "half", "no-batch")
                .get(random.nextInt(5));
        byte[] whole = Files.readAllBytes(file(name));
        byte[] model = Arrays.copyOf(whole, random.nextInt(8) == 0 ? 1 + random.nextInt(whole.length) : whole.length);
        model[random.nextInt(model.length)] = (byte) random.nextInt(256);
        Map<String, byte[]> files = Map.of("m", model, "weights.bin", WEIGHTS, "parts/w.bin", new byte[32]);
        Throwable thrown = catchThrowable(
                () -> onANode(scenario(Path.of("m"), 3, ""), files).close());
        if (thrown != null) {
            assertThat(thrown).isInstanceOf(BadInputException.class).hasMessageNotContaining("java.");
        }
    }
}
