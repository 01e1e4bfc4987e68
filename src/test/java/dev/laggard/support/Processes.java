package dev.laggard.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.laggard.Laggard;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Starts commands as separate processes in one folder, and ends by their ids whichever are left. */
public final class Processes implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(150);
    private static Path release;

    /** A process whose output goes to files. */
    public record Running(Process process, Path outFile, Path errFile) {
        public String out() {
            return read(outFile);
        }

        public String err() {
            return read(errFile);
        }

        public int code() {
            await("the end of " + errFile, () -> !process.isAlive());
            return process.exitValue();
        }

        public Running succeeded() {
            assertThat(code()).as("%s", err()).isZero();
            return this;
        }

        /** A node's address, once it is ready. */
        public String address() {
            await("a node", () -> out().endsWith("\n") || !process.isAlive());
            assertThat(out()).as("%s", err()).startsWith("ready ");
            return out().strip().substring("ready ".length());
        }

        public void signal(String name) throws IOException, InterruptedException {
            assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                            .start()
                            .waitFor())
                    .isZero();
        }
    }

    private final Path folder;
    private final List<Process> started = new ArrayList<>();

    public Processes(Path folder) {
        this.folder = folder;
    }

    /** The release archive, unpacked into a folder with a space in its name. */
    public static synchronized Path release() {
        if (release == null) {
            try (Processes tar =
                    new Processes(Files.createTempDirectory(Path.of("target").toAbsolutePath(), "unpacked here"))) {
                String name = "laggard-" + Laggard.version();
                tar.start(
                                Map.of(),
                                "tar",
                                "xzf",
                                Path.of("target", name + ".tar.gz").toAbsolutePath())
                        .succeeded();
                release = tar.folder.resolve(name);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return release;
    }

    /** With the quick compiler alone, since several JVMs that optimise at once starve each other. */
    public Running laggard(Object... arguments) {
        return start(Map.of("JAVA_OPTS", "-XX:TieredStopAtLevel=1"), release().resolve("bin/laggard"), arguments);
    }

    public Running start(Map<String, String> environment, Object... command) {
        try {
            Files.createDirectories(folder);
            Path out = Files.createTempFile(folder, "out", ".log");
            Path err = Files.createTempFile(folder, "err", ".log");
            ProcessBuilder builder = new ProcessBuilder(Cli.words(command))
                    .directory(folder.toFile())
                    .redirectOutput(out.toFile())
                    .redirectError(err.toFile());
            builder.environment().putAll(environment);
            started.add(builder.start());
            return new Running(started.get(started.size() - 1), out, err);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Waits until a run has written some more rows. */
    public static void awaitRows(Path results) {
        File rows = results.resolve("trials.csv").toFile();
        long before = rows.length();
        await("rows in " + results, () -> rows.length() > before + 400);
    }

    public static void await(String what, BooleanSupplier condition) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.getAsBoolean()) {
            assertThat(System.nanoTime()).as("waiting for " + what).isLessThan(deadline);
            LockSupport.parkNanos(20_000_000);
        }
    }

    private static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        started.forEach(Process::destroyForcibly);
        started.forEach(process -> process.onExit().join());
    }
}
