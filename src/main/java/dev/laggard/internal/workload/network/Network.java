package dev.laggard.internal.workload.network;

import dev.laggard.internal.settings.Failure;
import dev.laggard.settings.BadInputException;
import dev.laggard.settings.DataFile;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** A loaded ONNX model, and how it is fed inputs of each length. */
final class Network implements AutoCloseable {
    private final String name;
    private final long[] shape;
    private final Session session;
    private final Map<Integer, Feed> feeds = new ConcurrentHashMap<>();

    private Network(String name, long[] shape, Session session) {
        this.name = name;
        this.shape = shape;
        this.session = session;
    }

    static Network load(DataFile file) throws IOException {
        byte[] model;
        try (InputStream bytes = file.open()) {
            model = bytes.readAllBytes();
        }
        long[] shape = OnnxFile.inputShape(file.name(), model);
        goOffline();
        try {
            return new Network(file.name(), shape, Session.open(file.name(), model));
        } catch (LinkageError e) {
            throw new Failure(
                    "ONNX Runtime could not be loaded (" + e + "). A program that uses networks needs "
                            + "ai.djl.onnxruntime:onnxruntime-engine among its dependencies.",
                    e);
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

    Feed feed(int inputLength) {
        Feed known = feeds.get(inputLength);
        return known != null
                ? known
                : feeds.computeIfAbsent(inputLength, length -> Feed.plan(name, session, shape, length));
    }

    @Override
    public void close() {
        session.close();
    }
}
