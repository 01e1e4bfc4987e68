package dev.laggard.internal.run.stored;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.laggard.internal.base.text.Numbers;
import dev.laggard.support.Cli;
import dev.laggard.support.Fixtures;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Folders as each release wrote them. */
class StoredFormatsTest {
    @TempDir
    Path folder;

    private Path copyOf(Path stored) throws IOException {
        Path out = Files.createDirectory(folder.resolve("stored"));
        for (File file : stored.resolve("results").toFile().listFiles()) {
            Files.copy(file.toPath(), out.resolve(file.getName()));
        }
        return out;
    }

    @Test
    void formatOneGivesItsReportReplaysAndResumes() throws IOException {
        Path stored = Fixtures.resource("format-1");
        Path out = copyOf(stored);
        assertThat(Cli.call("report", out).code()).isZero();
        for (int point = 0; point < 6; point++) {
            assertThat(Cli.call("replay", out, "--point", point, "--trial", 2).code())
                    .isZero();
        }
        Object[] resume = {"run", stored.resolve("scenario.conf"), "--out", out, "--resume", "--set", "trials=5"};
        assertThat(Cli.call(resume, "--set", "warm-up=0").code()).isZero();
        assertThat(Cli.call(resume, "--set", "precision=30%", "--set", "max-trials=256")
                        .code())
                .isZero();
        assertThat(Cli.manifest(out).getInt("format")).isEqualTo(4);
        assertThat(Cli.column(out, "summary.csv", "mse_trials")).contains("256");
        List<Map<String, String>> rows = Cli.rows(out, "trials.csv");
        assertThat(rows).hasSize(6 * 5 * 2 * 6);
        for (Map<String, String> old : Cli.rows(stored.resolve("results"), "trials.csv")) {
            assertThat(rows)
                    .anyMatch(row -> row.entrySet().containsAll(old.entrySet())
                            && row.get("output_run").isEmpty());
        }
        assertThat(rows.get(4 * 2 * 6).get("output_run")).isNotEmpty();
    }

    @Test
    void formatTwoGivesItsReportReplaysAndResumes() throws IOException {
        Path stored = Fixtures.resource("format-2");
        Path out = copyOf(stored);
        assertThat(Cli.call("report", out).code()).isZero();
        for (double mean : Cli.numbers(out, "summary.csv", "mse_mean")) {
            assertThat(Files.readString(out.resolve("report.html"))).contains(">" + Numbers.rounded(mean, 3));
        }
        for (int point = 0; point < 2; point++) {
            assertThat(Cli.call("replay", out, "--point", point, "--trial", 2).code())
                    .isZero();
        }

        Path scenario = stored.resolve("scenario.conf");
        Object[] more = {"--set", "trials=5", "--set", "max-trials=300"};
        Cli.Outcome resumed = Cli.call("run", scenario, "--out", out, "--resume", more);
        assertThat(resumed.code()).as(resumed.err()).isZero();
        assertThat(Cli.column(out, "summary.csv", "mse_trials")).containsExactly("300", "300", "300", "300");
        for (String file : List.of("trials.csv", "estimates.csv")) {
            List<Map<String, String>> rows = Cli.rows(out, file);
            assertThat(Cli.rows(stored.resolve("results"), file))
                    .hasSize(rows.size() * 3 / 5)
                    .allMatch(
                            old -> rows.stream().anyMatch(row -> row.entrySet().containsAll(old.entrySet())));
        }

        // A later release may round differently, so stored and new errors need only be close.
        Path unbroken = new Cli(folder).run(scenario, more);
        for (String file : List.of("trials.csv", "extra-trials.csv")) {
            assertThat(Cli.numbers(out, file, "mse")).containsExactly(Cli.numbers(unbroken, file, "mse"), within(1e-8));
        }
        assertThat(Cli.numbers(out, "summary.csv", "mse_mean"))
                .containsExactly(Cli.numbers(unbroken, "summary.csv", "mse_mean"), within(1e-8));
    }

    @Test
    void aPlainMeanOfFormatTwoStaysPlainAndKeepsItsRows() throws IOException {
        Path stored = Fixtures.resource("format-2-plain");
        Path out = copyOf(stored);
        Path scenario = stored.resolve("scenario.conf");
        for (int most : new int[] {300, 400}) {
            assertThat(Cli.call("run", scenario, "--out", out, "--resume", "--set", "max-trials=" + most)
                            .err())
                    .contains("begun with plain trials");
        }
        assertThat(Files.readAllLines(out.resolve("extra-trials.csv")))
                .containsAll(Files.readAllLines(stored.resolve("results/extra-trials.csv")));
        assertThat(Cli.column(out, "summary.csv", "mse_planted")).containsExactly("false", "false");
        Path ordinary = new Cli(folder).run(scenario, "--set", "trials=400", "--set", "precision=off");
        assertThat(Cli.numbers(out, "summary.csv", "mse_mean"))
                .containsExactly(Cli.numbers(ordinary, "summary.csv", "mse_mean"), within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"format-3", "format-3-training"})
    void formatThreeGivesItsReportReplaysAndResumes(String name) throws IOException {
        Path stored = Fixtures.resource(name);
        Path out = copyOf(stored);
        assertThat(Cli.call("report", out).code()).isZero();
        assertThat(Cli.call("replay", out, "--trial", 2).code()).isZero();
        assertThat(Cli.call("table", out).code()).isZero();

        Object[] more = {"--set", "trials=5", "--set", "max-trials=300"};
        Cli.Outcome resumed = Cli.call("run", stored.resolve("scenario.conf"), "--out", out, "--resume", more);
        assertThat(resumed.code()).as(resumed.err()).isZero();
        List<Map<String, String>> rows = Cli.rows(out, "trials.csv");
        assertThat(Cli.rows(stored.resolve("results"), "trials.csv"))
                .hasSize(rows.size() * 3 / 5)
                .allMatch(old -> rows.stream().anyMatch(row -> row.entrySet().containsAll(old.entrySet())));
        Path unbroken = new Cli(folder).run(stored.resolve("scenario.conf"), more);
        assertThat(Cli.numbers(out, "summary.csv", "mse_mean"))
                .containsExactly(Cli.numbers(unbroken, "summary.csv", "mse_mean"), within(1e-6));
    }

    @Test
    void rowsWhoseFiguresHaveBeenCorrectedReplayAndResumeWithAWarning() throws IOException {
        Path stored = Fixtures.resource("format-3-corrected");
        Path out = copyOf(stored);

        Cli.Outcome wrongSum = Cli.call("replay", out, "--point", 0, "--trial", 19);
        Cli.Outcome wrongCount = Cli.call("replay", out, "--point", 1, "--trial", 0);
        Cli.Outcome resumed =
                Cli.call("run", stored.resolve("scenario.conf"), "--out", out, "--resume", "--set", "trials=21");

        assertThat(List.of(wrongSum, wrongCount, resumed))
                .allMatch(outcome -> outcome.code() == 0 && outcome.err().contains("new folder"));
        assertThat(wrongSum.err()).contains("mse was 1.4");
        assertThat(wrongCount.err()).contains("missing was 0, and is now 1");
        assertThat(Files.readAllLines(out.resolve("trials.csv")))
                .hasSize(43)
                .containsAll(Files.readAllLines(stored.resolve("results/trials.csv")));
    }

    /** Format 3 did not say how many trials a folder had before the run that failed. */
    @Test
    void aFolderOfFormatThreeThatFailedToGrowIsTakenBack() throws IOException {
        Path stored = Fixtures.resource("format-3-training");
        Path out = copyOf(stored);
        Files.move(out.resolve("trials.csv"), out.resolve("trials.csv.kept-1"));
        String manifest = Files.readString(out.resolve("run.json"));
        Files.writeString(
                out.resolve("run.json"),
                manifest.replace("complete", "failed").replace("\"trials\" : 3", "\"trials\" : 900"));

        assertThat(Cli.call("run", stored.resolve("scenario.conf"), "--out", out, "--resume")
                        .err())
                .contains("taken back to 3 trials");
        assertThat(out.resolve("trials.csv")).hasSameBinaryContentAs(stored.resolve("results/trials.csv"));
    }

    @Test
    void aSearchInFormatThreeGivesItsReportAndItsTable() throws IOException {
        Path out = copyOf(Fixtures.resource("format-3-search"));
        assertThat(Cli.call("report", out).code()).isZero();
        assertThat(out.resolve("report.html")).content().contains("The fewest servers");
        assertThat(Cli.call("table", out, "--format", "csv").out()).isEqualTo("seed,replication\n1,4\n2,4\n");
    }

    /** Format 1 knew no failed requests, so its folder is today's with failed = keep, less that setting. */
    @Test
    void aTraceInFormatOneKeepsItsFailedRequestsHoweverOftenItIsResumed() throws IOException {
        Cli cli = new Cli(folder);
        cli.write(
                "t.jtl",
                "timeStamp,elapsed,label,responseCode,success\n1700000000000,2,a,500,false\n1700000000001,4,a,200,true\n1700000000002,9,a,200,true\n");
        String scenario =
                "servers = 8, batch = 2, trials = 5, deadline = 5ms, latency { type = trace, file = t.jtl, column = elapsed, unit = ms }";
        Path out = cli.run(scenario, "--set", "latency.failed=keep");
        for (String[] edit : new String[][] {
            {"scenario.conf", ",?\\s*failed = \"?keep\"?", ""}, {"run.json", "\"format\" : 4", "\"format\" : 1"}
        }) {
            String text = Files.readString(out.resolve(edit[0]));
            assertThat(text).containsPattern(edit[1]);
            Files.writeString(out.resolve(edit[0]), text.replaceFirst(edit[1], edit[2]));
        }
        assertThat(Cli.call("replay", out))
                .returns(0, Cli.Outcome::code)
                .extracting(Cli.Outcome::err)
                .asString()
                .contains("failed = keep");
        assertThat(cli.attempt(scenario, out, "--resume", "--set", "latency.failed=lost")
                        .err())
                .contains("was keep, and is now lost");
        for (int trials : new int[] {7, 9}) {
            assertThat(cli.attempt(scenario, out, "--resume", "--set", "trials=" + trials)
                            .err())
                    .contains("format 1", "failed = keep");
        }
        Cli.assertSameCsv(out, cli.run(scenario, "--set", "latency.failed=keep", "--set", "trials=9"));
        Cli.assertSameCsv(cli.run(out.resolve("scenario.conf")), out);
    }
}
