package dev.laggard.internal.scenario.plugin;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Place;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.jar.JarFile;
import org.jspecify.annotations.Nullable;

/** Loads the {@code --plugin} jars, and keeps each plug-in as it was at the start, even if its jar is replaced. */
final class PluginLoader extends URLClassLoader {
    private final Map<String, URL> kept = new ConcurrentHashMap<>();

    PluginLoader(List<Path> jars, ClassLoader parent) {
        super(jars.stream().map(PluginLoader::url).toArray(URL[]::new), parent);
    }

    /** Takes a provider's files into memory, and gives their fingerprint. */
    String keep(Class<?> provider) {
        Map<String, byte[]> files = PluginFiles.of(provider);
        files.forEach((name, bytes) -> {
            URL onDisk = super.findResource(name);
            if (onDisk != null) {
                kept.putIfAbsent(name, inMemory(onDisk.getProtocol(), onDisk.getFile(), bytes));
            }
        });
        return Fingerprint.of(files);
    }

    @Override
    public @Nullable URL findResource(String name) {
        URL url = kept.get(name);
        return url == null ? super.findResource(name) : url;
    }

    /** An address that opens these bytes. */
    static URL inMemory(String protocol, String file, byte[] bytes) {
        try {
            return new URL(protocol, "", -1, file, new URLStreamHandler() {
                @Override
                protected URLConnection openConnection(URL url) throws IOException {
                    if (!url.getFile().equals(file)) {
                        return new URL(url.toString()).openConnection();
                    }
                    return new URLConnection(url) {
                        @Override
                        public void connect() {}

                        @Override
                        public InputStream getInputStream() {
                            return new ByteArrayInputStream(bytes);
                        }
                    };
                }
            });
        } catch (MalformedURLException e) {
            throw new UncheckedIOException(e);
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
