package dev.laggard.internal.model.workload.network;

import dev.laggard.internal.base.config.BuiltIn;
import dev.laggard.internal.base.config.Section;
import dev.laggard.settings.DataFile;
import dev.laggard.workload.TaskFunction;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** The functions that are ONNX models. */
public final class Networks {
    public static final List<BuiltIn<TaskFunction>> ALL = List.of(
            new BuiltIn<>(
                    "onnx",
                    "file, softmax = false, output, shape",
                    "An ONNX model with one float input. output and shape are needed only where the model leaves them open",
                    settings -> {
                        boolean softmax = settings.flag("softmax");
                        String output = settings.has("output") ? settings.text("output") : "";
                        List<Long> shape = shape(settings);
                        return new NetworkFunction(load(settings.file("file"), output), shape, softmax, settings::warn);
                    }),
            new BuiltIn<>(
                    "lenet5",
                    "",
                    "LeNet5 trained on MNIST: 32 x 32 pixels to ten probabilities",
                    settings -> new NetworkFunction(
                            load(settings.bundled(Networks.class, "lenet5.onnx"), ""),
                            List.of(),
                            false,
                            settings::warn)));

    private Networks() {}

    private static List<Long> shape(Section settings) {
        if (!settings.has("shape")) {
            return List.of();
        }
        double[] sizes = settings.numbers("shape");
        if (sizes.length == 0 || Arrays.stream(sizes).anyMatch(size -> size < 1 || size != (int) size)) {
            throw settings.invalid(
                    "shape", "must list one input's sizes without the batch, as whole numbers from 1: [3, 32, 32]");
        }
        return Arrays.stream(sizes).mapToObj(size -> (long) size).toList();
    }

    private static Network load(DataFile file, String output) {
        return file.parse(Network.class, output, model -> Network.load(model, output));
    }

    private record NetworkFunction(Network network, List<Long> shape, boolean softmax, Consumer<String> warnings)
            implements TaskFunction {
        @Override
        public int outputLength(int inputLength) {
            Network.Wiring use = network.use(inputLength, shape);
            use.warnings().forEach(warnings);
            return use.feed().outputLength();
        }

        @Override
        public void apply(double[] inputs, int inputLength, int count, double[] outputs) {
            Feed feed = network.use(inputLength, shape).feed();
            feed.apply(inputs, count, outputs);
            for (int i = 0; softmax && i < count; i++) {
                softmax(outputs, i * feed.outputLength(), (i + 1) * feed.outputLength());
            }
        }

        @Override
        public double errorFloor() {
            return network.errorFloor();
        }

        private static void softmax(double[] values, int from, int to) {
            double largest = Arrays.stream(values, from, to).max().orElseThrow();
            double total = 0;
            for (int i = from; i < to; i++) {
                values[i] = Math.exp(values[i] - largest);
                total += values[i];
            }
            for (int i = from; i < to; i++) {
                values[i] /= total;
            }
        }
    }
}
