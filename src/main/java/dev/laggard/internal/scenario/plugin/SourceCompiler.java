package dev.laggard.internal.scenario.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.internal.base.text.TextFiles;
import dev.laggard.settings.BadInputException;
import dev.laggard.settings.Provider;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Writer;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/** Compiles Java source files in memory, with the JDK's compiler. Only a JVM that has one may load this class. */
final class SourceCompiler {
    private static final int MAX_BYTES = 16 << 20;
    private static final int MOST_ERRORS = 5;

    /** With no line numbers in the classes, a new comment or layout leaves their fingerprint as it was. */
    private static final List<String> OPTIONS = List.of("-proc:none", "-implicit:none", "-g:none", "-nowarn");

    /** A compiled class, with its file's name in a jar, and the source that it came from. */
    record Compiled(String name, Path source, ByteArrayOutputStream bytes) {}

    private static final class SourceFile extends SimpleJavaFileObject {
        private final Path path;
        private final String text;

        SourceFile(Path path) {
            super(path.toUri(), Kind.SOURCE);
            this.path = path;
            this.text = read(path);
        }

        @Override
        public String getCharContent(boolean ignoreEncodingErrors) {
            return text;
        }

        /** The file may have any name, and hold several public classes. */
        @Override
        public boolean isNameCompatible(String simpleName, Kind kind) {
            return !simpleName.endsWith("-info");
        }
    }

    private SourceCompiler() {}

    /**
     * Compiles the files together, so that they may use each other, and gives one group of classes. Files that have a
     * class's name in common are compiled apart, and give a group each.
     */
    static List<List<Compiled>> compile(List<Path> sources, List<Path> jars) {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
        List<SourceFile> files = sources.stream().map(SourceFile::new).toList();
        List<Compiled> classes = new ArrayList<>();
        boolean compiled;
        try (StandardJavaFileManager disk = compiler.getStandardFileManager(diagnostics, Locale.ROOT, UTF_8)) {
            disk.setLocationFromPaths(StandardLocation.CLASS_PATH, classPath(jars));
            disk.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of());
            compiled = compiler.getTask(Writer.nullWriter(), inMemory(disk, classes), diagnostics, OPTIONS, null, files)
                    .call();
        } catch (IOException | RuntimeException e) {
            throw Place.of(sources.get(0).toString()).error("cannot be compiled: " + Causes.of(e) + ".");
        }
        if (compiled) {
            return List.of(classes);
        }
        List<Diagnostic<? extends JavaFileObject>> errors = diagnostics.getDiagnostics().stream()
                .filter(each -> each.getKind() == Diagnostic.Kind.ERROR)
                .toList();
        if (sources.size() > 1
                && errors.stream().anyMatch(error -> "compiler.err.duplicate.class".equals(error.getCode()))) {
            return sources.stream()
                    .flatMap(source -> compile(List.of(source), jars).stream())
                    .toList();
        }
        String shown = errors.stream()
                .limit(MOST_ERRORS)
                .map(error -> describe(error, sources.get(0)))
                .collect(joining("\n"));
        throw new BadInputException(
                errors.isEmpty()
                        ? sources.get(0) + ": cannot be compiled, and the compiler gives no reason. Try javac on it."
                        : shown
                                + (errors.size() > MOST_ERRORS
                                        ? "\nAnd " + Numbers.count(errors.size() - MOST_ERRORS, "more error") + "."
                                        : ""));
    }

    private static String describe(Diagnostic<? extends JavaFileObject> error, Path otherwise) {
        String place = error.getSource() instanceof SourceFile file
                ? file.path + ":" + Math.max(1, error.getLineNumber())
                : otherwise.toString();
        return place + ": does not compile: "
                + error.getMessage(Locale.ROOT)
                        .strip()
                        .replaceAll("\\s*\\R\\s*", "; ")
                        .replaceAll(" +", " ");
    }

    private static JavaFileManager inMemory(StandardJavaFileManager disk, List<Compiled> into) {
        return new ForwardingJavaFileManager<JavaFileManager>(disk) {
            @Override
            public JavaFileObject getJavaFileForOutput(
                    Location location, String className, JavaFileObject.Kind kind, FileObject source) {
                Compiled compiled = new Compiled(
                        className.replace('.', '/') + kind.extension,
                        ((SourceFile) source).path,
                        new ByteArrayOutputStream());
                into.add(compiled);
                return new SimpleJavaFileObject(URI.create("memory:/class"), kind) {
                    @Override
                    public OutputStream openOutputStream() {
                        return compiled.bytes();
                    }
                };
            }
        };
    }

    /** Laggard itself may have been loaded from elsewhere than the JVM's class path. */
    private static List<Path> classPath(List<Path> jars) {
        Stream<Path> application = Stream.of(
                        System.getProperty("java.class.path", "").split(File.pathSeparator, -1))
                .filter(entry -> !entry.isEmpty())
                .map(Path::of);
        return Stream.concat(Stream.concat(ClassPathEntry.of(Provider.class).stream(), application), jars.stream())
                .toList();
    }

    private static String read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw Place.of("--plugin " + file).error("is larger than the limit of 16 MB.");
            }
            return TextFiles.read(bytes, file.toString(), MAX_BYTES + 1);
        } catch (IOException e) {
            throw Place.of("--plugin " + file).error("cannot be read: " + Causes.of(e) + ".");
        }
    }
}
