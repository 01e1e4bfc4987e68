package dev.laggard.internal.scenario.plugin;

import dev.laggard.internal.base.config.BuiltIn;
import dev.laggard.internal.base.config.Section;
import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.base.failure.Spelling;
import dev.laggard.settings.BadInputException;
import dev.laggard.settings.Provider;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * The built-in providers and those that {@link ServiceLoader} finds, by kind and name. It notes which
 * plug-ins are used, so each scenario needs its own: see {@link #forJob}.
 */
public final class Catalog {
    private final Map<Kind, Map<String, Provider<?>>> providers = new HashMap<>();
    private final IdentityHashMap<Provider<?>, Supplier<String>> fingerprinters = new IdentityHashMap<>();

    /** The fingerprints of the plug-ins that have made a part, by name and kind. */
    private final Map<String, Map<Kind, String>> used = new ConcurrentHashMap<>();

    private Catalog() {}

    /** The providers on the class path and in these jars and Java source files. */
    public static Catalog load(List<Path> plugins) {
        ClassLoader parent = Objects.requireNonNullElse(
                Thread.currentThread().getContextClassLoader(), Catalog.class.getClassLoader());
        List<Path> jars = plugins.stream()
                .filter(plugin -> !SourcePlugins.isSource(plugin))
                .toList();
        ClassLoader loader = jars.isEmpty() ? parent : new PluginLoader(jars, parent);
        Catalog catalog = new Catalog();
        for (Kind kind : Kind.values()) {
            kind.builtIns().forEach(provider -> catalog.add(kind, provider));
            try {
                kind.services()
                        .forEach(service -> ServiceLoader.load(service, loader)
                                .forEach(provider -> catalog.addFound(kind, provider)));
            } catch (ServiceConfigurationError | LinkageError e) {
                throw new BadInputException("A plug-in " + kind.noun() + " cannot be loaded: " + e.getMessage()
                        + (e.getCause() == null ? "" : " (" + e.getCause() + ")")
                        + ". Check its line in META-INF/services, and that it is a public class built for this Java.");
            }
        }
        for (SourcePlugins.Found found : SourcePlugins.load(
                plugins.stream().filter(SourcePlugins::isSource).toList(), jars, loader)) {
            catalog.add(found.kind(), found.provider(), found.files());
        }
        return catalog;
    }

    /** The same providers, with none noted as used. */
    public Catalog forJob() {
        Catalog copy = new Catalog();
        providers.forEach((kind, byName) -> copy.providers.put(kind, new TreeMap<>(byName)));
        copy.fingerprinters.putAll(fingerprinters);
        return copy;
    }

    /** This catalogue and one more provider, which has no fingerprint. */
    public Catalog with(Kind kind, Provider<?> provider) {
        Catalog larger = forJob();
        larger.add(kind, provider);
        return larger;
    }

    /** This catalogue and a plug-in that is made of these classes and resources, by their names in a jar. */
    public Catalog with(Kind kind, Provider<?> provider, Map<String, byte[]> files) {
        Catalog larger = forJob();
        larger.add(kind, provider, files);
        return larger;
    }

    /**
     * The fingerprint of each plug-in that has made a part, by its name in lower case. Plug-ins of different kinds that
     * share a name share an entry.
     */
    public SortedMap<String, String> fingerprints() {
        SortedMap<String, String> byName = new TreeMap<>();
        used.forEach((name, byKind) -> byName.put(name, Fingerprint.ofAll(byKind.values())));
        return byName;
    }

    /** The providers of a kind, by their names in lower case. */
    public Map<String, Provider<?>> of(Kind kind) {
        return providers.getOrDefault(kind, Map.of());
    }

    /** Makes the part that a section describes. */
    @SuppressWarnings(
            "unchecked") // Providers are filed under their own kind, and a guard has the type of what it wraps.
    public <T> T create(Section section, Class<? extends Provider<T>> service) {
        Kind kind = Kind.of(service);
        String type = section.text("type");
        Provider<T> provider = (Provider<T>) of(kind).get(type.toLowerCase(Locale.ROOT));
        if (provider == null) {
            throw section.invalid(
                    "type",
                    "is " + Causes.quote(type) + ", and there is no such " + kind.noun() + ". "
                            + Spelling.advice(type, of(kind).keySet(), "")
                            + " A plug-in needs --plugin, with its jar or its .java file.");
        }
        if (provider instanceof BuiltIn) {
            if (kind == Kind.SCHEME && kind.services().contains(service)) {
                throw section.invalid("type", "is a built-in scheme, and only a plug-in's can be part of another");
            }
            return provider.create(section);
        }
        if (kind.services().contains(service)
                && !service.isInstance(provider)
                && kind.services().stream().anyMatch(other -> other.isInstance(provider))) {
            throw section.invalid("type", "is " + Causes.quote(type) + ", which is no " + service.getSimpleName());
        }
        Supplier<String> fingerprinter = fingerprinters.get(provider);
        if (fingerprinter != null) {
            used.computeIfAbsent(type.toLowerCase(Locale.ROOT), key -> new ConcurrentHashMap<>())
                    .computeIfAbsent(kind, key -> fingerprinter.get());
        }
        String name = "The " + kind.noun() + " " + Causes.quote(provider.name());
        return (T) kind.guard(
                name,
                section.unlessRefused(
                        "is refused by the " + kind.noun() + " " + Causes.quote(provider.name()),
                        () -> Failure.guardCheck(name, () -> provider.create(section))));
    }

    /** A {@code --plugin} is read at once, and one on the class path when a scenario uses it. */
    private void addFound(Kind kind, Provider<?> provider) {
        add(kind, provider);
        Class<?> type = provider.getClass();
        if (type.getClassLoader() instanceof PluginLoader loader) {
            String fingerprint = loader.keep(type);
            fingerprinters.put(provider, () -> fingerprint);
        } else {
            fingerprinters.put(provider, () -> Fingerprint.of(PluginFiles.of(type)));
        }
    }

    private void add(Kind kind, Provider<?> provider, Map<String, byte[]> files) {
        add(kind, provider);
        String fingerprint = Fingerprint.of(files);
        fingerprinters.put(provider, () -> fingerprint);
    }

    private void add(Kind kind, Provider<?> provider) {
        String name =
                Failure.guard(provider.getClass().getName(), provider::name).toLowerCase(Locale.ROOT);
        providers.computeIfAbsent(kind, key -> new TreeMap<>()).merge(name, provider, (first, second) -> {
            if (kind.reserves(name) || Kind.isBuiltIn(first) == Kind.isBuiltIn(second)) {
                throw new BadInputException("Two providers call their " + kind.noun() + " " + Causes.quote(name) + ": "
                        + origin(first) + " and " + origin(second) + ". Rename one, or leave its plug-in out.");
            }
            return Kind.isBuiltIn(first) ? second : first;
        });
    }

    private static String origin(Provider<?> provider) {
        return Kind.isBuiltIn(provider) ? "Laggard's own" : provider.getClass().getName();
    }
}
