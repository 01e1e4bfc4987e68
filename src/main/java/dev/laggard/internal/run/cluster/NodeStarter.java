package dev.laggard.internal.run.cluster;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.run.prepare.AppConfig;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Starts the nodes that a run asks for, and briefs each. */
record NodeStarter(ClusterRequest request, ClusterSetup setup, ClusterRequest.Software software) {

    private static final String HEAP_SHARE = "-XX:MaxRAMPercentage=";
    private static final String SUBMITTER_ONLY =
            "-agentlib.*|-XX:VMOptionsFile.*|-XX:StartFlightRecording.*|-XX:InitialRAMPercentage.*|-Dlaggard\\.terminal.*";

    /** The run has bound its port, and is at this address. */
    List<Launched> start(Endpoint run) {
        int local = requireNonNullElse(request.localNodes(), 0);
        if (local > 0 && !run.isOnThisMachine()) {
            throw Place.of("--local-nodes")
                    .error("cannot go with the advertised address " + run + ", since no port is forwarded to them.");
        }
        List<Launched> started = new ArrayList<>();
        try {
            while (started.size() < local) {
                int share = Math.max(1, setup.app().threads() / local);
                started.add(new Launched(
                        localJvm(local),
                        null,
                        briefing(run, share, texts(software.configs()), texts(software.plugins()), Map.of())));
            }
            Briefing travelling = request.launch().isEmpty() ? null : travelling(run);
            for (String command : request.launch()) {
                ProcessBuilder shell = new ProcessBuilder(
                        "sh", "-c", command.strip() + " " + request.launcherPath() + " node --launched");
                started.add(new Launched(shell, command, requireNonNull(travelling)));
            }
            return started;
        } catch (IOException e) {
            Launched.stop(started);
            throw Failure.of("Starting a node", e);
        }
    }

    private static List<String> texts(List<Path> paths) {
        return paths.stream().map(Path::toString).toList();
    }

    private Briefing briefing(
            Endpoint run, int usualThreads, List<String> configs, List<String> plugins, Map<String, byte[]> files) {
        AppConfig.Cluster cluster = setup.app().cluster();
        return new Briefing(
                run.toString(),
                requireNonNullElse(software.threads(), usualThreads),
                cluster.joinTimeout(),
                cluster.failureTimeout(),
                setup.keys(),
                configs,
                plugins,
                files);
    }

    /** Each plug-in keeps its name, in a folder of its own. A folder of classes travels whole. */
    private Briefing travelling(Endpoint run) throws IOException {
        List<String> plugins = new ArrayList<>();
        Map<String, byte[]> files = new LinkedHashMap<>();
        for (Path plugin : software.plugins().stream()
                .map(path -> path.toAbsolutePath().normalize())
                .distinct()
                .toList()) {
            Path there = Path.of(Integer.toString(plugins.size()), String.valueOf(plugin.getFileName()));
            plugins.add(there.toString());
            try (Stream<Path> all = Files.walk(plugin, java.nio.file.FileVisitOption.FOLLOW_LINKS)) {
                for (Path file : all.filter(Files::isRegularFile).toList()) {
                    files.put(there.resolve(plugin.relativize(file)).toString(), Files.readAllBytes(file));
                }
            }
        }
        return briefing(run, 0, List.of(), plugins, files);
    }

    /** It has this JVM's flags and class path, and its share of the memory. */
    private static ProcessBuilder localJvm(int count) {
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
        Collections.addAll(command, "-cp", System.getProperty("java.class.path"), StartedNode.class.getName());
        ProcessBuilder builder = new ProcessBuilder(command);
        // What these hold is among this JVM's arguments already.
        List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS").forEach(builder.environment()::remove);
        return builder;
    }
}
