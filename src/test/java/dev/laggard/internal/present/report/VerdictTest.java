package dev.laggard.internal.present.report;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.laggard.support.Cli;
import dev.laggard.support.Slow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerdictTest {
    @TempDir
    Path folder;

    private String printed(String scenario) {
        return new Cli(folder)
                .attempt(scenario, folder.resolve("out"), "--overwrite")
                .out();
    }

    @Slow
    @Test
    void aDifferenceWithinNoiseIsCalledSo() {
        String twins = "servers = 64, trials = 300, deadline = 2ms, latency { type = bernoulli, p = 0.2 }\n";
        assertThat(printed(twins + "schemes = [letcc, { type = letcc, label = twin, placement = shuffled }]"))
                .contains("the difference is within noise");
        assertThat(printed(
                        twins + "precision = 20%, schemes = [letcc, { type = letcc, label = ordered, order = path }]"))
                .contains("ordered has the lowest mean", "rests on settled means")
                .doesNotContain("noise", "?");
    }

    /** The paired trials tell these two apart, and the means' own errors do not. */
    @Test
    void plantedMeansAreNotTakenForPairedWhenTheirTrialsAreAsManyAsTheOrdinaryOnes() {
        String scenario = """
                servers = 16, batch = 4, trials = 2000, deadline = 2ms, latency { type = bernoulli, p = 0.3 }
                inputs { low = -2, high = 2 }, function { type = expression, formula = "sin 9x" }
                schemes = [letcc, { type = letcc, label = smooth, lambda-dec = 1e-7 }]
                precision = 0.1%, max-trials = 2000
                """;
        assertThat(printed(scenario)).contains("though the gap between the means is within noise");
    }

    @Test
    void slopesThatTheTerminalLeavesOutAreCounted() {
        // Each seed has a mean's slope and a median's, and 24 are shown.
        String scenario =
                Cli.BASIC + "schemes = [bacc], sweep.servers = [8, 12, 16], sweep.seed { from = 1, step = 1 }\n";
        assertThat(printed(scenario + "sweep.seed.to = 12")).doesNotContain("rates.csv");
        assertThat(printed(scenario + "sweep.seed.to = 13")).contains("... and 2 more rows in rates.csv");
    }

    @Test
    void anUnsettledMeanIsMarkedAndNothingRestsOnIt() {
        assertThat(
                        printed(
                                "trials = 60, deadline = 2ms, latency { type = bernoulli, p = 0.1 }, schemes = [letcc, replication], sweep.servers = [256, 512, 1024]"))
                .containsPattern("1024 +letcc +\\S+\\? +unsettled")
                .containsPattern("letcc +mean +\\S+\\? +unsettled means")
                .contains(
                        "none seen in 60 trials",
                        "Set precision",
                        "rests on medians and paired wins",
                        "the lowest median goes to")
                .doesNotContain("lowest mean");
    }

    @Slow
    @Test
    void aCurveThatBendsIsGivenByItsLastSlope() {
        assertThat(
                        printed(
                                "precision = 20%, deadline = 2ms, latency { type = bernoulli, p = 0.1 }, schemes = [letcc], sweep.servers = [64, 128, 256]"))
                .containsPattern("letcc +mean +-[34]\\.\\d+ .* 128 to 256 +no\n")
                .contains("one slope fits  if no, the slope changes with N")
                .doesNotContain("bends", "not tested");
    }

    @Slow
    @Test
    void winningMostRoundsIsNotTakenForTheLowerMean() throws IOException {
        // Replication is exact unless all of an input's 6 or 7 copies are lost: in about one round of 20.
        printed("""
                servers = 128, precision = 20%, deadline = 2ms, inputs { low = -3, high = 3 }, latency { type = bernoulli, p = 0.4 }
                schemes = [replication, { type = letcc, label = ordered, order = path }]
                """);
        assertThat(Files.readString(folder.resolve("out/report.html")))
                .containsPattern("replication beat ordered in [^\"]* Yet ordered has the lower mean error");
    }

    @Test
    void aMeanThatPrecisionLeftUnsettledIsNotToldToSetPrecision() throws IOException {
        String scenario = "servers = 256, precision = 10%, max-trials = 256, deadline = 2ms, schemes = [letcc]\n";
        assertThat(printed(scenario + "latency { type = bernoulli, p = 0.1 }")
                        + Files.readString(folder.resolve("out/report.html")))
                .contains("a higher max-trials if it reached 256")
                .doesNotContainIgnoringCase("set precision");
    }

    @Slow
    @Test
    void thePageStaysUnderFiveMegabytes() throws IOException {
        String schemes = IntStream.range(0, 14)
                .mapToObj(i -> "{ type = replication, label = " + "long".repeat(30) + i + " }")
                .collect(joining(", "));
        String seeds = IntStream.range(0, 400).mapToObj(Integer::toString).collect(joining(", "));
        Path out = new Cli(folder)
                .run(Cli.BASIC + "trials = 40, servers = 256, schemes = [" + schemes + "], sweep.seed = [" + seeds
                        + "]");
        assertThat(Files.size(out.resolve("report.html"))).isBetween(2_000_000L, 5_000_000L);
    }
}
