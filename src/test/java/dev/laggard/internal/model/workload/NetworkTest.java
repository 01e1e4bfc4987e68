package dev.laggard.internal.model.workload;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.laggard.internal.base.random.KeyedRandom;
import dev.laggard.support.Cli;
import dev.laggard.support.Fixtures;
import dev.laggard.support.Models;
import dev.laggard.support.Slow;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Slow
class NetworkTest {
    private static final String REST =
            "servers = 8, batch = 3, deadline = 1ms, latency { type = constant, time = 1ms }\n";

    @TempDir
    Path folder;

    private static String onnx(Path file, int inputLength) {
        return "function { type = onnx, file = " + Fixtures.quoted(file) + " }, inputs { dimension = " + inputLength
                + " }\n";
    }

    private static double[] outputs(String settings, double[] inputs) {
        return Models.outputs(REST + settings, inputs);
    }

    private static double accuracy(double[] images, IntUnaryOperator label) {
        double[] scores = outputs("function = lenet5, inputs = digits", images);
        assertThat(Arrays.stream(scores, 0, 10).sum()).isCloseTo(1, within(1e-5));
        return IntStream.range(0, scores.length / 10)
                .mapToDouble(i -> scores[10 * i + label.applyAsInt(i)]
                                == Arrays.stream(scores, 10 * i, 10 * i + 10)
                                        .max()
                                        .orElseThrow()
                        ? 1
                        : 0)
                .average()
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(strings = {"free", "one", "four"})
    void aModelGivesItsProductWhateverItsBatchSize(String name) {
        double[] inputs = IntStream.range(0, 3 * 70).asDoubleStream().toArray();
        double[] wanted = IntStream.range(0, 70)
                .boxed()
                .flatMapToDouble(i -> DoubleStream.of(27 * i + 13, -8))
                .toArray();
        assertThat(outputs(onnx(Fixtures.resource("onnx/" + name + ".onnx"), 3), inputs))
                .containsExactly(wanted);
    }

    @Test
    void softmaxIsAppliedOnRequest() {
        double[] outputs = outputs(
                onnx(Fixtures.resource("onnx/free.onnx"), 3) + "function.softmax = true", new double[] {1, 0, 0});
        assertThat(outputs).containsExactly(new double[] {1 / (1 + Math.E), Math.E / (1 + Math.E)}, within(1e-15));
    }

    @Test
    void aModelThatMixesItsBatchIsFedOneInputAtATime() {
        assertThat(outputs(onnx(Fixtures.resource("onnx/mixes-batch.onnx"), 3), new double[] {1, 2, 3, 4, 5, 6}))
                .containsOnly(1);
    }

    @Test
    void unfitModelsAndInputsAreRefused() throws IOException {
        Cli cli = new Cli(folder);
        assertThat(cli.refusal(REST + onnx(Fixtures.resource("onnx/free.onnx"), 7)))
                .contains("length 7", "length 3");
        assertThat(cli.refusal(REST + "function = lenet5")).contains("length 1:", "length 1024");
        assertThat(cli.refusal(REST + onnx(Fixtures.resource("onnx/two-inputs.onnx"), 3)))
                .contains("2 inputs");
        byte[] whole = Files.readAllBytes(Fixtures.resource("onnx/free.onnx"));
        assertThat(cli.refusal(REST + onnx(cli.write("cut.onnx", Arrays.copyOf(whole, 60)), 3)))
                .contains("cut.onnx", "damaged");
        byte[] renamed =
                new String(whole, ISO_8859_1).replace("MatMul", "NotAnO").getBytes(ISO_8859_1);
        assertThat(cli.refusal(REST + onnx(cli.write("odd.onnx", renamed), 3))).contains("odd.onnx", "NotAnO");
    }

    @Test
    void lenet5ReadsNineTenthsOfOurDigits() {
        KeyedRandom random = new KeyedRandom(1);
        assertThat(accuracy(
                        IntStream.range(0, 2000)
                                .boxed()
                                .flatMapToDouble(i -> Arrays.stream(Digits.draw(i % 10, 32, random)))
                                .toArray(),
                        i -> i % 10))
                .isGreaterThan(0.9);
    }

    @Test
    void lenet5ReadsMnistsTestImages() throws IOException {
        byte[] pixels = unzipped(Fixtures.publicData("mnist/t10k-images-idx3-ubyte.gz"));
        byte[] labels = unzipped(Fixtures.publicData("mnist/t10k-labels-idx1-ubyte.gz"));
        double[] images = new double[10_000 * 1024];
        for (int i = 0; i < 10_000 * 784; i++) {
            images[i / 784 * 1024 + (i % 784 / 28 + 2) * 32 + i % 28 + 2] = (pixels[16 + i] & 0xff) / 255.0;
        }
        assertThat(accuracy(images, i -> labels[8 + i])).isGreaterThanOrEqualTo(0.975);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aPublishedModelGivesItsPublishedOutputs(int example) throws IOException {
        double[] outputs = outputs(
                onnx(Fixtures.publicData("onnx/mnist-8.onnx"), 784),
                numbers("onnx/test_data_" + example + ".input.csv"));
        assertThat(outputs).containsExactly(numbers("onnx/test_data_" + example + ".output.csv"), within(1e-4));
    }

    @Test
    void networkRunsAreTheSameBytesAtAnyThreadsAndBlockSize() {
        Cli cli = new Cli(folder);
        String scenario =
                "servers = 20, batch = 5, trials = 45, function = lenet5, inputs = digits, deadline = 2ms, latency { type = bernoulli, p = 0.2 }";
        Path expected = cli.run(scenario, "--threads", 1);
        Cli.assertSameCsv(
                cli.run(scenario, "--threads", 2, "--config", cli.write("one.conf", "laggard.block-size = 1")),
                expected);
        assertThat(Cli.numbers(expected, "summary.csv", "agreement_mean")[1]).isBetween(0.8, 1.0);
    }

    private static double[] numbers(String name) throws IOException {
        return Pattern.compile("[,\\s]+")
                .splitAsStream(Files.readString(Fixtures.publicData(name)))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private static byte[] unzipped(Path file) throws IOException {
        try (InputStream bytes = new GZIPInputStream(Files.newInputStream(file))) {
            return bytes.readAllBytes();
        }
    }
}
