package dev.laggard.internal.cli;

import dev.laggard.internal.run.cluster.ClusterSetup;
import dev.laggard.internal.run.cluster.Role;
import dev.laggard.internal.run.cluster.StandingNode;
import dev.laggard.internal.run.prepare.AppConfig;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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

    /** Set by {@code run --local-nodes}: the node keeps quiet, and ends when its standard input does. */
    @Option(names = "--child", hidden = true)
    boolean child;

    @Mixin
    Installation installation;

    @Override
    public void run() {
        if (child) {
            new Thread(NodeCommand::endWithParent, "laggard-parent").start();
        }
        AppConfig app = installation.app(threads);
        ClusterSetup setup = ClusterSetup.of(
                child ? app.withAdvertise(Optional.empty()) : ClusterFlags.advertising(app, advertise), bind, join);
        if (!child) {
            setup.warnings().forEach(console::warn);
        }
        StandingNode node = new StandingNode(
                setup,
                child ? Role.LOCAL_NODE : Role.NODE,
                installation.catalog(),
                child ? event -> {} : console::error);
        Runtime.getRuntime().addShutdownHook(new Thread(node::leave, "laggard-leave"));
        console.out().println("ready " + node.address());
        node.serve();
    }

    private static void endWithParent() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException brokenPipe) {
            // The parent is just as gone.
        }
        Runtime.getRuntime().halt(0);
    }
}
