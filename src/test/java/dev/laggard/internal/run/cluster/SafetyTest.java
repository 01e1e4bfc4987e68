package dev.laggard.internal.run.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.laggard.internal.base.config.Hocon;
import dev.laggard.internal.run.prepare.AppConfig;
import dev.laggard.internal.run.prepare.Mode;
import dev.laggard.internal.run.prepare.Study;
import dev.laggard.internal.scenario.plan.DataFiles;
import dev.laggard.internal.scenario.plan.Draft;
import dev.laggard.settings.BadInputException;
import dev.laggard.support.Cli;
import dev.laggard.support.Fixtures;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SafetyTest {
    @TempDir
    Path folder;

    private static void prepareAsANode(String scenario) {
        Study.prepare(
                Draft.of(Hocon.sealed(scenario, "job")),
                Fixtures.CATALOG,
                DataFiles.shipped(Map.of()),
                AppConfig.load(List.of()),
                Mode.IN_MEMORY,
                warning -> {});
    }

    @Test
    void aJobReachesNoFileVariableOrClassOnANode() {
        String trace = Fixtures.quoted(new Cli(folder).write("secret.csv", "1ms\n"));
        String included = Fixtures.quoted(new Cli(folder).write("secret.conf", Cli.BASIC));
        assertThatThrownBy(() ->
                        prepareAsANode("servers = 2, deadline = 1ms, latency { type = trace, file = " + trace + " }"))
                .hasMessageContaining("no such file");
        assertThatThrownBy(() -> prepareAsANode("include " + included)).hasMessageContaining("refused");
        assertThatThrownBy(() -> prepareAsANode("include file(" + included + ")"))
                .hasMessageContaining("refused");
        assertThatThrownBy(() -> prepareAsANode(Cli.BASIC + "schemes = [{ type = bacc, label = ${PATH} }]"))
                .hasMessageContaining("Could not resolve");
        assertThatThrownBy(() -> prepareAsANode(Cli.BASIC + "function = \"java.lang.String\""))
                .hasMessageContaining("no such function");
    }

    /** The address is one that is kept for documentation. It is only parsed, and never bound or called. */
    @Test
    void bindingBeyondLoopbackNeedsTlsOrAWaiver() {
        assertThatThrownBy(() -> ClusterSetup.of(AppConfig.load(List.of()), "192.0.2.1:2552", List.of()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("mutual TLS");
        AppConfig waived =
                AppConfig.load(List.of(new Cli(folder).write("c.conf", "laggard.cluster.allow-insecure = true")));
        assertThat(ClusterSetup.of(waived, "192.0.2.1:2552", List.of()).bind()).hasToString("192.0.2.1:2552");
    }

    private ClusterSetup setup(String bind, String advertise, String more, String... joins) {
        Path file =
                new Cli(folder).write("c.conf", "laggard.cluster {\nadvertise = \"" + advertise + "\"\n" + more + "}");
        return ClusterSetup.of(AppConfig.load(List.of(file)), bind, List.of(joins));
    }

    @Test
    void theNeedForTlsFollowsTheBoundAddressAndNotTheAdvertisedOne() {
        assertThatThrownBy(() -> setup("0.0.0.0:2552", "127.0.0.1:2552", "")).hasMessageContaining("mutual TLS");
        assertThat(setup("0.0.0.0:2552", "192.0.2.1:1", "allow-insecure = true").advertised())
                .hasToString("192.0.2.1:1");
        assertThat(setup("127.0.0.1:2552", "192.0.2.1:1", "").warnings())
                .singleElement()
                .asString()
                .contains("192.0.2.1:1", "mutual TLS");
    }

    @Test
    void anAdvertisedAddressThatNobodyCouldUseIsRefusedWithItsPlace() {
        Map.of("0.0.0.0:2552", "the one address", "2552", "HOST:PORT", "127.0.0.1:70000", "HOST:PORT")
                .forEach((address, cause) -> assertThatThrownBy(() -> setup("127.0.0.1:2552", address, ""))
                        .hasMessageContainingAll("c.conf:2", "advertise", cause));
        assertThatThrownBy(() -> setup("127.0.0.1:0", "127.0.0.1:2552", "")).hasMessageContaining("needs --bind");
        assertThatThrownBy(() -> ClusterSetup.of(AppConfig.load(List.of()), "0.0.0.0:2552", List.of()))
                .hasMessageContaining("--advertise");
    }

    @Test
    void aNodeKnowsItselfInAListByEitherAddress() {
        ClusterSetup setup = setup("127.0.0.1:1", "127.0.0.1:2", "", "127.0.0.1:1", "127.0.0.1:2", "127.0.0.1:3");
        assertThat(new KnownAddresses(setup.advertised(), setup.seeds()).all())
                .singleElement()
                .hasToString("akka://laggard@127.0.0.1:3");
    }

    @Test
    void theInstalledSettingsAreTheDefaults() {
        assertThat(AppConfig.load(List.of(Path.of("application.conf")))).isEqualTo(AppConfig.load(List.of()));
    }
}
