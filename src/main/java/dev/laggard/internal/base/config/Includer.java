package dev.laggard.internal.base.config;

import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigIncluderClasspath;
import com.typesafe.config.ConfigIncluderFile;
import com.typesafe.config.ConfigIncluderURL;
import com.typesafe.config.ConfigObject;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.settings.BadInputException;
import java.io.File;
import java.net.URL;
import java.nio.file.InvalidPathException;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Lets a HOCON text include local files, and nothing else.
 *
 * @param files parses a path relative to the text, or is null where no file may be read
 */
record Includer(String text, String name, @Nullable Function<String, ConfigObject> files)
        implements ConfigIncluder, ConfigIncluderFile, ConfigIncluderURL, ConfigIncluderClasspath {
    private static final Pattern SCHEME = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+:.*");

    @Override
    public ConfigIncluder withFallback(ConfigIncluder fallback) {
        return this;
    }

    @Override
    public ConfigObject include(ConfigIncludeContext context, String path) {
        if (files == null || SCHEME.matcher(path).matches()) {
            throw refused("\"" + path + "\"", path);
        }
        try {
            return files.apply(path.matches(".*\\.\\w+") ? path : path + ".conf");
        } catch (BadInputException | InvalidPathException e) {
            throw place(path).error("in the include: " + e.getMessage());
        }
    }

    @Override
    public ConfigObject includeFile(ConfigIncludeContext context, File file) {
        return include(context, file.getPath());
    }

    @Override
    public ConfigObject includeURL(ConfigIncludeContext context, URL url) {
        throw refused("url(...)", "url(");
    }

    @Override
    public ConfigObject includeResources(ConfigIncludeContext context, String resource) {
        throw refused("classpath(...)", "classpath(");
    }

    private BadInputException refused(String what, String mark) {
        return place(mark)
                .error("include " + what + " is refused. Save a copy beside this file, and include that by name.");
    }

    private Place place(String mark) {
        long before = text.lines()
                .takeWhile(line -> !(line.contains("include") && line.contains(mark)))
                .count();
        return Place.of(name + ":" + (before + 1));
    }
}
