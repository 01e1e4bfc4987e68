package dev.laggard.internal.results.folder;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** What results are the same bytes under: one Laggard version, JVM and CPU model. */
public record Platform(String laggard, String java, String cpu) {
    public static Platform current() {
        return new Platform(version(), System.getProperty("java.vm.name") + " " + Runtime.version(), cpuModel());
    }

    public static String version() {
        try (InputStream text = requireNonNull(Platform.class.getResourceAsStream("/dev/laggard/version.txt"))) {
            return new String(text.readAllBytes(), UTF_8).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** How another platform differs from this one, in words, or nothing if it does not. */
    public Optional<String> contrast(Platform other) {
        String differences = Stream.of(
                        contrast("Laggard ", other.laggard, laggard),
                        contrast("", other.java, java),
                        contrast("CPU ", other.cpu, cpu))
                .flatMap(Optional::stream)
                .collect(joining(", and "));
        return differences.isEmpty()
                ? Optional.empty()
                : Optional.of(differences + ". The last digits of the results may differ.");
    }

    private static Optional<String> contrast(String what, String theirs, String ours) {
        return theirs.equals(ours) ? Optional.empty() : Optional.of(what + theirs + " where this is " + ours);
    }

    private static String cpuModel() {
        String fallback =
                Objects.requireNonNullElse(System.getenv("PROCESSOR_IDENTIFIER"), System.getProperty("os.arch"));
        try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
            return lines.filter(line -> line.startsWith("model name"))
                    .map(line -> line.substring(line.indexOf(':') + 1).strip())
                    .findFirst()
                    .orElse(fallback);
        } catch (IOException | UncheckedIOException notLinux) {
            return fallback;
        }
    }
}
