package dev.laggard.internal.scenario.plan;

import static java.util.Objects.requireNonNull;

import dev.laggard.internal.base.config.FileInFolder;
import dev.laggard.internal.base.config.Value;
import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.base.text.Sha256;
import dev.laggard.settings.BadInputException;
import dev.laggard.settings.DataFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The data files of one run, and what has been parsed from them. Each is known by its absolute path on the submitter. */
public final class DataFiles implements AutoCloseable {
    private interface Opener {
        InputStream open() throws IOException;
    }

    private final class Entry implements FileInFolder {
        private final String key;
        private final String name;
        private final @Nullable Path path;
        private final Opener opener;
        private final Map<List<Object>, Object> results = new HashMap<>();

        Entry(String name, Opener opener) {
            this.key = name;
            this.name = name;
            this.path = null;
            this.opener = opener;
        }

        Entry(String key, Path path) {
            this.key = key;
            this.name = path.toString();
            this.path = path;
            this.opener = () -> Files.newInputStream(path);
        }

        Entry(String key, Path folder, RolledLog log) {
            this.key = key;
            this.name = folder + (log.isCompacted() ? " (compacted, so without finished jobs' tasks)" : "");
            this.path = null;
            this.opener = log::open;
        }

        @Override
        public DataFile neighbour(String given) {
            String relative = Neighbours.normalised(given).orElseThrow(() -> outside(given));
            String other = Neighbours.key(key, relative);
            if (path != null) {
                try {
                    Path found = Neighbours.find(path, relative).orElseThrow(() -> missing(given));
                    if (!Neighbours.isInside(path, found)) {
                        throw outside(given);
                    }
                    if (named.putIfAbsent(other, new Entry(other, found)) == null) {
                        paths.add(found);
                    }
                } catch (InvalidPathException | IOException e) {
                    throw missing(given);
                }
            }
            return Optional.ofNullable(named.get(other)).orElseThrow(() -> missing(given));
        }

        @Override
        public Optional<DataFile> alongside(List<String> names) {
            for (String other : names) {
                Path found = path == null ? null : path.resolveSibling(other);
                String otherKey = key + "/" + other;
                if (found != null && !named.containsKey(otherKey) && Files.isRegularFile(found)) {
                    named.put(otherKey, new Entry(otherKey, found));
                    paths.add(found);
                }
                if (named.containsKey(otherKey)) {
                    return Optional.of(named.get(otherKey));
                }
            }
            return Optional.empty();
        }

        private BadInputException outside(String given) {
            return Place.of(name)
                    .error("needs the file " + Causes.quote(given)
                            + ", which leads outside its own folder. Save it again with its files beside it.");
        }

        private BadInputException missing(String given) {
            return Place.of(name)
                    .error("needs the file " + Causes.quote(given)
                            + ", and there is no such file in its folder. Copy it there, under that name.");
        }

        @Override
        public String name() {
            return name;
        }

        @Override
        public InputStream open() throws IOException {
            return opener.open();
        }

        @Override
        public <T> T parse(Class<T> type, Object options, Parser<T> parser) {
            Object result = results.get(List.of(type, options));
            if (result == null) {
                parsing++;
                try {
                    result = read(parser);
                } catch (BadInputException refusal) {
                    result = refusal;
                } finally {
                    parsing--;
                }
                results.put(List.of(type, options), result);
                parsed.add(result);
            }
            if (result instanceof BadInputException refusal) {
                throw refusal;
            }
            return type.cast(result);
        }

        <T> T read(Parser<T> parser) {
            try {
                return parser.parse(this);
            } catch (IOException | UncheckedIOException | OutOfMemoryError e) {
                throw Place.of(name).error("cannot be read: " + Causes.of(e) + ".");
            }
        }
    }

    private final boolean onDisk;
    private final Map<String, Entry> named = new LinkedHashMap<>();
    private final Map<String, Entry> bundled = new HashMap<>();
    private final IdentityHashMap<Value.Scalar, String> keys = new IdentityHashMap<>();
    private final List<Path> paths = new ArrayList<>();
    private final List<Object> parsed = new ArrayList<>();

    private int parsing;

    private DataFiles(boolean onDisk) {
        this.onDisk = onDisk;
    }

    public static DataFiles onDisk() {
        return new DataFiles(true);
    }

    /** The files that came with a job. The names are only labels: nothing on this machine's disk is looked at. */
    public static DataFiles shipped(Map<String, byte[]> contents) {
        DataFiles files = new DataFiles(false);
        contents.forEach((key, bytes) ->
                files.named.put(key, files.new Entry(key, () -> new ByteArrayInputStream(bytes))));
        return files;
    }

    /** The file that a value names or, with candidates, the first of them in the folder that it names. */
    public Optional<DataFile> find(Value.Scalar value, List<String> candidates) {
        if (!onDisk || keys.containsKey(value)) {
            return Optional.ofNullable(named.get(keys.getOrDefault(value, value.text())));
        }
        try {
            Path path = value.place().folder().resolve(value.text());
            Stream<Path> choices =
                    candidates.isEmpty() ? Stream.of(path) : candidates.stream().map(path::resolve);
            Path found = choices.filter(file -> Files.exists(file) && !Files.isDirectory(file))
                    .findFirst()
                    .orElse(null);
            RolledLog rolled = found == null && candidates.isEmpty() ? RolledLog.in(path) : null;
            if (rolled != null) {
                String key = path.toRealPath().toString();
                keys.put(value, key);
                paths.addAll(rolled.parts());
                return Optional.of(named.computeIfAbsent(key, unused -> new Entry(key, path, rolled)));
            }
            if (found == null) {
                return Optional.empty();
            }
            Path absolute = path.toAbsolutePath();
            String key = (Files.isRegularFile(found) && !absolute.equals(absolute.normalize())
                            ? path.toRealPath()
                            : absolute)
                    .toString();
            keys.put(value, key);
            paths.add(found);
            return Optional.of(named.computeIfAbsent(key, unused -> new Entry(key, found)));
        } catch (InvalidPathException | IOException e) {
            return Optional.empty();
        }
    }

    DataFile bundled(Class<?> beside, String name) {
        return bundled.computeIfAbsent(
                name, key -> new Entry(name, () -> requireNonNull(beside.getResourceAsStream(name))));
    }

    /** The absolute path that a value was found to name, if it was read as a file. */
    @Nullable
    String key(Value.Scalar value) {
        return keys.get(value);
    }

    /** Whether a file is being parsed. That happens only once, so what is said of it then will not be said again. */
    boolean isParsing() {
        return parsing > 0;
    }

    public List<Path> paths() {
        return paths;
    }

    /** Each file's bytes. */
    public Map<String, byte[]> contents() {
        return each(file -> {
            try (InputStream bytes = file.open()) {
                return bytes.readAllBytes();
            }
        });
    }

    /** Each file's SHA-256. */
    public Map<String, String> digests() {
        return each(file -> Sha256.of(file.open()));
    }

    private <T> Map<String, T> each(DataFile.Parser<T> reader) {
        Map<String, T> results = new LinkedHashMap<>();
        named.forEach((key, entry) -> results.put(key, entry.read(reader)));
        return results;
    }

    @Override
    public void close() {
        for (Object result : parsed) {
            if (result instanceof AutoCloseable resource) {
                try {
                    resource.close();
                } catch (Exception e) {
                    throw Failure.of("Closing " + resource.getClass().getName(), e);
                }
            }
        }
        parsed.clear();
    }
}
