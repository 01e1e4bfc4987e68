package dev.laggard.internal.run.cluster;

import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.base.failure.Place;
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

    private static final String HEAP_SHARE = "-XX:MaxRAMPercentage=";
    private static final String SUBMITTER_ONLY =
            "-agentlib.*|-XX:VMOptionsFile.*|-XX:StartFlightRecording.*|-XX:InitialRAMPercentage.*|-Dlaggard\\.terminal.*";

    List<Process> start(Endpoint seed) {
        if (count > 0 && !seed.isOnThisMachine()) {
            throw Place.of("--local-nodes")
                    .error("cannot go with the advertised address " + seed + ", since no port is forwarded to them.");
        }
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        for (String flag : ManagementFactory.getRuntimeMXBean().getInputArguments()) {
            if (flag.startsWith(HEAP_SHARE)) {
                command.add(
                        HEAP_SHARE + Math.min(60.0 / count, Double.parseDouble(flag.substring(HEAP_SHARE.length()))));
            } else if (!flag.matches(SUBMITTER_ONLY)) {
                command.add(flag);
            }
        }
        Collections.addAll(command, "-cp", System.getProperty("java.class.path"));
        command.addAll(mainAndFlags);
        Collections.addAll(command, "--bind", seed.hostText() + ":0", "--join", seed.toString());
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        // What these hold is among this JVM's arguments already.
        List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS").forEach(builder.environment()::remove);
        List<Process> nodes = new ArrayList<>();
        try {
            while (nodes.size() < count) {
                nodes.add(builder.start());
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
