package dev.laggard.internal.scenario.plugin;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The jar or class folder that a class came from. */
final class ClassPathEntry {
    private ClassPathEntry() {}

    /**
     * The names of the files there. Where the place holds much else, being a jar with Laggard inside it or a folder in
     * which the user works, they are those of the class's own package.
     */
    static List<String> filesBeside(Class<?> type) throws IOException {
        Path root = of(type).orElse(null);
        if (root == null) {
            return List.of();
        }
        String file = type.getName().replace('.', '/');
        String ownPackage = file.substring(0, file.lastIndexOf('/') + 1);
        if (!Files.isDirectory(root)) {
            List<String> all = inJar(root);
            return all.contains("dev/laggard/Laggard.class")
                    ? all.stream()
                            .filter(name -> ownPackage.isEmpty() ? isTopClass(name) : name.startsWith(ownPackage))
                            .toList()
                    : all;
        }
        boolean worksThere = Path.of("").toRealPath().startsWith(root.toRealPath())
                || Files.exists(root.resolve(file.replaceFirst("\\$.*", "") + ".java"));
        if (worksThere && ownPackage.isEmpty()) {
            try (Stream<Path> files = Files.list(root)) {
                return files.map(each -> each.getFileName().toString())
                        .filter(ClassPathEntry::isTopClass)
                        .toList();
            }
        }
        return inFolder(root, worksThere ? root.resolve(ownPackage) : root);
    }

    static boolean isLaggards(Class<?> type) {
        return type.getProtectionDomain().equals(Catalog.class.getProtectionDomain());
    }

    /** The file or folder that a {@code file:} URL stands for. */
    static Optional<Path> path(URL url) {
        try {
            return url.getProtocol().equals("file") ? Optional.of(Path.of(url.toURI())) : Optional.empty();
        } catch (URISyntaxException | IllegalArgumentException unescaped) {
            return Optional.of(new File(url.getPath()).toPath());
        }
    }

    static Optional<Path> of(Class<?> type) {
        return Optional.ofNullable(type.getProtectionDomain().getCodeSource())
                .map(CodeSource::getLocation)
                .flatMap(ClassPathEntry::path);
    }

    private static boolean isTopClass(String name) {
        return name.endsWith(".class") && !name.contains("/");
    }

    private static List<String> inJar(Path jar) throws IOException {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            return zip.stream()
                    .filter(entry -> !entry.isDirectory())
                    .map(ZipEntry::getName)
                    .toList();
        }
    }

    /** Results that were written among the classes are no part of them. */
    private static List<String> inFolder(Path root, Path start) throws IOException {
        List<String> names = new ArrayList<>();
        Files.walkFileTree(start, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
                boolean results = Files.exists(folder.resolve("run.json")) && !folder.equals(start);
                return results ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                names.add(root.relativize(file).toString().replace(File.separatorChar, '/'));
                return FileVisitResult.CONTINUE;
            }
        });
        return names;
    }
}
