package dev.laggard.internal.workload.network;

import dev.laggard.internal.settings.BuiltIn;
import dev.laggard.workload.FunctionProvider;
import dev.laggard.workload.TaskFunction;
import java.util.Arrays;

/** The functions that are ONNX models. */
public final class Networks {
    private Networks() {}

    public static final class Onnx extends BuiltIn<TaskFunction> implements FunctionProvider {
        public Onnx() {
            super("onnx", "file, softmax = false", "An ONNX model with one float input and one output", settings -> {
                boolean softmax = settings.flag("softmax", false);
                return new NetworkFunction(settings.file("file").parse(Network.class, "", Network::load), softmax);
            });
        }
    }

    public static final class LeNet5 extends BuiltIn<TaskFunction> implements FunctionProvider {
        public LeNet5() {
            super(
                    "lenet5",
                    "",
                    "LeNet5 trained on MNIST: 32 x 32 pixels to ten probabilities",
                    settings -> new NetworkFunction(
                            settings.bundled(Networks.class, "lenet5.onnx").parse(Network.class, "", Network::load),
                            false));
        }
    }

    private record NetworkFunction(Network network, boolean softmax) implements TaskFunction {
        @Override
        public int outputLength(int inputLength) {
            return network.feed(inputLength).outputLength();
        }

        @Override
        public void apply(double[] inputs, int inputLength, int count, double[] outputs) {
            Feed feed = network.feed(inputLength);
            feed.apply(inputs, count, outputs);
            for (int i = 0; softmax && i < count; i++) {
                softmax(outputs, i * feed.outputLength(), (i + 1) * feed.outputLength());
            }
        }

        /** Float32 rounding leaves errors near 1e-14. */
        @Override
        public double errorFloor() {
            return 1e-13;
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
