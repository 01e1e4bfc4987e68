package dev.laggard;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.laggard.support.Cli;
import dev.laggard.support.ForwardedPort;
import dev.laggard.support.Plugins;
import dev.laggard.support.Processes;
import dev.laggard.support.WithProcesses;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Nodes, each in its own JVM on loopback, that are started the ways operators start them. */
class ClusterFormingIT extends WithProcesses {

    private Processes.Running node(String bind, Object... flags) {
        return processes.laggard("node", "--threads", 1, "--bind", bind, flags);
    }

    private Processes.Running submit(String name, String scenario, Object... flags) {
        return processes.laggard("run", cli.write(name + ".conf", scenario), "--out", name, "--quiet", flags);
    }

    private List<String> nodesOf(String name) {
        return Cli.manifest(folder.resolve(name)).getConfigList("nodes").stream()
                .map(node -> node.getString("address"))
                .toList();
    }

    private static String freeAddress() throws IOException {
        return "127.0.0.1:" + ForwardedPort.freePort();
    }

    private static Object[] joining(List<String> list) {
        return list.stream().map(address -> "--join=" + address).toArray();
    }

    @Test
    void nodesWithOneListFormOneClusterInEitherOrder() throws IOException {
        List<List<String>> lists =
                List.of(List.of(freeAddress(), freeAddress()), List.of(freeAddress(), freeAddress()));
        List.of(
                        node(lists.get(0).get(0), joining(lists.get(0))),
                        node(lists.get(1).get(1), joining(lists.get(1))))
                .forEach(Processes.Running::address);
        List<Processes.Running> later = List.of(
                node(lists.get(0).get(1), joining(lists.get(0))),
                node(lists.get(1).get(0), joining(lists.get(1))));
        // A run that knows one node can reach the other only through the cluster.
        List.of(
                        submit("in-order", Cli.BASIC, "--join", lists.get(0).get(0), "--min-nodes", 2),
                        submit("reversed", Cli.BASIC, "--join", lists.get(1).get(1), "--min-nodes", 2))
                .forEach(Processes.Running::succeeded);
        assertThat(nodesOf("in-order")).containsExactlyInAnyOrderElementsOf(lists.get(0));
        assertThat(nodesOf("reversed")).containsExactlyInAnyOrderElementsOf(lists.get(1));
        assertThat(later).allSatisfy(node -> assertThat(node.address()).startsWith("127.0.0.1:"));
    }

    @Test
    void theFirstOfThreeNodesIsFoundAgainWhenItRestartsWithNoJoin() throws Exception {
        String address = freeAddress();
        Processes.Running first = node(address);
        List<String> others =
                List.of(node("127.0.0.1:0", "--join", address), node("127.0.0.1:0", "--join", address)).stream()
                        .map(Processes.Running::address)
                        .toList();
        first.signal("KILL");
        first.code();
        Processes.Running again = node(address);
        Processes.await("the node to rejoin", () -> again.err().contains("found another cluster"));
        submit("out", Cli.BASIC, "--join", others.get(1), "--min-nodes", 3).succeeded();
        assertThat(nodesOf("out")).containsExactlyInAnyOrder(address, others.get(0), others.get(1));
    }

    @Test
    void behindForwardedPortsARebuiltPlugInIsAcceptedAndAnEditedOneIsRefused() throws IOException {
        String scenario = Cli.BASIC + "function = mine";
        try (ForwardedPort nodePort = new ForwardedPort();
                ForwardedPort runPort = new ForwardedPort()) {
            Path settings = cli.write("node.conf", "laggard.cluster.advertise = \"" + nodePort.outer() + "\"");
            Path original = plugin("original", 2);
            Processes.Running node = node(nodePort.inner(), "--config", settings, "--plugin", original);
            Object[] rebuilt = {
                "--plugin", plugin("rebuilt", 2), "--bind", runPort.inner(), "--advertise", runPort.outer()
            };
            Object[] edited = {"--plugin", plugin("edited", 3), "--config", settings};
            assertThat(node.address()).isEqualTo(nodePort.outer());

            Processes.Running accepted = submit("accepted", scenario, "--join", nodePort.outer(), rebuilt);
            Processes.Running refused = submit("refused", scenario, "--join", nodePort.outer(), edited);
            assertThat(accepted.succeeded().err()).isEmpty();
            Cli.assertSameCsv(folder.resolve("accepted"), cli.run(scenario, "--plugin", original));
            assertThat(List.of(nodePort.bytes(), runPort.bytes())).allMatch(bytes -> bytes > 0);
            assertThat(refused.code()).isEqualTo(1);
            assertThat(refused.err().lines())
                    .singleElement()
                    .asString()
                    .contains(nodePort.outer(), "plug-in \"mine\" differs");
            assertThat(folder.resolve("refused")).doesNotExist();
        }
    }

    private Path plugin(String build, int factor) {
        return Plugins.fromSource(folder.resolve(build), "Function", "Mine", """
                import dev.laggard.workload.*;
                public final class Mine implements FunctionProvider {
                    public String name() { return "mine"; }
                    public TaskFunction create(dev.laggard.settings.Settings settings) {
                        return TaskFunction.componentwise(x -> %d * x);
                    }
                }
                """.formatted(factor));
    }
}
