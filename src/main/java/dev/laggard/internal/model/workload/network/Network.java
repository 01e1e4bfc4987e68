package dev.laggard.internal.model.workload.network;

import dev.laggard.internal.base.config.FileInFolder;
import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.settings.BadInputException;
import dev.laggard.settings.DataFile;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** One output of a loaded ONNX model, and how the model is fed inputs of each length and shape. */
final class Network implements AutoCloseable {
    /** How to feed the model, and what the user should know about running it so. */
    record Wiring(Feed feed, List<String> warnings) {}

    private record WiringKey(int length, List<Long> shape) {}

    private final String name;
    private final OnnxFile.GraphInput input;
    private final OnnxFile.GraphOutput output;
    private final Optional<String> randomOperator;
    private final boolean quantises;
    private final Session session;
    private final Map<WiringKey, Wiring> uses = new ConcurrentHashMap<>();

    private Network(FileInFolder file, byte[] bytes, String wantedOutput) {
        name = file.name();
        byte[] model;
        try {
            OnnxFile onnx = new OnnxFile(name, bytes);
            input = onnx.input();
            output = onnx.output(wantedOutput);
            randomOperator = onnx.randomOperator(output);
            quantises = onnx.quantises(output);
            model = ExternalWeights.inlined(file, onnx.withOnly(output));
        } catch (IllegalArgumentException e) {
            throw Place.of(name).error("is not an ONNX model, or is damaged. Export it again.");
        }
        goOffline();
        NativeLibraries.load();
        try {
            session = Session.open(name, model, input.floatType(), output.floatType());
        } catch (LinkageError e) {
            throw new Failure(
                    "ONNX Runtime could not be loaded (" + e + "). A program that uses networks needs "
                            + "ai.djl.onnxruntime:onnxruntime-engine among its dependencies.",
                    e);
        }
    }

    /** Loads a model for the output of that name or, with an empty one, for its default. */
    static Network load(DataFile file, String output) throws IOException {
        try (InputStream bytes = file.open()) {
            return new Network((FileInFolder) file, bytes.readAllBytes(), output);
        }
    }

    /** DJL calls home as it loads unless told not to. Environment variables outrank these properties. */
    private static void goOffline() {
        System.setProperty("ai.djl.offline", "true");
        System.setProperty("OPT_OUT_TRACKING", "true");
        boolean overruled = Stream.of("DJL_OFFLINE", "OPT_OUT_TRACKING")
                .map(System::getenv)
                .allMatch(value -> value != null && !Boolean.parseBoolean(value));
        if (overruled) {
            throw new BadInputException(
                    "The environment variables DJL_OFFLINE and OPT_OUT_TRACKING would let DJL send telemetry. Unset them.");
        }
    }

    /** The shape is the setting's, or empty. */
    Wiring use(int inputLength, List<Long> shape) {
        WiringKey inputs = new WiringKey(inputLength, shape);
        Wiring known = uses.get(inputs);
        return known != null ? known : uses.computeIfAbsent(inputs, this::plan);
    }

    private Wiring plan(WiringKey inputs) {
        InputShape shape = new InputShape(name, input.shape(), inputs.shape(), inputs.length());
        BatchAxis axis = new BatchAxis(name, session, shape, inputs.length(), quantises);
        Feed feed = axis.feed();
        List<String> warnings = new ArrayList<>(axis.guesses());
        if (randomOperator.isPresent() || feed.varies()) {
            warnings.add(name + " gives random outputs ("
                    + randomOperator.map(operator -> "it uses " + operator).orElse("the same input gave two")
                    + "), so its results cannot repeat, and every error includes that noise."
                    + " Export it in evaluation mode, without dropout or sampling.");
        }
        return new Wiring(feed, List.copyOf(warnings));
    }

    double errorFloor() {
        return Math.max(input.floatType().errorFloor, output.floatType().errorFloor);
    }

    @Override
    public void close() {
        session.close();
    }
}
