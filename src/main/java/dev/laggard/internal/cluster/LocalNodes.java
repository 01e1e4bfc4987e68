package dev.laggard.internal.cluster;

import dev.laggard.internal.settings.Failure;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Node JVMs started for one run. Each ends when its standard input closes, which happens however this process ends.
 *
 * @param mainAndFlags the main class and what follows it, but for the addresses
 */
public record LocalNodes(int count, List<String> mainAndFlags) {
    public static final LocalNodes NONE = new LocalNodes(0, List.of());

    List<Process> start(Endpoint seed) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(flag -> !flag.matches(
                        "-agentlib.*|-XX:StartFlightRecording.*|-XX:InitialRAMPercentage.*|-Dlaggard\\.terminal.*"))
                .map(flag -> flag.startsWith("-XX:MaxRAMPercentage") ? "-XX:MaxRAMPercentage=" + 60.0 / count : flag)
                .forEach(command::add);
        Collections.addAll(command, "-cp", System.getProperty("java.class.path"));
        command.addAll(mainAndFlags);
        Collections.addAll(command, "--bind", seed.hostText() + ":0", "--join", seed.toString());
        List<Process> nodes = new ArrayList<>();
        try {
            while (nodes.size() < count) {
                nodes.add(new ProcessBuilder(command)
                        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                        .redirectError(ProcessBuilder.Redirect.INHERIT)
                        .start());
            }
            return nodes;
        } catch (IOException e) {
            stop(nodes);
            throw Failure.of("Starting a local node", e);
        }
    }

    static void stop(List<Process> nodes) {
        nodes.forEach(Process::destroyForcibly);
        nodes.forEach(node -> node.onExit().join());
    }
}
