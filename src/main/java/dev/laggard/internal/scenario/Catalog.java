package dev.laggard.internal.scenario;

import static java.util.Objects.requireNonNull;

import dev.laggard.internal.settings.BuiltIn;
import dev.laggard.internal.settings.Causes;
import dev.laggard.internal.settings.Failure;
import dev.laggard.internal.settings.Place;
import dev.laggard.internal.settings.Section;
import dev.laggard.internal.settings.Spelling;
import dev.laggard.settings.BadInputException;
import dev.laggard.settings.Provider;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.jar.JarFile;

/** Every provider that {@link ServiceLoader} finds, ours and the plug-ins' alike, by kind and name. */
public final class Catalog {
    private final Map<Kind, Map<String, Provider<?>>> providers;

    private Catalog(Map<Kind, Map<String, Provider<?>>> providers) {
        this.providers = providers;
    }

    /** The providers on the class path and in these jars. */
    public static Catalog load(List<Path> plugins) {
        ClassLoader parent = Objects.requireNonNullElse(
                Thread.currentThread().getContextClassLoader(), Catalog.class.getClassLoader());
        ClassLoader loader = plugins.isEmpty()
                ? parent
                : new URLClassLoader(plugins.stream().map(Catalog::url).toArray(URL[]::new), parent);
        Catalog catalog = new Catalog(new HashMap<>());
        for (Kind kind : Kind.values()) {
            try {
                ServiceLoader.load(kind.service(), loader).forEach(provider -> catalog.add(kind, provider));
            } catch (ServiceConfigurationError | LinkageError e) {
                throw new BadInputException("A plug-in " + kind.noun() + " cannot be loaded: " + e.getMessage()
                        + (e.getCause() == null ? "" : " (" + e.getCause() + ")")
                        + ". Check its line in META-INF/services, and that it is a public class built for this Java.");
            }
        }
        return catalog;
    }

    /** This catalogue and one more provider. */
    public Catalog with(Kind kind, Provider<?> provider) {
        Catalog larger = new Catalog(new HashMap<>());
        providers.forEach((known, byName) -> larger.providers.put(known, new TreeMap<>(byName)));
        larger.add(kind, provider);
        return larger;
    }

    /** The providers of a kind, by their names in lower case. */
    public Map<String, Provider<?>> of(Kind kind) {
        return providers.getOrDefault(kind, Map.of());
    }

    /** Makes the part that a section describes. */
    @SuppressWarnings(
            "unchecked") // Providers are filed under their own kind, and a guard has the type of what it wraps.
    <T> T create(Section section, Class<? extends Provider<T>> service) {
        Kind kind = Kind.of(service);
        String type = section.text("type");
        Provider<T> provider = (Provider<T>) of(kind).get(type.toLowerCase(Locale.ROOT));
        if (provider == null) {
            throw section.invalid(
                    "type",
                    "is " + Causes.quote(type) + ", and there is no such " + kind.noun() + ". "
                            + Spelling.advice(type, of(kind).keySet(), "")
                            + (kind == Kind.SCHEME ? "" : " A plug-in needs --plugin JAR."));
        }
        if (provider instanceof BuiltIn) {
            return provider.create(section);
        }
        String name = "The " + kind.noun() + " " + Causes.quote(provider.name());
        try {
            return (T) kind.guard(name, requireNonNull(provider.create(section), "it returned null"));
        } catch (BadInputException e) {
            throw e;
        } catch (IllegalArgumentException e) {
            throw section.invalid(
                    "is refused by the " + kind.noun() + " " + Causes.quote(provider.name()) + ": " + e.getMessage());
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            throw Failure.of(name, e);
        }
    }

    private void add(Kind kind, Provider<?> provider) {
        String name =
                Failure.guard(provider.getClass().getName(), provider::name).toLowerCase(Locale.ROOT);
        Provider<?> other =
                providers.computeIfAbsent(kind, key -> new TreeMap<>()).putIfAbsent(name, provider);
        if (other != null) {
            throw new BadInputException("Two providers call their " + kind.noun() + " " + Causes.quote(name) + ": "
                    + other.getClass().getName() + " and " + provider.getClass().getName()
                    + ". Rename one, or leave its jar out.");
        }
    }

    private static URL url(Path jar) {
        try {
            if (!Files.isDirectory(jar)) {
                new JarFile(jar.toFile()).close();
            }
            return jar.toUri().toURL();
        } catch (IOException e) {
            throw Place.of("--plugin " + jar).error("cannot be read as a jar: " + Causes.of(e) + ".");
        }
    }
}
