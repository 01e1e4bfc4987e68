import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import dev.laggard.internal.base.random.KeyedRandom;
import dev.laggard.internal.model.workload.Digits;
import dev.laggard.internal.model.workload.network.Networks;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Map;

/** Prints the images a second that ONNX Runtime alone gets from LeNet5, on one thread, in ready batches of 64 digits. */
public final class BareOnnx {
    private static final int BATCH = 64;
    private static final int CALLS = 1500;

    private BareOnnx() {}

    public static void main(String[] arguments) throws IOException, OrtException {
        FloatBuffer images = ByteBuffer.allocateDirect(BATCH * 1024 * Float.BYTES)
                .order(ByteOrder.nativeOrder())
                .asFloatBuffer();
        for (int image = 0; image < BATCH; image++) {
            for (double pixel : Digits.draw(image % 10, 32, new KeyedRandom(image))) {
                images.put((float) pixel);
            }
        }
        OrtEnvironment runtime = OrtEnvironment.getEnvironment();
        try (InputStream model = Networks.class.getResourceAsStream("lenet5.onnx");
                OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
            options.setIntraOpNumThreads(1);
            try (OrtSession session = runtime.createSession(model.readAllBytes(), options);
                    OnnxTensor input = OnnxTensor.createTensor(runtime, images.flip(), new long[] {BATCH, 1024})) {
                long start = 0;
                for (int call = -CALLS / 5; call < CALLS; call++) {
                    start = call == 0 ? System.nanoTime() : start;
                    session.run(Map.of("pixels", input)).close();
                }
                System.out.println(1e9 * BATCH * CALLS / (System.nanoTime() - start));
            }
        }
    }
}
