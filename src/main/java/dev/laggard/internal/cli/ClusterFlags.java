package dev.laggard.internal.cli;

import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.run.cluster.ClusterSetup;
import dev.laggard.internal.run.cluster.LocalNodes;
import dev.laggard.internal.run.cluster.Submitter;
import dev.laggard.internal.run.prepare.AppConfig;
import dev.laggard.internal.run.prepare.SpanRunner;
import dev.laggard.internal.run.prepare.Study;
import dev.laggard.internal.run.prepare.Watcher;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that send a run to a cluster. */
final class ClusterFlags {
    private static final int MOST_LOCAL_NODES = 64;

    @Option(
            names = "--join",
            paramLabel = "HOST:PORT",
            order = 20,
            description = "Use the cluster that this node belongs to.")
    List<String> join = new ArrayList<>();

    @Option(
            names = "--bind",
            paramLabel = "HOST:PORT",
            order = 21,
            description = "Where this process listens. Default: 127.0.0.1:0.")
    @Nullable
    String bind;

    @Option(
            names = "--advertise",
            paramLabel = "HOST:PORT",
            order = 22,
            description = "The address that the others use, where it differs from --bind.")
    @Nullable
    String advertise;

    @Option(
            names = "--local-nodes",
            paramLabel = "N",
            order = 23,
            description = "Start N node JVMs on loopback for this run.")
    @Nullable
    Integer localNodes;

    @Option(
            names = "--min-nodes",
            paramLabel = "N",
            order = 24,
            description = "Wait for N nodes. Default: 1, or all of --local-nodes.")
    @Nullable
    Integer minNodes;

    /** The checked addresses, or nothing for a local run. */
    Optional<ClusterSetup> setup(AppConfig app) {
        if (localNodes != null && (localNodes < 1 || localNodes > MOST_LOCAL_NODES)) {
            throw Place.of("--local-nodes")
                    .error("must be from 1 to " + MOST_LOCAL_NODES + ", and is " + localNodes + ".");
        }
        if (minNodes != null && minNodes < 1) {
            throw Place.of("--min-nodes").error("must be at least 1, and is " + minNodes + ".");
        }
        if (join.isEmpty() && localNodes == null && bind == null && advertise == null) {
            if (minNodes != null) {
                throw Place.of("--min-nodes").error("needs a cluster. Add --join or --local-nodes.");
            }
            return Optional.empty();
        }
        // The installation's advertised address is that of a forwarded port, which a run has only with --bind.
        AppConfig own = bind == null ? app.withAdvertise(Optional.empty()) : app;
        return Optional.of(
                ClusterSetup.of(advertising(own, advertise), Objects.requireNonNullElse(bind, "127.0.0.1:0"), join));
    }

    /** The flag wins over the setting. */
    static AppConfig advertising(AppConfig app, @Nullable String flag) {
        return flag == null
                ? app
                : app.withAdvertise(Optional.of(new AppConfig.Advertise(flag, Place.of("--advertise"))));
    }

    /** Local nodes share the cores, unless {@code --threads} gives each its number. */
    SpanRunner connect(
            Study study, ClusterSetup setup, Installation installation, @Nullable Integer threads, Watcher watcher) {
        setup.warnings().forEach(watcher::warn);
        LocalNodes local = LocalNodes.NONE;
        if (localNodes != null) {
            int each = threads != null ? threads : Math.max(1, setup.app().threads() / localNodes);
            Stream<String> command = Stream.of(Main.class.getName(), "node", "--child", "--threads=" + each);
            local = new LocalNodes(
                    localNodes,
                    Stream.concat(command, installation.flags().stream()).toList());
        }
        return Submitter.connect(
                study, setup, Objects.requireNonNullElse(minNodes, Math.max(1, local.count())), local, watcher);
    }
}
