package dev.laggard.internal.model.workload.network;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Failure;
import java.io.File;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * ONNX Runtime's native libraries. It unpacks them, about 20 MB, into a new temporary folder, which it leaves behind
 * when the process ends, and leaves full when the process is killed.
 */
final class NativeLibraries {
    private static boolean tried;
    private static @Nullable String failure;

    private NativeLibraries() {}

    /** Loads the libraries and deletes their files. Windows cannot delete a loaded one, so there they stay. */
    static synchronized void load() {
        if (!tried) {
            tried = true;
            try {
                Class.forName("ai.onnxruntime.OrtEnvironment");
            } catch (ClassNotFoundException absent) {
                return; // Opening a model then names the dependency that is missing.
            } catch (LinkageError e) {
                failure = Causes.of(rootOf(e));
            }
            unpackedIn().ifPresent(folder -> {
                Stream.ofNullable(folder.listFiles()).flatMap(Stream::of).forEach(File::delete);
                folder.delete();
            });
        }
        if (failure != null) {
            throw new Failure(
                    "ONNX Runtime cannot be loaded from the temporary folder " + System.getProperty("java.io.tmpdir")
                            + ": " + failure + ". The folder must exist, be writable, have 50 MB free and "
                            + "allow programs to run. Name another with JAVA_OPTS=-Djava.io.tmpdir=FOLDER.");
        }
    }

    /** Only a private field tells this process's folder from those that others are filling just now. */
    private static Optional<File> unpackedIn() {
        try {
            Field folder = Class.forName("ai.onnxruntime.OnnxRuntime").getDeclaredField("tempDirectory");
            folder.setAccessible(true);
            return Optional.ofNullable((Path) folder.get(null)).map(Path::toFile);
        } catch (ReflectiveOperationException | RuntimeException anotherVersion) {
            return Optional.empty();
        }
    }

    private static Throwable rootOf(Throwable thrown) {
        return thrown.getCause() == null ? thrown : rootOf(thrown.getCause());
    }
}
