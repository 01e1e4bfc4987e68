package dev.laggard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.laggard.settings.BadInputException;
import dev.laggard.support.Cli;
import dev.laggard.support.Processes;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Nodes that a run starts through a command, with the release archive. */
class LaunchIT {

    private static final String LONG =
            "servers = 2000, trials = 10000000, keep-trials = 3000, deadline = 20ms, latency { type = rayleigh, scale = 10ms }";

    @TempDir
    Path folder;

    private Path launcher;

    /** The release's own path has a space in it. */
    @BeforeEach
    void linkTheLauncher() throws IOException {
        launcher = Files.createSymbolicLink(
                folder.resolve("laggard"), Processes.release().resolve("bin/laggard"));
        Files.copy(Path.of("examples/plugin/src/main/java/Rayleigh.java"), folder.resolve("Rayleigh.java"));
        Files.writeString(folder.resolve("long.conf"), LONG);
        Files.createDirectories(folder.resolve("elsewhere"));
    }

    /** A node starts in another folder, where the plug-in's path means nothing, and keeps its files there. */
    private Object[] run(String out) {
        return new Object[] {
            "run",
            "long.conf",
            "--plugin",
            "Rayleigh.java",
            "--out",
            out,
            "--threads",
            1,
            "--launcher",
            launcher,
            "--launch",
            "cd elsewhere; JAVA_OPTS=\"$JAVA_OPTS -Djava.io.tmpdir=.\""
        };
    }

    @Test
    void launchedAndLocalNodesGiveTheSameBytesAndLeaveNothing() {
        try (Processes processes = new Processes(folder)) {
            processes
                    .laggard(run("launched"), "--local-nodes", 1, "--set", "trials=200")
                    .succeeded();
            processes
                    .laggard("run", "long.conf", "--plugin", "Rayleigh.java", "--out", "here", "--set", "trials=200")
                    .succeeded();
        }
        Cli.assertSameCsv(folder.resolve("launched"), folder.resolve("here"));
        assertThat(folder.resolve("elsewhere")).isEmptyDirectory();
    }

    @Test
    void aStrangerCannotJoinAndAKilledRunLeavesNoNodeNoCommandAndNoFile() throws IOException {
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Files.writeString(folder.resolve("quick.conf"), "laggard.cluster.join-timeout = 4s");
        try (Processes processes = new Processes(folder)) {
            Processes.Running run = processes.laggard(
                    run("killed"), "--bind", "127.0.0.1:" + port, "--min-nodes", 1, "--launch", "sleep 600; :");
            Processes.awaitRows(folder.resolve("killed"));
            Processes.Running stranger = processes.laggard(
                    "node", "--bind", "127.0.0.1:0", "--join", "127.0.0.1:" + port, "--config", "quick.conf");
            assertThat(stranger.code()).isEqualTo(1);
            assertThat(stranger.err()).contains("did not let this process in");
            assertThat(folder.resolve("elsewhere")).isDirectoryRecursivelyContaining("glob:**/Rayleigh.java");
            List<ProcessHandle> started = run.process().descendants().toList();

            run.process().destroyForcibly();

            Processes.await(
                    "all that it started to end",
                    () -> started.stream()
                            .allMatch(each -> each.info().command().isEmpty()));
            assertThat(started).hasSizeGreaterThan(3);
        }
        assertThat(folder.resolve("elsewhere")).isEmptyDirectory();
    }

    @Test
    void aCommandThatFailsHasItsLastWordsShownButNeverTheKeys() {
        try (Processes processes = new Processes(folder)) {
            Processes.Running run = processes.laggard(
                    "run",
                    "long.conf",
                    "--plugin",
                    "Rayleigh.java",
                    "--launcher",
                    launcher,
                    "--launch",
                    "head -c 900 | fold -w 60; echo; echo no route to big1 >&2; exit 7; :");
            assertThat(run.code()).isEqualTo(1);
            assertThat(run.err())
                    .contains("ended with code 7", "no route to big1")
                    .doesNotContainPattern("[A-Za-z0-9+/]{40}");
        }
    }

    @Test
    void whatCannotWorkIsRefusedByName() {
        Cli cli = new Cli(folder);
        assertThat(cli.refusal(Cli.BASIC, "--launch", "env", "--join", "127.0.0.1:2552"))
                .contains("--launch", "--join");
        assertThat(cli.refusal(Cli.BASIC, "--launch", "env", "--launcher", "/my files/laggard"))
                .contains("--launcher", "a space");
        assertThatThrownBy(() -> Laggard.run(
                        Laggard.parse(Cli.BASIC).function(x -> x),
                        RunOptions.defaults().localNodes(1)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("Java object");
    }

    @Test
    void aProgramStartsItsOwnNodes() {
        Scenario scenario = Laggard.parse(Cli.BASIC);
        assertThat(Laggard.run(scenario, RunOptions.defaults().localNodes(1).threads(1))
                        .summaries())
                .isEqualTo(Laggard.run(scenario).summaries());
    }
}
