package dev.laggard.internal.run.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.run.prepare.AppConfig;
import dev.laggard.internal.scenario.plugin.Catalog;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A node that a run has started, here or by {@code --launch}. It serves that run, and ends when its standard input does. */
public final class StartedNode {

    private StartedNode() {}

    /** A local node starts here, so it needs neither the launcher nor the command line's libraries. */
    public static void main(String[] none) {
        Locale.setDefault(Locale.ROOT);
        System.getProperties().putIfAbsent("org.slf4j.simpleLogger.log.ai.djl", "error");
        try {
            serve();
        } catch (RuntimeException e) {
            System.err.println(Causes.of(e));
        }
        Runtime.getRuntime().halt(1);
    }

    /** It ends the process, or throws. */
    public static void serve() {
        Path folder = null;
        try {
            BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
            Briefing briefing = Briefing.parse(in.readLine());
            folder = briefing.files().isEmpty() ? null : Files.createTempDirectory("laggard-plugins-");
            Path own = folder;
            Runtime.getRuntime().addShutdownHook(new Thread(() -> remove(own), "laggard-tidy"));
            List<Path> plugins =
                    own == null ? briefing.plugins().stream().map(Path::of).toList() : unpack(briefing, own);
            Thread watch = new Thread(() -> endWithRun(in, own), "laggard-run");
            watch.setDaemon(true);
            watch.start();
            join(briefing, Catalog.load(plugins));
        } catch (IOException e) {
            throw Failure.of("The node", e);
        } finally {
            remove(folder);
        }
    }

    /** The JDK makes a temporary folder that only its user can read. */
    private static List<Path> unpack(Briefing briefing, Path folder) throws IOException {
        for (Map.Entry<String, byte[]> file : briefing.files().entrySet()) {
            Path path = folder.resolve(file.getKey());
            Files.createDirectories(requireNonNull(path.getParent()));
            Files.write(path, file.getValue());
        }
        return briefing.plugins().stream().map(folder::resolve).toList();
    }

    private static void join(Briefing briefing, Catalog catalog) throws IOException {
        Endpoint run =
                Endpoint.parse(Place.of("The run's address"), briefing.run()).get(0);
        if (!run.acceptsConnections()) {
            throw new Failure("This node cannot reach the run at " + run
                    + (run.host().isLoopbackAddress()
                            ? ", which is on loopback. Give the run --bind with an address of its machine that the nodes can reach."
                            : ". Check the run's --bind, and any firewall between the two."));
        }
        AppConfig app = AppConfig.load(briefing.configs().stream().map(Path::of).toList())
                .withTimeouts(briefing.joinTimeout(), briefing.failureTimeout())
                .withAdvertise(Optional.empty());
        app = briefing.threads() == 0 ? app : app.withThreads(briefing.threads());
        Endpoint own = new Endpoint(run.isOnThisMachine() ? run.host() : addressToward(run), 0);
        new StandingNode(
                        new ClusterSetup(app, own, own, List.of(run), briefing.keys(), List.of()),
                        Role.LOCAL_NODE,
                        catalog,
                        event -> {})
                .serveOneRun();
        throw new Failure("This node was cut off from its run for "
                + briefing.joinTimeout().toSeconds() + " s, and has ended.");
    }

    /** Connecting a datagram socket picks a route, and sends nothing. */
    private static InetAddress addressToward(Endpoint run) throws IOException {
        try (DatagramSocket socket = new DatagramSocket()) {
            socket.connect(run.host(), run.port());
            return socket.getLocalAddress();
        }
    }

    private static void endWithRun(Reader in, @Nullable Path folder) {
        try {
            in.transferTo(Writer.nullWriter());
        } catch (IOException brokenPipe) {
            // The run is just as gone.
        }
        remove(folder);
        Runtime.getRuntime().halt(0);
    }

    private static synchronized void remove(@Nullable Path folder) {
        if (folder != null && Files.exists(folder)) {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            } catch (IOException e) {
                System.err.println("Could not remove " + folder + ": " + Causes.of(e));
            }
        }
    }
}
