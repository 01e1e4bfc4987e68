package dev.laggard.internal.cli;

import dev.laggard.internal.cluster.StandingNode;
import dev.laggard.internal.cluster.Wiring;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Be a standing cluster node. Prints `ready HOST:PORT` once it can take work.")
final class NodeCommand implements Runnable {
    private final Console console;

    @Option(names = "--bind", paramLabel = "HOST:PORT", description = "This node's address. Default: 127.0.0.1:2552.")
    String bind = "127.0.0.1:2552";

    @Option(
            names = "--join",
            paramLabel = "HOST:PORT",
            description = "A node of the cluster to join. Without it, this node starts one.")
    List<String> join = new ArrayList<>();

    @Option(names = "--threads", paramLabel = "N", description = "Threads that simulate. Default: one for each core.")
    @Nullable
    Integer threads;

    /** Set by {@code run --local-nodes}: the node keeps quiet, and ends when its standard input does. */
    @Option(names = "--child", hidden = true)
    boolean child;

    @Mixin
    Installation installation;

    NodeCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        if (child) {
            new Thread(NodeCommand::endWithParent, "laggard-parent").start();
        }
        Wiring wiring = Wiring.of(installation.operator(threads), bind, join);
        StandingNode node = new StandingNode(wiring, installation.catalog(), child ? event -> {} : console::error);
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
