package dev.laggard.internal.cli;

import dev.laggard.internal.run.prepare.AppConfig;
import dev.laggard.internal.scenario.plugin.Catalog;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say what this installation has: its settings and its plug-ins. */
final class Installation {
    @Option(
            names = "--plugin",
            paramLabel = "FILE",
            order = 50,
            description =
                    "Load schemes, interpolants, latency models, functions and inputs from a .java file or a jar. Repeats.")
    List<Path> plugins = new ArrayList<>();

    @Option(
            names = "--config",
            paramLabel = "FILE",
            order = 51,
            description = "Lay a file over the installation's application.conf.")
    @Nullable
    Path config;

    Catalog catalog() {
        return Catalog.load(plugins);
    }

    /** Each is laid over those before it. */
    List<Path> configs() {
        Stream<Path> installed = Stream.ofNullable(System.getProperty("laggard.home"))
                .map(home -> Path.of(home, "application.conf"))
                .filter(Files::exists);
        return Stream.concat(installed, Stream.ofNullable(config)).toList();
    }

    AppConfig app(@Nullable Integer threads) {
        AppConfig app = AppConfig.load(configs());
        return threads == null ? app : app.withThreads(threads);
    }

    /** These flags again, for a command that is suggested. */
    List<String> flags() {
        return Stream.concat(
                        plugins.stream().map(jar -> "--plugin=" + jar),
                        Stream.ofNullable(config).map(file -> "--config=" + file))
                .toList();
    }
}
