package dev.laggard.internal.model.workload.network;

import ai.djl.MalformedModelException;
import ai.djl.Model;
import ai.djl.inference.Predictor;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import ai.djl.translate.NoopTranslator;
import ai.djl.translate.TranslateException;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtLoggingLevel;
import ai.onnxruntime.OrtSession;
import ai.onnxruntime.platform.Fp16Conversions;
import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.base.failure.Place;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** A model in DJL's ONNX Runtime engine. Each inference runs on the thread that asks for it. */
final class Session {
    /** What one thread at a time needs. The native buffer is kept, since only a collection would free it. */
    private static final class Runner {
        final Predictor<NDList, NDList> predictor;
        ByteBuffer buffer = ByteBuffer.allocate(0);
        float[] floats = new float[0];

        Runner(Model model) {
            predictor = model.newPredictor(new NoopTranslator());
        }

        ByteBuffer load(double[] values, int from, int length, int size, FloatType floatType) {
            if (floats.length < size) {
                floats = new float[size];
                buffer = ByteBuffer.allocateDirect(Math.multiplyExact(size, floatType.bytes))
                        .order(ByteOrder.nativeOrder());
            }
            buffer.clear();
            switch (floatType) {
                case FLOAT16 -> {
                    for (int i = 0; i < size; i++) {
                        buffer.putShort(2 * i, Fp16Conversions.floatToFp16(i < length ? (float) values[from + i] : 0));
                    }
                }
                case FLOAT32 -> {
                    for (int i = 0; i < length; i++) {
                        floats[i] = (float) values[from + i];
                    }
                    Arrays.fill(floats, length, size, 0);
                    buffer.asFloatBuffer().put(floats, 0, size);
                }
                case FLOAT64 ->
                    buffer.asDoubleBuffer().put(values, from, length).put(new double[size - length]);
            }
            return buffer.limit(size * floatType.bytes);
        }
    }

    static {
        silenceRuntime();
    }

    private final String name;
    private final Model model;
    private final OrtSession.SessionOptions options;
    private final FloatType input;
    private final FloatType output;
    private final Queue<Runner> idle = new ConcurrentLinkedQueue<>();

    /** Freeing the model under a running inference would crash the process. */
    private final ReadWriteLock inUse = new ReentrantReadWriteLock();

    private boolean closed;

    private Session(String name, Model model, OrtSession.SessionOptions options, FloatType input, FloatType output) {
        this.name = name;
        this.model = model;
        this.options = options;
        this.input = input;
        this.output = output;
    }

    /**
     * ONNX Runtime logs straight to the terminal, at the level of whoever first makes its native environment. DJL asks
     * for warnings, and fails if the public factory was called before it, so the first is made by the constructor.
     */
    private static void silenceRuntime() {
        try {
            Constructor<OrtEnvironment> first =
                    OrtEnvironment.class.getDeclaredConstructor(OrtLoggingLevel.class, String.class);
            first.setAccessible(true);
            first.newInstance(OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL, OrtEnvironment.DEFAULT_NAME);
        } catch (ReflectiveOperationException | RuntimeException anotherRuntime) {
            // Each session's own log is still off, which leaves only what the runtime says as it starts.
        }
    }

    static Session open(String name, byte[] onnx, FloatType input, FloatType output) {
        Model model = Model.newInstance("laggard", "OnnxRuntime");
        OrtSession.SessionOptions options = new OrtSession.SessionOptions();
        try {
            options.setSessionLogLevel(OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL);
            model.load(
                    new ByteArrayInputStream(onnx),
                    Map.of("sessionOptions", options, "interOpNumThreads", "1", "intraOpNumThreads", "1"));
            return new Session(name, model, options, input, output);
        } catch (IOException | MalformedModelException | OrtException | RuntimeException e) {
            model.close();
            options.close();
            throw Place.of(name).error("is not a model that ONNX Runtime can load: " + root(e) + ". Export it again.");
        } finally {
            // DJL makes an empty folder for each model, which a process that is killed would leave behind.
            Optional.ofNullable(model.getModelPath())
                    .ifPresent(folder -> folder.toFile().delete());
        }
    }

    /** The share of an output's size by which another order of the same sums can change it. */
    double rounding() {
        return input == FloatType.FLOAT16 || output == FloatType.FLOAT16 ? 1e-2 : 1e-4;
    }

    /** Runs a tensor that holds {@code length} of the values, and zeros after them. */
    double[] run(double[] values, int from, int length, long[] sizes) {
        inUse.readLock().lock();
        try {
            if (closed) {
                throw new Failure(name + " was used after its run ended.");
            }
            Runner runner = Objects.requireNonNullElseGet(idle.poll(), () -> new Runner(model));
            try (NDManager memory = model.getNDManager().newSubManager()) {
                Shape shape = new Shape(sizes);
                ByteBuffer tensor = runner.load(values, from, length, Math.toIntExact(shape.size()), input);
                DataType type = switch (input) {
                    case FLOAT16 -> DataType.FLOAT16;
                    case FLOAT32 -> DataType.FLOAT32;
                    case FLOAT64 -> DataType.FLOAT64;
                };
                try (NDList outputs = runner.predictor.predict(new NDList(memory.create(tensor, shape, type)))) {
                    return numbers(outputs.get(0).toByteBuffer());
                }
            } catch (TranslateException | RuntimeException e) {
                throw new Failure(name + " failed: " + root(e), e);
            } finally {
                idle.add(runner);
            }
        } finally {
            inUse.readLock().unlock();
        }
    }

    private double[] numbers(ByteBuffer bytes) {
        double[] numbers = new double[bytes.remaining() / output.bytes];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = switch (output) {
                case FLOAT16 -> Fp16Conversions.fp16ToFloat(bytes.getShort());
                case FLOAT32 -> bytes.getFloat();
                case FLOAT64 -> bytes.getDouble();
            };
        }
        return numbers;
    }

    void close() {
        inUse.writeLock().lock();
        try {
            closed = true;
            idle.forEach(runner -> runner.predictor.close());
            model.close();
            options.close();
        } finally {
            inUse.writeLock().unlock();
        }
    }

    private static String root(Throwable failure) {
        return failure.getCause() == null
                ? String.valueOf(failure.getMessage())
                        .replaceAll("\\p{Cntrl}+", " ")
                        .strip()
                : root(failure.getCause());
    }
}
