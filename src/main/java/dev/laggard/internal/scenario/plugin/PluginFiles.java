package dev.laggard.internal.scenario.plugin;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.settings.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/**
 * Finds the files that make up a plug-in: every class that its provider leads to, in any jar but the JDK's and
 * Laggard's, the resources that those name, and all resources of its own jar or class folder.
 *
 * <p>Other classes beside it are left out, since they may be an application whose edits change no model. A plug-in
 * that looks classes up by name could use any of them, and gets them all.
 */
final class PluginFiles {
    private static final Pattern RESOURCE_NAME = Pattern.compile("/?[^\\p{Cntrl}/\\\\:]+(/[^\\p{Cntrl}/\\\\:]+)*");
    private static final String CLASS = ".class";

    /** A JVM keeps the classes that it has loaded, whatever becomes of their files. */
    private static final ClassValue<Map<String, byte[]>> FIRST_READ = new ClassValue<>() {
        @Override
        protected Map<String, byte[]> computeValue(Class<?> provider) {
            return new ConcurrentHashMap<>();
        }
    };

    private final Class<?> provider;
    private final ClassLoader loader;
    private final List<String> beside;
    private final Map<String, byte[]> found = new HashMap<>();
    private final Set<String> seen = new HashSet<>();
    private final Queue<String> waiting = new ArrayDeque<>();

    private PluginFiles(Class<?> provider) throws IOException {
        this.provider = provider;
        loader = Objects.requireNonNullElse(provider.getClassLoader(), ClassLoader.getSystemClassLoader());
        beside = ClassPathEntry.filesBeside(provider);
    }

    /** Reads the files, by their names in a jar. It also loads the classes, so that they are the ones that run. */
    static Map<String, byte[]> of(Class<?> provider) {
        try {
            return new PluginFiles(provider).gather();
        } catch (IOException | UncheckedIOException e) {
            throw new BadInputException(
                    "The plug-in " + provider.getName() + " cannot be read: " + Causes.of(e) + ". Build it again.");
        }
    }

    private Map<String, byte[]> gather() throws IOException {
        want(provider.getName().replace('.', '/') + CLASS);
        beside.stream().filter(name -> !name.endsWith(CLASS)).forEach(this::want);
        while (!waiting.isEmpty()) {
            String name = waiting.remove();
            if (name.endsWith(CLASS)) {
                addClass(name);
            } else {
                read(name).ifPresent(bytes -> found.put(name, bytes));
            }
        }
        return found;
    }

    private void want(String name) {
        if (!Fingerprint.isPackaging(name) && seen.add(name)) {
            waiting.add(name);
        }
    }

    private void addClass(String name) throws IOException {
        Map<String, byte[]> firstRead = FIRST_READ.get(provider);
        if (!firstRead.containsKey(name) && isPluginClass(name)) {
            read(name).ifPresent(bytes -> firstRead.putIfAbsent(name, bytes));
        }
        byte[] bytes = firstRead.get(name);
        if (bytes == null) {
            return;
        }
        found.put(name, bytes);
        ClassReferences references = ClassReferences.of(bytes);
        references.classes().forEach(other -> want(other + CLASS));
        String folder = name.substring(0, name.lastIndexOf('/') + 1);
        for (String text : references.strings()) {
            if (text.length() < 256 && RESOURCE_NAME.matcher(text).matches() && !text.contains("..")) {
                want(text.replaceFirst("^/", ""));
                want(text.startsWith("/") ? text.substring(1) : folder + text);
                if (references.findsClassesByName()) {
                    want(text.replace('.', '/') + CLASS);
                }
            }
        }
        if (references.findsClassesByName() && beside.contains(name)) {
            beside.forEach(this::want);
        }
    }

    private boolean isPluginClass(String file) {
        try {
            Class<?> type = Class.forName(
                    file.substring(0, file.length() - CLASS.length()).replace('/', '.'), false, loader);
            return !(type.getName().startsWith("dev.laggard.") && ClassPathEntry.isLaggards(type));
        } catch (ClassNotFoundException | LinkageError | SecurityException cannotRunEither) {
            return false;
        }
    }

    /** Nothing for the JDK's files, or for a folder. */
    private Optional<byte[]> read(String name) throws IOException {
        URL url = loader.getResource(name);
        if (url == null
                || url.getProtocol().equals("jrt")
                || ClassPathEntry.path(url).filter(PluginFiles::isNoFile).isPresent()) {
            return Optional.empty();
        }
        URLConnection connection = url.openConnection();
        // The JDK's cache would give a jar as it was when this JVM first saw one of that name.
        connection.setUseCaches(false);
        try (InputStream in = connection.getInputStream()) {
            // A jar may or may not have an empty entry for each folder.
            return Optional.of(in.readAllBytes()).filter(bytes -> bytes.length > 0 || beside.contains(name));
        }
    }

    private static boolean isNoFile(Path path) {
        return !Files.isRegularFile(path);
    }
}
