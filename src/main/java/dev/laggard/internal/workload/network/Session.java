package dev.laggard.internal.workload.network;

import ai.djl.MalformedModelException;
import ai.djl.Model;
import ai.djl.inference.Predictor;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import ai.djl.translate.NoopTranslator;
import ai.djl.translate.TranslateException;
import dev.laggard.internal.settings.Failure;
import dev.laggard.internal.settings.Place;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** A model in DJL's ONNX Runtime engine. Each inference runs on the thread that asks for it. */
final class Session {
    /** What one thread at a time needs. The native buffer is kept, since only a collection would free it. */
    private static final class Runner {
        final Predictor<NDList, NDList> predictor;
        FloatBuffer buffer = FloatBuffer.allocate(0);
        float[] floats = new float[0];

        Runner(Model model) {
            predictor = model.newPredictor(new NoopTranslator());
        }

        FloatBuffer load(double[] values, int from, int length, int size) {
            if (floats.length < size) {
                floats = new float[size];
                buffer = ByteBuffer.allocateDirect(size * Float.BYTES)
                        .order(ByteOrder.nativeOrder())
                        .asFloatBuffer();
            }
            for (int i = 0; i < length; i++) {
                floats[i] = (float) values[from + i];
            }
            Arrays.fill(floats, length, size, 0);
            return buffer.clear().put(floats, 0, size).flip();
        }
    }

    private final String name;
    private final Model model;
    private final Queue<Runner> idle = new ConcurrentLinkedQueue<>();

    /** Freeing the model under a running inference would crash the process. */
    private final ReadWriteLock inUse = new ReentrantReadWriteLock();

    private boolean closed;

    private Session(String name, Model model) {
        this.name = name;
        this.model = model;
    }

    static Session open(String name, byte[] onnx) {
        Model model = Model.newInstance("laggard", "OnnxRuntime");
        try {
            model.load(new ByteArrayInputStream(onnx), Map.of("interOpNumThreads", "1", "intraOpNumThreads", "1"));
            return new Session(name, model);
        } catch (IOException | MalformedModelException | RuntimeException e) {
            model.close();
            throw Place.of(name).error("is not a model that ONNX Runtime can load: " + root(e) + ". Export it again.");
        }
    }

    /** Runs a tensor that holds {@code length} of the values, and zeros after them. */
    float[] run(double[] values, int from, int length, long[] sizes) {
        inUse.readLock().lock();
        try {
            if (closed) {
                throw new Failure(name + " was used after its run ended.");
            }
            Runner runner = Objects.requireNonNullElseGet(idle.poll(), () -> new Runner(model));
            try (NDManager memory = model.getNDManager().newSubManager()) {
                Shape shape = new Shape(sizes);
                FloatBuffer tensor = runner.load(values, from, length, Math.toIntExact(shape.size()));
                try (NDList outputs =
                        runner.predictor.predict(new NDList(memory.create(tensor, shape, DataType.FLOAT32)))) {
                    return outputs.get(0).toFloatArray();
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

    void close() {
        inUse.writeLock().lock();
        try {
            closed = true;
            idle.forEach(runner -> runner.predictor.close());
            model.close();
        } finally {
            inUse.writeLock().unlock();
        }
    }

    private static String root(Throwable failure) {
        return failure.getCause() == null ? String.valueOf(failure.getMessage()).strip() : root(failure.getCause());
    }
}
