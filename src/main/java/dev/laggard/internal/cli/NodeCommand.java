package dev.laggard.internal.cli;

import dev.laggard.internal.run.cluster.ClusterRequest;
import dev.laggard.internal.run.cluster.ClusterSetup;
import dev.laggard.internal.run.cluster.Role;
import dev.laggard.internal.run.cluster.StandingNode;
import dev.laggard.internal.run.cluster.StartedNode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Be a standing cluster node. Prints `ready HOST:PORT` once it can take work.")
final class NodeCommand extends Subcommand implements Runnable {
    @Option(
            names = "--bind",
            paramLabel = "HOST:PORT",
            description = "Where this node listens. Default: 127.0.0.1:2552.")
    String bind = "127.0.0.1:2552";

    @Option(
            names = "--advertise",
            paramLabel = "HOST:PORT",
            description = "The address that the others use, where it differs from --bind.")
    @Nullable
    String advertise;

    @Option(
            names = "--join",
            paramLabel = "HOST:PORT",
            description =
                    "A node of the cluster. Repeats. With none, or with itself among them, this node may start one.")
    List<String> join = new ArrayList<>();

    @Option(names = "--threads", paramLabel = "N", description = "Threads that simulate. Default: one for each core.")
    @Nullable
    Integer threads;

    /** Added by {@code run --launch}: the node learns all else on its standard input, and ends when that does. */
    @Option(names = "--launched", hidden = true)
    boolean launched;

    @Mixin
    Installation installation;

    @Override
    public void run() {
        if (launched) {
            StartedNode.serve();
            return;
        }
        ClusterSetup setup =
                ClusterSetup.of(ClusterRequest.advertising(installation.app(threads), advertise), bind, join);
        setup.warnings().forEach(console::warn);
        StandingNode node = new StandingNode(setup, Role.NODE, installation.catalog(), console::error);
        Runtime.getRuntime().addShutdownHook(new Thread(node::leave, "laggard-leave"));
        console.out().println("ready " + node.address());
        node.serve();
    }
}
