package dev.laggard.internal.cli;

import dev.laggard.internal.run.cluster.ClusterRequest;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that send a run to a cluster. */
final class ClusterFlags {
    @Option(
            names = "--launch",
            paramLabel = "COMMAND",
            order = 18,
            description = "Start nodes for this run through a command, such as 'ssh big1' or 'srun -N 16'. Repeats.")
    List<String> launch = new ArrayList<>();

    @Option(
            names = "--launcher",
            paramLabel = "PATH",
            order = 19,
            description = "Where Laggard's launcher is on those machines. Default: where it is here.")
    @Nullable
    String launcher;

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
            description = "Wait for N nodes. Default: 1, or one for each --launch and local node.")
    @Nullable
    Integer minNodes;

    ClusterRequest request() {
        return new ClusterRequest(join, bind, advertise, localNodes, launch, launcher, minNodes);
    }
}
