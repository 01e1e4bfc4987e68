package dev.laggard.internal.scenario.plugin;

import static java.util.stream.Collectors.joining;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.settings.Provider;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the providers in the Java source files that {@code --plugin} names. */
final class SourcePlugins {
    /** A provider, with the classes and resources that it is made of. */
    record Found(Kind kind, Provider<?> provider, Map<String, byte[]> files) {}

    /** Compiled classes, which come before any of the same name on the class path. */
    private static final class Loader extends ClassLoader {
        private final Map<String, byte[]> files = new HashMap<>();

        Loader(List<SourceCompiler.Compiled> classes, ClassLoader parent) {
            super(parent);
            classes.forEach(each -> files.put(each.name(), each.bytes().toByteArray()));
        }

        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            byte[] bytes = files.get(name.replace('.', '/') + ".class");
            if (bytes == null) {
                return super.loadClass(name, resolve);
            }
            synchronized (getClassLoadingLock(name)) {
                Class<?> loaded = findLoadedClass(name);
                return loaded == null ? defineClass(name, bytes, 0, bytes.length) : loaded;
            }
        }

        @Override
        public @Nullable URL getResource(String name) {
            byte[] bytes = files.get(name);
            return bytes == null ? super.getResource(name) : PluginLoader.inMemory("memory", "/" + name, bytes);
        }
    }

    private SourcePlugins() {}

    static boolean isSource(Path plugin) {
        return plugin.toString().toLowerCase(Locale.ROOT).endsWith(".java") && !Files.isDirectory(plugin);
    }

    /** Compiles the sources against Laggard and the jars, which the parent has loaded. */
    static List<Found> load(List<Path> sources, List<Path> jars, ClassLoader parent) {
        if (sources.isEmpty()) {
            return List.of();
        }
        if (ModuleLayer.boot().findModule("jdk.compiler").isEmpty()) {
            throw Place.of("--plugin " + sources.get(0))
                    .error("needs a JDK's compiler, and the Java in " + System.getProperty("java.home")
                            + " has none. Set JAVA_HOME to a JDK, or build the plug-in into a jar.");
        }
        Map<Path, Path> distinct = new LinkedHashMap<>();
        sources.forEach(source -> distinct.putIfAbsent(source.toAbsolutePath().normalize(), source));
        List<Found> found = new ArrayList<>();
        Set<Path> unused = new LinkedHashSet<>(distinct.values());
        for (List<SourceCompiler.Compiled> classes : SourceCompiler.compile(List.copyOf(unused), jars)) {
            List<Found> own = providers(classes, new Loader(classes, parent));
            found.addAll(own);
            classes.stream()
                    .filter(each ->
                            own.stream().anyMatch(plugin -> plugin.files().containsKey(each.name())))
                    .forEach(each -> unused.remove(each.source()));
        }
        if (!unused.isEmpty()) {
            throw Place.of("--plugin " + unused.iterator().next())
                    .error("holds no provider. It needs a class that implements one of "
                            + Stream.of(Kind.values())
                                    .flatMap(kind -> kind.services().stream())
                                    .map(Class::getSimpleName)
                                    .collect(joining(", "))
                            + ".");
        }
        return found;
    }

    private static List<Found> providers(List<SourceCompiler.Compiled> classes, Loader loader) {
        Map<Class<?>, Path> types = new LinkedHashMap<>();
        classes.forEach(each -> types.put(define(each, loader), each.source()));
        List<Found> found = new ArrayList<>();
        types.forEach((type, source) -> {
            boolean named =
                    !Modifier.isAbstract(type.getModifiers()) && !type.isAnonymousClass() && !type.isLocalClass();
            boolean base = types.keySet().stream().anyMatch(other -> type.equals(other.getSuperclass()))
                    && Stream.of(type.getDeclaredConstructors())
                            .allMatch(constructor -> constructor.getParameterCount() > 0);
            for (Kind kind : Kind.values()) {
                if (named && !base && kind.services().stream().anyMatch(service -> service.isAssignableFrom(type))) {
                    found.add(new Found(kind, make(type, source), PluginFiles.of(type)));
                }
            }
        });
        return found;
    }

    private static Class<?> define(SourceCompiler.Compiled compiled, Loader loader) {
        try {
            return loader.loadClass(
                    compiled.name().replaceFirst("\\.class$", "").replace('/', '.'));
        } catch (ClassNotFoundException | LinkageError | SecurityException e) {
            throw Place.of(compiled.source().toString()).error("cannot be loaded: " + Causes.of(e) + ".");
        }
    }

    private static Provider<?> make(Class<?> type, Path source) {
        Place place = Place.of(source);
        try {
            Constructor<?> constructor = type.getDeclaredConstructor();
            constructor.setAccessible(true);
            return (Provider<?>) constructor.newInstance();
        } catch (NoSuchMethodException e) {
            throw place.error("the provider " + type.getName() + " needs a constructor with no arguments"
                    + (type.isMemberClass() && !Modifier.isStatic(type.getModifiers())
                            ? ". Make the class static."
                            : "."));
        } catch (ReflectiveOperationException | LinkageError e) {
            throw place.error("the provider " + type.getName() + " cannot be made: "
                    + Causes.of(Objects.requireNonNullElse(e.getCause(), e)) + ".");
        }
    }
}
