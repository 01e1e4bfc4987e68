package dev.laggard.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Builds plug-in jars as a user would: from source, against the API. */
public final class Plugins {
    private Plugins() {}

    /** A jar with one provider, whose {@code create} has this body. */
    public static Path provider(Path folder, String kind, String name, String body) {
        String type = Map.of("Latency", "LatencyModel", "Function", "TaskFunction", "Input", "InputSource")
                .get(kind);
        String className = "P" + Integer.toHexString((name + body).hashCode());
        return fromSource(folder, kind, className, """
                import dev.laggard.latency.*;
                import dev.laggard.settings.*;
                import dev.laggard.workload.*;
                public final class %s implements %sProvider {
                    public String name() { return "%s"; }
                    public %s create(Settings settings) { %s }
                }
                """.formatted(className, kind, name, type, body));
    }

    public static Path fromSource(Path folder, String kind, String className, String source) {
        Cli project = new Cli(folder.resolve(className));
        project.write("java/" + className + ".java", source);
        project.write(
                "resources/META-INF/services/dev.laggard." + (kind.equals("Latency") ? "latency." : "workload.") + kind
                        + "Provider",
                className);
        return build(folder.resolve(className), folder.resolve(className + ".jar"));
    }

    /** Compiles the {@code java} folder of a source tree, and packs it with its resources folder. */
    public static Path build(Path sources, Path jar) {
        try (Stream<Path> files = Files.list(sources.resolve("java"))) {
            Path classes = Files.createTempDirectory(jar.getParent(), "classes");
            List<String> compile = Cli.words(
                    "-proc:none", "-cp", System.getProperty("java.class.path"), "-d", classes, files.toArray());
            assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, compile.toArray(String[]::new)))
                    .isZero();
            List<String> pack = Cli.words("cf", jar, "-C", classes, ".", "-C", sources.resolve("resources"), ".");
            assertThat(java.util.spi.ToolProvider.findFirst("jar")
                            .orElseThrow()
                            .run(System.out, System.err, pack.toArray(String[]::new)))
                    .isZero();
            return jar;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
