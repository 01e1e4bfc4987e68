package dev.laggard.internal.run.trials;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.laggard.Laggard;
import dev.laggard.results.Summary;
import dev.laggard.support.Cli;
import dev.laggard.support.Slow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Extra trials in a results folder. */
@Slow
class PrecisionTest {
    /** The first two schemes are planted, and the third is plain. */
    private static final String SCENARIO = """
            trials = 40, batch = 4, deadline = 20ms, latency { type = exponential, mean = 10ms }, sweep.servers = [12, 16, 20]
            schemes = [letcc, replication, { type = hedged, after = 5ms }], precision = 20%
            """;

    @TempDir
    Path folder;

    private Cli cli;

    @BeforeEach
    void start() {
        cli = new Cli(folder);
    }

    private void resume(Path out, Object... flags) {
        Cli.Outcome outcome = cli.attempt(SCENARIO, out, "--resume", flags);
        assertThat(outcome.code()).as(outcome.err()).isZero();
    }

    private static List<Map<String, String>> of(Path out, String file, Map<String, String> mean) {
        return Cli.rows(out, file).stream()
                .filter(row -> row.get("point").equals(mean.get("point"))
                        && row.get("scheme").equals(mean.get("scheme")))
                .toList();
    }

    @Test
    void precisionChangesOnlyTheMeanWhichIsThatOfItsExtraRows() {
        Path precise = cli.run(SCENARIO);
        Path plain = cli.run(SCENARIO, "--set", "precision=off");
        assertThat(precise.resolve("trials.csv")).hasSameBinaryContentAs(plain.resolve("trials.csv"));
        assertThat(plain.resolve("extra-trials.csv")).doesNotExist();
        for (Map<String, String> mean : Cli.rows(precise, "summary.csv")) {
            double expected = of(precise, "extra-trials.csv", mean).stream()
                    .mapToDouble(row -> Double.parseDouble(row.get("weight")) * Double.parseDouble(row.get("mse")))
                    .average()
                    .orElseThrow();
            assertThat(Double.parseDouble(mean.get("mse_mean"))).isCloseTo(expected, withinPercentage(1e-9));
            assertThat(mean)
                    .containsEntry("mse_settled", "true")
                    .containsEntry(
                            "mse_trials",
                            "" + of(precise, "extra-trials.csv", mean).size());
            Map<String, String> others = new HashMap<>(mean);
            others.keySet().removeIf(column -> column.matches("mse_(mean|ci_.*|settled|trials|planted)"));
            assertThat(of(plain, "summary.csv", mean).get(0)).containsAllEntriesOf(others);
        }
    }

    @Test
    void plainExtraTrialsAreTheOrdinaryOnesAndThoseThatWouldFollow() {
        String rounds = Cli.BASIC + "rounds = 2, schemes = [bacc]\n";
        double[] extra = Cli.numbers(cli.run(rounds + "precision = 1%, max-trials = 300"), "extra-trials.csv", "mse");
        double[] ordinary = Cli.numbers(cli.run(rounds + "trials = 300"), "trials.csv", "mse");
        assertThat(extra)
                .containsExactly(IntStream.range(0, 300)
                        .mapToDouble(trial -> (ordinary[2 * trial] + ordinary[2 * trial + 1]) / 2)
                        .toArray());
    }

    @Test
    void theBytesAreTheSameWhateverTheThreadsAndBlocks() {
        Cli.assertSameCsv(
                cli.run(SCENARIO, "--threads", 3, "--config", cli.write("b.conf", "laggard.block-size = 7")),
                cli.run(SCENARIO, "--threads", 1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"precision=off", "precision=40%", "precision=12%", "max-trials=256", "trials=7"})
    void aResumeWithOtherLimitsEndsWithAnUnbrokenRunsBytes(String before) {
        Path out = cli.run(SCENARIO, "--set", before);
        resume(out);
        Cli.assertSameCsv(out, cli.run(SCENARIO));
        resume(out, "--set", "precision=off");
        Cli.assertSameCsv(out, cli.run(SCENARIO, "--set", "precision=off"));
    }

    @Test
    void severalPatternsGiveRowsOfWeightOneThatRepeatOnAnyThreadsAndAfterATear() throws IOException {
        String scenario = SCENARIO
                + "latency = null, latency { type = fixed-count, count = 4 }, patterns = \"N / 4\", precision = 8%";
        Path whole = cli.run(scenario, "--threads", 1);
        assertThat(Cli.numbers(whole, "extra-trials.csv", "weight")).containsOnly(1);
        assertThat(Cli.column(whole, "methods.csv", "patterns"))
                .containsExactly("3", "3", "", "4", "4", "", "5", "5", "");
        Path torn = cli.run(scenario, "--threads", 3, "--config", cli.write("b.conf", "laggard.block-size = 7"));
        Cli.assertSameCsv(torn, whole);
        byte[] rows = Files.readAllBytes(torn.resolve("extra-trials.csv"));
        Files.write(torn.resolve("extra-trials.csv"), Arrays.copyOf(rows, rows.length / 2));
        assertThat(cli.attempt(scenario, torn, "--resume").err())
                .contains("patterns does nothing for hedged")
                .doesNotContain("begun");
        Cli.assertSameCsv(torn, whole);
    }

    @ParameterizedTest
    @CsvSource({"1, 4", "4, 1"})
    void aStoredMeanGoesOnWithThePatternsThatBeganIt(int first, int later) {
        Path out = cli.run(SCENARIO, "--set", "patterns=" + first, "--set", "max-trials=256", "--set", "precision=1%");
        assertThat(cli.attempt(SCENARIO, out, "--resume", "--set", "patterns=" + later)
                        .err())
                .contains("begun with planted trials of " + first);
        Cli.assertSameCsv(out, cli.run(SCENARIO, "--set", "patterns=" + first));
    }

    @Test
    void patternsWithNoPrecisionAreRefused() {
        assertThat(cli.refusal(Cli.BASIC + "patterns = 8")).contains("\"patterns\" means nothing without precision");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3, 0.77, 0.9999})
    void tornExtraTrialsResumeToTheSameBytesAndReport(double share) throws IOException {
        Path out = cli.run(SCENARIO);
        byte[] rows = Files.readAllBytes(out.resolve("extra-trials.csv"));
        Files.write(out.resolve("extra-trials.csv"), Arrays.copyOf(rows, (int) (share * rows.length)));
        resume(out);
        Cli.assertSameCsv(out, cli.run(SCENARIO));
        Path first = Files.move(out.resolve("report.html"), folder.resolve("first.html"));
        assertThat(Cli.call("report", out).code()).isZero();
        assertThat(out.resolve("report.html")).hasSameBinaryContentAs(first);
    }

    @Test
    void errorsThatAreAllZeroRunToMaxTrialsWhileRoundingStopsAtTheFloor() {
        Path out = cli.newFolder();
        Cli.Outcome outcome = cli.attempt("""
                servers = 8, batch = 2, deadline = 5ms, latency { type = fixed-set, stragglers = [3] }, precision = 0.1%, max-trials = 700
                function { type = expression, formula = x }, schemes = [replication, { type = lagrange, degree = 1 }]
                """, out);
        assertThat(outcome.code()).isZero();
        assertThat(outcome.err().lines())
                .singleElement()
                .asString()
                .contains("replication stopped at max-trials = 700");
        assertThat(outcome.out()).contains("none seen in 700 trials");
        assertThat(Cli.column(out, "summary.csv", "mse_trials")).containsExactly("700", "256");
    }

    @ParameterizedTest
    @CsvSource({
        "precision=0, above 0",
        "precision=100%, below 100%",
        "precision=1.5, below 100%",
        "precision=10, Did you mean 10%?",
        "precision=high, or off",
        "max-trials=255, at least 256",
        "patterns=0, at least 1",
        "patterns=10001, past the limit"
    })
    void badLimitsAreRefusedByName(String setting, String cause) {
        assertThat(cli.refusal(SCENARIO, "--set", setting)).contains('"' + setting.split("=", -1)[0] + '"', cause);
    }

    /** Of nine points, the alphas lie between 0 and 1, on 4, and between 7 and 8. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"[2, 3] | 0", "[3, 4, 5] | 3", "[3, 5, 6] | 0", "[1, 2, 3, 8] | 3", "[6, 7, 8] | 3", "[0] | 1"})
    void theOutputRunCountsOnlyRunsThatCoverAnAlpha(String stragglers, String run) {
        Path out = cli.run(
                "servers = 9, batch = 3, trials = 1, deadline = 5ms, schemes = [{ type = letcc, beta = equidistant }, replication], latency { type = fixed-set, stragglers = "
                        + stragglers + " }");
        assertThat(Cli.column(out, "trials.csv", "output_run")).containsExactly(run, "");
    }

    @Test
    void theOutputRunFollowsItsLaw() {
        Summary row = Laggard.run(
                        Laggard.parse(
                                "servers = 512, trials = 3000, deadline = 5ms, schemes = [bacc], latency { type = bernoulli, p = 0.1 }"))
                .summaries()
                .get(0);
        assertThat(row.figure("output_run_mean_theory")).isCloseTo(1.50, within(0.01));
        assertThat(row.outputRunMean()).isCloseTo(1.50, within(0.04));
    }
}
