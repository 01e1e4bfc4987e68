package dev.laggard.support;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.typesafe.config.ConfigUtil;
import dev.laggard.internal.base.config.Hocon;
import dev.laggard.internal.base.config.Value;
import dev.laggard.internal.base.failure.Place;
import dev.laggard.internal.base.random.KeyedRandom;
import dev.laggard.internal.model.latency.TrialDraws;
import dev.laggard.internal.scenario.plan.DataFiles;
import dev.laggard.internal.scenario.plan.Draft;
import dev.laggard.internal.scenario.plan.Plan;
import dev.laggard.internal.scenario.plugin.Catalog;
import dev.laggard.latency.LatencyModel;
import dev.laggard.settings.DataFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;

/** Files and parts for tests. */
public final class Fixtures {
    public static final Catalog CATALOG = Catalog.load(List.of());

    private Fixtures() {}

    public static Path resource(String name) {
        return Path.of("src/test/resources", name).toAbsolutePath();
    }

    /** Public data that is not part of the project. The test is skipped where it is absent. */
    public static Path publicData(String name) {
        Path file = Path.of("../shared/data", name).toAbsolutePath().normalize();
        assumeTrue(Files.exists(file), "the public data set " + name + " is not here");
        return file;
    }

    public static String quoted(Path file) {
        return ConfigUtil.quoteString(file.toString());
    }

    public static Plan plan(String scenario) {
        return Plan.of(
                Draft.of(Hocon.text(scenario, "test")),
                CATALOG,
                DataFiles.onDisk(),
                warning -> {},
                (point, settings) -> {});
    }

    public static LatencyModel latency(String model, int servers) {
        return plan("deadline = 1ms, servers = " + servers + ", latency = " + model)
                .point(0)
                .latency();
    }

    /** Service times in milliseconds, by round and server. */
    public static double[][] draws(LatencyModel model, int trial, int rounds, int servers) {
        TrialDraws trialDraws = new TrialDraws(model, 1, trial, servers);
        KeyedRandom random = new KeyedRandom(0);
        return IntStream.range(0, rounds)
                .mapToObj(trialDraws::round)
                .map(round -> IntStream.range(0, servers)
                        .mapToDouble(server -> round.nanos(server, random) / 1e6)
                        .toArray())
                .toArray(double[][]::new);
    }

    public static DataFile inMemory(String name, byte[] bytes) {
        return DataFiles.shipped(Map.of(name, bytes))
                .find(new Value.Scalar(name, Place.of("")), List.of())
                .orElseThrow();
    }

    public static byte[] gzip(byte[] bytes) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packed.toByteArray();
    }

    /** An IDX file of square images whose every pixel is the image's number plus one. */
    public static byte[] idx(int count, int side) {
        ByteBuffer bytes = ByteBuffer.allocate(16 + count * side * side)
                .putInt(0x803)
                .putInt(count)
                .putInt(side)
                .putInt(side);
        IntStream.range(0, count * side * side).forEach(i -> bytes.put((byte) (i / (side * side) + 1)));
        return bytes.array();
    }
}
