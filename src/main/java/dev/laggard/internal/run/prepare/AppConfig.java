package dev.laggard.internal.run.prepare;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import dev.laggard.internal.base.config.Hocon;
import dev.laggard.internal.base.config.Require;
import dev.laggard.internal.base.config.Section;
import dev.laggard.internal.base.config.Surroundings;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.engine.lane.TrialBlock;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * The operator's settings, from {@code application.conf}.
 *
 * @param blockSize 0 to let the size of each point decide
 * @param akka the operator's own settings for Akka
 */
public record AppConfig(int threads, int blockSize, Cluster cluster, Config akka) {
    private static final int MAX_THREADS = 1024;

    /** The shortest tick that Akka allows. */
    public static final Duration LIVE_TICK =
            Duration.ofMillis(System.getProperty("os.name").startsWith("Windows") ? 10 : 1);

    public record Cluster(
            Duration joinTimeout,
            Duration failureTimeout,
            Optional<Tls> tls,
            boolean allowInsecure,
            Optional<Advertise> advertise) {}

    /** The address that other members use, as it was written, and where. */
    public record Advertise(String address, Place place) {}

    public record Tls(Path keyStore, Path trustStore, char[] password, boolean verifyHostNames) {}

    /** Reads files, each laid over those before it. */
    public static AppConfig load(List<Path> files) {
        Config layered = ConfigFactory.empty();
        for (Path file : files) {
            layered = Hocon.config(file).withFallback(layered);
        }
        Config config = Hocon.explained(
                files.isEmpty() ? "" : files.get(files.size() - 1).toString(), layered::resolve);
        Section root = new Section(Hocon.tree(config.root()), List.of(), Surroundings.NONE);
        root.has("akka");
        Section own = root.object("laggard");
        Section cluster = own.object("cluster");
        AppConfig app = new AppConfig(
                automatic(own, "threads", MAX_THREADS)
                        .orElse(Runtime.getRuntime().availableProcessors()),
                automatic(own, "block-size", TrialBlock.MAX_SLOTS).orElse(0),
                new Cluster(
                        timeout(cluster, "join-timeout", 30),
                        timeout(cluster, "failure-timeout", 6),
                        tls(cluster.object("tls")),
                        cluster.flag("allow-insecure", false),
                        advertise(cluster)),
                config.withOnlyPath("akka"));
        root.rejectUnknown();
        return app;
    }

    public AppConfig withThreads(int count) {
        if (count < 1 || count > MAX_THREADS) {
            throw Place.of("--threads").error("must be from 1 to " + MAX_THREADS + ", and is " + count + ".");
        }
        return new AppConfig(count, blockSize, cluster, akka);
    }

    public AppConfig withAdvertise(Optional<Advertise> advertise) {
        Cluster changed = new Cluster(
                cluster.joinTimeout(), cluster.failureTimeout(), cluster.tls(), cluster.allowInsecure(), advertise);
        return new AppConfig(threads, blockSize, changed, akka);
    }

    public AppConfig withTimeouts(Duration join, Duration failure) {
        return new AppConfig(
                threads,
                blockSize,
                new Cluster(join, failure, cluster.tls(), cluster.allowInsecure(), cluster.advertise()),
                akka);
    }

    /** Akka's settings for one of our systems: what that system must have, then the operator's, then our defaults. */
    public Config akka(Config required) {
        boolean logs = akka.hasPath("akka.loglevel")
                && !akka.getString("akka.loglevel").equalsIgnoreCase("off");
        return required.withFallback(akka)
                .withFallback(logs ? ConfigFactory.parseString("akka.use-slf4j = on") : ConfigFactory.empty())
                .withFallback(ConfigFactory.parseResources(AppConfig.class, "akka.conf"));
    }

    private static OptionalInt automatic(Section settings, String name, int most) {
        return settings.text(name, "auto").equalsIgnoreCase("auto")
                ? OptionalInt.empty()
                : OptionalInt.of(Require.between(settings, name, settings.integer(name), 1, most));
    }

    private static Duration timeout(Section settings, String name, int seconds) {
        Duration timeout = settings.duration(name, Duration.ofSeconds(seconds));
        if (timeout.toSeconds() < 1 || timeout.toDays() > 7) {
            throw settings.invalid(name, "must be from 1s to 7d");
        }
        return timeout;
    }

    private static Optional<Advertise> advertise(Section cluster) {
        if (!cluster.has("advertise")) {
            return Optional.empty();
        }
        Place line = cluster.value("advertise").place();
        return Optional.of(new Advertise(
                cluster.text("advertise"), new Place(line.label() + ": laggard.cluster.advertise", line.folder())));
    }

    private static Optional<Tls> tls(Section tls) {
        boolean verify = tls.flag("verify-host-names", true);
        if (Stream.of("key-store", "trust-store", "password")
                .filter(tls::has)
                .toList()
                .isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new Tls(
                path(tls, "key-store"),
                path(tls, "trust-store"),
                tls.text("password").toCharArray(),
                verify));
    }

    private static Path path(Section settings, String name) {
        return settings.value(name).place().folder().resolve(settings.text(name));
    }
}
