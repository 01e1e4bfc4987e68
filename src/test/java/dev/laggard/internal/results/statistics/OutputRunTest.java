package dev.laggard.internal.results.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.laggard.internal.base.config.Hocon;
import dev.laggard.internal.model.tasks.CodePoints;
import dev.laggard.internal.scenario.plan.DataFiles;
import dev.laggard.internal.scenario.plan.Draft;
import dev.laggard.internal.scenario.plan.Plan;
import dev.laggard.internal.scenario.plan.Point;
import dev.laggard.internal.scenario.plugin.Catalog;
import dev.laggard.support.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputRunTest {
    private static CodePoints points(int servers, int batch, String geometry) {
        List<Point> read = new ArrayList<>();
        String scenario = "deadline = 1s, latency { type = constant, time = 1s }, schemes = [{ type = bacc, " + geometry
                + " }], servers = " + servers + ", batch = " + batch;
        Plan.of(
                        Draft.of(Hocon.text(scenario, "test")),
                        Catalog.load(List.of()),
                        DataFiles.onDisk(),
                        warning -> {},
                        (point, settings) -> read.add(point))
                .close();
        return read.get(0).schemes().get(0).scheme().codePoints().orElseThrow();
    }

    /** The servers sit on the even numbers, so an output may lie on one, between two, or beyond the ends. */
    @Property(tries = 150, seed = "19")
    void itIsTheSumOverEveryPattern(
            @ForAll @IntRange(min = 1, max = 10) int servers,
            @ForAll @Size(min = 1, max = 5) Set<@IntRange(min = -2, max = 20) Integer> alpha,
            @ForAll @DoubleRange(min = 0, max = 1) double p) {
        double[] expected = new double[servers + 1];
        for (int lost = 0; lost < 1 << servers; lost++) {
            int longest = 0;
            for (int server = 0, reply = -1; server <= servers; server++) {
                if ((lost >> server & 1) == 0) {
                    int from = reply < 0 ? -9 : 2 * reply;
                    int to = server == servers ? 99 : 2 * server;
                    longest = alpha.stream().anyMatch(at -> from < at && at < to)
                            ? Math.max(longest, server - reply - 1)
                            : longest;
                    reply = server;
                }
            }
            expected[longest] +=
                    Math.pow(p, Integer.bitCount(lost)) * Math.pow(1 - p, servers - Integer.bitCount(lost));
        }
        OutputRun law = new OutputRun(points(servers, alpha.size(), "beta = \"2i\", alpha = " + alpha), p);
        assertThat(IntStream.rangeClosed(0, servers)
                        .mapToDouble(law::probability)
                        .toArray())
                .containsExactly(expected, within(1e-13));
    }

    /** The oracle's {@code output_run_cdf}. */
    @ParameterizedTest
    @CsvSource({"24, 5.141", "256, 9.091"})
    void itsMeanIsTheOraclesWhereOutputsShareRuns(int servers, double mean) {
        assertThat(new OutputRun(points(servers, 16, "order = given"), 0.6).mean())
                .isCloseTo(mean, within(5e-4));
    }

    /** A lone output has a geometric run on each side, cut off at the ends. With the last two p, lengths are left out. */
    @ParameterizedTest
    @CsvSource({"1000000, 0.1, 1e-10", "1000000, 0.98, 1e-9", "200000, 0.9998, 1e-2", "200000, 0.99999, 1e-2"})
    void aLoneOutputsMeanIsTwoGeometricSums(int servers, double p, double percent) {
        assertThat(new OutputRun(points(servers, 1, "order = given"), p).mean())
                .isCloseTo(2 * p * (1 - Math.pow(p, servers / 2.0)) / (1 - p), withinPercentage(percent));
    }

    @Test
    void aReportFindsEachSchemesPointsInTheStoredScenario(@TempDir Path folder) throws IOException {
        Path out = new Cli(folder)
                .run(
                        Cli.BASIC
                                + "schemes = [{ type = bacc, beta = \"i^2 / N^2\" }, letcc, uncoded], sweep.schemes.letcc.alpha = [equidistant, [0.1, 0.11, 0.12, 0.13, 0.9]]");
        assertThat(Set.copyOf(Cli.column(out, "summary.csv", "output_run_mean_theory")))
                .hasSize(4);
        Path first = Files.move(out.resolve("report.html"), folder.resolve("first.html"));
        assertThat(Cli.call("report", out).code()).isZero();
        assertThat(out.resolve("report.html")).hasSameBinaryContentAs(first);
    }
}
