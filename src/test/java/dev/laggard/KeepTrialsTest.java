package dev.laggard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.laggard.support.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs that keep the rows of only their first trials. */
class KeepTrialsTest {

    private static final String SWEEP = """
        batch = 5, trials = 50, deadline = 20ms, latency { type = exponential, mean = 10ms }
        precision = 30%, max-trials = 900, schemes = [bacc, { type = letcc, wait-for = 9 }], sweep.servers = [12, 16, 24]
        """;
    private static final List<String> FIGURES = List.of("summary.csv", "rates.csv", "run-lengths.csv", "methods.csv");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {0, 7, 300})
    void theFiguresAreTheSameAndTheRowsAreTheFirst(int kept) throws IOException {
        Cli cli = new Cli(folder);
        Path all = cli.run(SWEEP, "--threads", 1);
        Path some = cli.run(SWEEP + "keep-trials = " + kept, "--threads", 9);

        FIGURES.forEach(name -> assertThat(some.resolve(name)).hasSameBinaryContentAs(all.resolve(name)));
        for (String name : List.of("trials.csv", "extra-trials.csv")) {
            assertThat(Cli.rows(some, name))
                    .isEqualTo(Cli.rows(all, name).stream()
                            .filter(row -> Integer.parseInt(row.get("trial")) < kept)
                            .toList());
        }
        String report = Files.readString(some.resolve("report.html"));
        assertThat(Cli.call("report", some).code()).isZero();
        assertThat(some.resolve("report.html")).hasContent(report);
        assertThat(Cli.call("table", some).out())
                .isNotBlank()
                .isEqualTo(Cli.call("table", all).out());
        assertThat(Cli.call("replay", some, "--trial", 20))
                .matches(outcome -> outcome.code() == 0 && outcome.err().contains("no row") == kept <= 20);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 7})
    void itResumesToMoreTrialsAndAFinerPrecisionWithTheBytesOfOneRun(int kept) {
        Cli cli = new Cli(folder);
        String scenario = SWEEP + "keep-trials = " + kept;
        Path out = cli.run(scenario, "--set", "trials=20", "--set", "max-trials=300");
        for (String precision : List.of("30%", "10%", "60%")) {
            assertThat(cli.attempt(scenario, out, "--resume", "--set", "precision=" + precision)
                            .code())
                    .isZero();
            Cli.assertSameCsv(out, cli.run(scenario, "--set", "precision=" + precision));
        }
    }

    @Test
    void aStoppedRunGoesOnFromItsCheckpointEvenWithATornTally() throws IOException {
        AtomicLong draws = new AtomicLong();
        Scenario scenario = Laggard.parse(
                        "servers = 100, trials = 60000, keep-trials = 3, deadline = 20ms, schemes = [uncoded]")
                .latency(random -> {
                    draws.incrementAndGet();
                    return 1e7 * random.nextExponential();
                });
        Path out = folder.resolve("stopped");
        double[] share = {0};
        RunOptions options = RunOptions.defaults().threads(1).out(out);
        assertThatThrownBy(() -> Laggard.run(
                        scenario, options.onProgress(done -> share[0] = done).stopWhen(() -> share[0] > 0.4)))
                .isInstanceOf(RunFailedException.class);
        Files.write(out.resolve("tallies.bin"), new byte[40]);
        draws.set(0);

        Laggard.run(scenario, options.resume());

        assertThat(draws.get()).isLessThan(20 * 40_000);
        Laggard.run(scenario, options.out(folder.resolve("whole")));
        Cli.assertSameCsv(out, folder.resolve("whole"));
        assertThat(out.resolve("checkpoint.bin")).doesNotExist();
    }

    @Test
    void withNoRowsItStillTellsThatItsTrialsNoLongerRepeat() {
        Scenario scenario = Laggard.parse("servers = 30, trials = 20, keep-trials = 0");
        RunOptions options = RunOptions.defaults().out(folder.resolve("out"));
        Laggard.run(scenario.latency(random -> 1e6), options);
        assertThatThrownBy(() -> Laggard.run(scenario.latency(random -> 2e6), options.resume()))
                .hasMessageContaining("no longer repeat");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--least servers --to 64", "--best servers --from 8 --to 40"})
    void searchesThatRunAtOnceOnManyLanesFindWhatTheyWouldInTurn(String question) {
        Cli cli = new Cli(folder);
        Path scenario = cli.write(
                "a.conf",
                Cli.BASIC
                        + "target-mse = 20, max-trials = 1024, schemes = [bacc, letcc, replication], sweep.deadline = [9ms, 20ms]");
        for (int threads : List.of(1, 16)) {
            assertThat(Cli.call(
                                    "find",
                                    scenario,
                                    question.split(" ", -1),
                                    "--threads",
                                    threads,
                                    "--out",
                                    folder.resolve("on" + threads))
                            .code())
                    .isZero();
        }
        for (String name : List.of("found.csv", "search.csv")) {
            assertThat(folder.resolve("on16").resolve(name))
                    .hasSameBinaryContentAs(folder.resolve("on1").resolve(name));
        }
    }

    @Test
    void rowsPastAGigabyteGetAWarningThatNamesTheSetting() {
        Path scenario = new Cli(folder).write("a.conf", Cli.BASIC + "trials = 20000000");
        assertThat(Cli.call("check", scenario).err()).contains("GB", "keep-trials");
        assertThat(Cli.call("check", scenario, "--set", "keep-trials=10").err()).isEmpty();
    }
}
