package dev.laggard.internal.run.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.laggard.internal.run.prepare.AppConfig;
import dev.laggard.support.Cli;
import dev.laggard.support.Processes;
import dev.laggard.support.Slow;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Slow
class ClusterSystemTest {
    @TempDir
    Path folder;

    private ClusterSetup setup(String settings) {
        return ClusterSetup.of(
                AppConfig.load(List.of(new Cli(folder).write("c.conf", settings))), "127.0.0.1:0", List.of());
    }

    /** Artery's real hang needs a handshake to come in just as it ends. A flush that gets no reply holds it as well. */
    @Test
    void aSystemEndsAndFreesItsPortEvenIfArteryDoesNot() {
        ClusterSystem other = new ClusterSystem(setup(""), Role.NODE);
        ClusterSystem system =
                new ClusterSystem(setup("akka.remote.artery.advanced.shutdown-flush-timeout = 1h"), Role.NODE);
        Endpoint address = system.address();
        other.found();
        system.join(List.of(other.address().toAkka()));
        Processes.await("the join", () -> system.view().exists());
        other.stop();
        system.stop();
        assertThat(system.actors().whenTerminated().isCompleted()).isTrue();
        Processes.await("the port", address::isFree);
    }

    @Test
    void aCertificateForAnotherAddressGetsAWarning() {
        String words =
                "-genkeypair -keystore node.p12 -storepass secret -dname CN=node -keyalg EC -ext san=ip:127.0.0.2";
        try (Processes processes = new Processes(folder)) {
            processes
                    .start(Map.of(), Path.of(System.getProperty("java.home"), "bin/keytool"), words.split(" "))
                    .succeeded();
        }
        String tls = "laggard.cluster.tls { key-store = node.p12, trust-store = node.p12, password = secret }\n";
        assertThat(setup(tls).warnings()).singleElement().asString().contains("node.p12 is not for 127.0.0.1");
        assertThat(setup(tls + "laggard.cluster.advertise = \"127.0.0.2:0\"").warnings())
                .isEmpty();
    }
}
