package dev.laggard.internal.run.cluster;

import static java.util.Objects.requireNonNullElse;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.run.prepare.AppConfig;
import dev.laggard.internal.run.prepare.SpanRunner;
import dev.laggard.internal.run.prepare.Study;
import dev.laggard.internal.run.prepare.Watcher;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Which cluster a run asks for, by its flags or its options. What is null was left unsaid. */
public record ClusterRequest(
        List<String> join,
        @Nullable String bind,
        @Nullable String advertise,
        @Nullable Integer localNodes,
        List<String> launch,
        @Nullable String launcher,
        @Nullable Integer minNodes) {

    public static final ClusterRequest NONE = new ClusterRequest(List.of(), null, null, null, List.of(), null, null);

    private static final int MOST_LOCAL_NODES = 64;

    /**
     * What the nodes that it starts are to have.
     *
     * @param threads each one's. If that is null, local nodes share the cores, and a launched one takes all of its own
     */
    public record Software(
            List<Path> configs,
            List<Path> plugins,
            @Nullable Integer threads) {}

    public boolean isLocal() {
        return join.isEmpty() && localNodes == null && launch.isEmpty() && bind == null && advertise == null;
    }

    /** The checked addresses, or nothing for a local run. */
    public Optional<ClusterSetup> setup(AppConfig app) {
        check();
        if (isLocal()) {
            return Optional.empty();
        }
        // The installation's advertised address is that of a forwarded port, which a run has only with --bind.
        AppConfig own = bind == null ? app.withAdvertise(Optional.empty()) : app;
        return Optional.of(ClusterSetup.of(
                advertising(own, advertise),
                requireNonNullElse(bind, "127.0.0.1:0"),
                join,
                launch.isEmpty() ? null : RunKeys.make()));
    }

    private void check() {
        if (localNodes != null && (localNodes < 1 || localNodes > MOST_LOCAL_NODES)) {
            throw Place.of("--local-nodes")
                    .error("must be from 1 to " + MOST_LOCAL_NODES + ", and is " + localNodes + ".");
        }
        if (minNodes != null && (minNodes < 1 || isLocal())) {
            throw Place.of("--min-nodes")
                    .error(
                            minNodes < 1
                                    ? "must be at least 1, and is " + minNodes + "."
                                    : "needs a cluster. Add --launch, --join or --local-nodes.");
        }
        if (launch.isEmpty()) {
            if (launcher != null) {
                throw Place.of("--launcher").error("means nothing without --launch. Add that, or remove this.");
            }
            return;
        }
        if (!join.isEmpty()) {
            throw Place.of("--launch")
                    .error(
                            "cannot go with --join, since the run then trusts only its own certificate, which no standing node has. Choose one.");
        }
        if (launch.stream().anyMatch(String::isBlank)) {
            throw Place.of("--launch").error("needs a command, such as 'ssh big1'.");
        }
        if (!launcherPath().matches("[\\p{L}\\p{N}_./][\\p{L}\\p{N}_./+@:,%-]*")) {
            throw Place.of("--launcher")
                    .error(Causes.quote(launcherPath())
                            + " has a space or a shell's character, and no quoting suits both ssh and srun."
                            + " Give --launcher a plain path, such as that of a link to it.");
        }
    }

    /** By default it is where this process's own is: in a release's bin, or at the top of a checkout. */
    String launcherPath() {
        String home = System.getProperty("laggard.home");
        if (launcher != null) {
            return launcher;
        }
        if (home == null) {
            throw Place.of("--launch")
                    .error("needs to know where Laggard's launcher is on those machines. Give that as the launcher.");
        }
        Path released = Path.of(home, "bin", "laggard");
        return (Files.exists(released) ? released : Path.of(home, "laggard"))
                .toAbsolutePath()
                .toString();
    }

    /** The flag wins over the setting. */
    public static AppConfig advertising(AppConfig app, @Nullable String flag) {
        return flag == null
                ? app
                : app.withAdvertise(Optional.of(new AppConfig.Advertise(flag, Place.of("--advertise"))));
    }

    int nodesNeeded() {
        return requireNonNullElse(minNodes, Math.max(1, requireNonNullElse(localNodes, 0) + launch.size()));
    }

    /**
     * Starts its nodes, joins, and returns once enough have taken the job.
     *
     * @param tidy whether closing must leave no thread, as where the process goes on
     */
    public SpanRunner connect(Study study, ClusterSetup setup, Software software, Watcher watcher, boolean tidy) {
        setup.warnings().forEach(watcher::warn);
        return Submitter.connect(study, new NodeStarter(this, setup, software), watcher, tidy);
    }
}
