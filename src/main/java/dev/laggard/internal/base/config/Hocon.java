package dev.laggard.internal.base.config;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigResolveOptions;
import com.typesafe.config.ConfigSyntax;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueType;
import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.base.text.TextFiles;
import dev.laggard.settings.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

/** Parses HOCON into a {@link Value}, within the limits on size and depth, and with no include but a local file's. */
public final class Hocon {
    public static final int MAX_BYTES = 16 << 20;
    private static final int MAX_VALUES = 10_000_000;
    private static final int MAX_INCLUDES = 256;

    /** A parsed text, and the lists that it wrote. */
    public record Document(Value.Fields root, List<Outline.ListAt> lists) {}

    private final Map<String, Path> folders = new HashMap<>();
    private final Deque<Path> reading = new ArrayDeque<>();
    private final List<Outline.ListAt> lists = new ArrayList<>();
    private final boolean trusted;
    private int includes;
    private int values;

    private Hocon(boolean trusted) {
        this.trusted = trusted;
    }

    public static Document file(Path file) {
        Hocon hocon = new Hocon(true);
        return hocon.document(file.toString(), () -> hocon.parseFile(file));
    }

    /** Text of the user's own, whose paths are relative to the working directory. */
    public static Document text(String text, String name) {
        Hocon hocon = new Hocon(true);
        return hocon.document(name, () -> hocon.parse(text, name, Path.of("")));
    }

    /** Text from another process, which can reach neither files nor environment variables. */
    public static Document sealed(String text, String name) {
        Hocon hocon = new Hocon(false);
        return hocon.document(name, () -> hocon.parse(text, name, Path.of("")));
    }

    /** A file as Akka's configuration, with its substitutions still open. */
    public static Config config(Path file) {
        return explained(file.toString(), () -> new Hocon(true).parseFile(file));
    }

    /** A resolved object as a tree. Paths in it are relative to the file that each came from. */
    public static Value.Fields tree(ConfigObject object) {
        return (Value.Fields) new Hocon(true).convert(object, 0);
    }

    /** Runs a step of the parser, and turns its complaints into ours. */
    public static <T> T explained(String name, Supplier<T> step) {
        try {
            return step.get();
        } catch (ConfigException e) {
            String message = String.valueOf(e.getMessage()).replaceFirst("^(.*?): (\\d+)(-\\d+)?: ", "$1:$2: ");
            message = message.replaceAll(
                    " \\(if you intended .*", ". If that is part of a value, put the value in double quotes.");
            throw new BadInputException(message.startsWith(name) ? message : name + ": " + message);
        } catch (StackOverflowError e) {
            throw Outline.tooDeep(Place.of(name));
        } catch (OutOfMemoryError e) {
            throw Place.of(name).error("its values do not fit the heap. Make it smaller, or raise JAVA_OPTS=-Xmx.");
        }
    }

    private Document document(String name, Supplier<Config> parser) {
        ConfigResolveOptions options = trusted ? ConfigResolveOptions.defaults() : ConfigResolveOptions.noSystem();
        Value.Fields root = explained(
                name, () -> (Value.Fields) convert(parser.get().resolve(options).root(), 0));
        return new Document(new Value.Fields(root.fields(), Place.of(name)), lists);
    }

    private Config parseFile(Path file) {
        Path absolute = file.toAbsolutePath().normalize();
        if (reading.contains(absolute) || reading.size() > Outline.MAX_DEPTH || includes++ > MAX_INCLUDES) {
            throw Place.of(file).error("includes itself, or too many other files. Remove the include.");
        }
        reading.push(absolute);
        try (InputStream bytes = Files.newInputStream(file)) {
            byte[] content = bytes.readNBytes(MAX_BYTES + 1);
            String text = content.length > MAX_BYTES ? null : TextFiles.read(content, file.toString(), MAX_BYTES + 1);
            if (text == null || text.length() > MAX_BYTES) {
                throw Place.of(file).error("is larger than the limit of 16 MB. Move the data to a csv or trace file.");
            }
            return parse(text, file.toString(), Objects.requireNonNullElse(file.getParent(), Path.of("")));
        } catch (IOException e) {
            throw Place.of(file).error("cannot be read: " + Causes.of(e) + ".");
        } finally {
            reading.pop();
        }
    }

    private Config parse(String written, String name, Path folder) {
        String text = written.replace("\r\n", "\n").replace('\r', '\n');
        lists.addAll(Outline.scan(text, name));
        folders.put(name, folder);
        ConfigParseOptions options = ConfigParseOptions.defaults()
                .setSyntax(ConfigSyntax.CONF)
                .setOriginDescription(name)
                .setIncluder(new Includer(
                        text,
                        name,
                        trusted ? path -> parseFile(folder.resolve(path)).root() : null));
        return ConfigFactory.parseString(text, options);
    }

    private Value convert(ConfigValue value, int depth) {
        Place place = place(value.origin());
        if (depth > Outline.MAX_DEPTH) {
            throw Outline.tooDeep(place);
        }
        if (values++ > MAX_VALUES) {
            throw place.error("substitutions make it larger than the limit of 16 MB.");
        }
        if (value instanceof ConfigList list) {
            return new Value.Items(
                    list.stream().map(item -> convert(item, depth + 1)).toList(), place);
        }
        if (value instanceof ConfigObject object) {
            Map<String, Value> fields = new LinkedHashMap<>();
            object.entrySet().stream()
                    .filter(entry -> entry.getValue().valueType() != ConfigValueType.NULL)
                    .sorted(Comparator.comparing(entry -> entry.getKey().equals("type") ? "" : entry.getKey()))
                    .forEach(entry -> fields.put(entry.getKey(), convert(entry.getValue(), depth + 1)));
            return new Value.Fields(fields, place);
        }
        Object plain = value.unwrapped();
        return new Value.Scalar(
                plain instanceof Number ? value.atKey("n").getString("n") : String.valueOf(plain), place);
    }

    private Place place(ConfigOrigin origin) {
        String name = origin.withLineNumber(-1).description().replaceFirst("^merge of (.*?): \\d+.*", "$1");
        Path folder = folders.computeIfAbsent(
                name, file -> Objects.requireNonNullElse(Path.of(file).getParent(), Path.of("")));
        return new Place(
                origin.lineNumber() > 0 && !name.startsWith("--set") ? name + ":" + origin.lineNumber() : name, folder);
    }
}
