package dev.laggard.internal.run.cluster;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.results.folder.Platform;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * All that a node which a run has started learns on its standard input. It is one line of text, so that any remote shell carries it.
 *
 * @param threads 0 for as many as it has cores
 * @param configs the installation's files, which only a local node is told of
 * @param plugins paths: on this machine, or if there are {@code files}, among those
 * @param files the plug-ins that travel, by their relative paths
 */
record Briefing(
        String run,
        int threads,
        Duration joinTimeout,
        Duration failureTimeout,
        @Nullable RunKeys keys,
        List<String> configs,
        List<String> plugins,
        Map<String, byte[]> files) {

    static final String PREFIX = "laggard-briefing ";

    String line() {
        try (Output out = new Output(1024, -1)) {
            out.writeString(run);
            out.writeInt(threads);
            out.writeLong(joinTimeout.toNanos());
            out.writeLong(failureTimeout.toNanos());
            write(out, keys == null ? new byte[0] : keys.key);
            write(out, keys == null ? new byte[0] : keys.certificate);
            for (Collection<String> texts : List.of(configs, plugins, files.keySet())) {
                out.writeInt(texts.size());
                texts.forEach(out::writeString);
            }
            files.values().forEach(bytes -> write(out, bytes));
            return PREFIX + Platform.version() + " "
                    + java.util.Base64.getEncoder().encodeToString(out.toBytes());
        }
    }

    private static void write(Output out, byte[] bytes) {
        out.writeInt(bytes.length);
        out.writeBytes(bytes);
    }

    static Briefing parse(@Nullable String line) {
        String[] words = line == null || !line.startsWith(PREFIX)
                ? new String[0]
                : line.strip().split(" ", -1);
        if (words.length != 3) {
            throw new Failure(
                    "A launched node reads its run's briefing on its standard input, and there was none. The command must pass that on: leave out ssh's -n, or srun's --input.");
        }
        if (!words[1].equals(Platform.version())) {
            throw new Failure("This is Laggard " + Platform.version() + ", and the run has " + Causes.shorten(words[1])
                    + ". Use one version on every machine.");
        }
        Input in = new Input(java.util.Base64.getDecoder().decode(words[2]));
        String run = in.readString();
        int threads = in.readInt();
        Duration joinTimeout = Duration.ofNanos(in.readLong());
        Duration failureTimeout = Duration.ofNanos(in.readLong());
        RunKeys keys = new RunKeys(in.readBytes(in.readInt()), in.readBytes(in.readInt()));
        List<String> configs = texts(in);
        List<String> plugins = texts(in);
        Map<String, byte[]> files = new LinkedHashMap<>();
        texts(in).forEach(name -> files.put(name, in.readBytes(in.readInt())));
        return new Briefing(
                run, threads, joinTimeout, failureTimeout, keys.key.length == 0 ? null : keys, configs, plugins, files);
    }

    private static List<String> texts(Input in) {
        return IntStream.range(0, in.readInt()).mapToObj(i -> in.readString()).toList();
    }
}
