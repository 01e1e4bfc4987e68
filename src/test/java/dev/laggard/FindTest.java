package dev.laggard;

import static dev.laggard.support.Cli.column;
import static dev.laggard.support.Cli.numbers;
import static dev.laggard.support.Cli.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.laggard.results.Found;
import dev.laggard.results.Tried;
import dev.laggard.settings.BadInputException;
import dev.laggard.support.Cli;
import dev.laggard.support.Slow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values are closed forms: copies lose an output only if all of them straggle. */
class FindTest {
    private static final String COPIES =
            "batch = 10, schemes = [replication], latency { type = bernoulli, p = 0.2 }, deadline = 10ms, target-mse = 0\n";
    private static final String WAITING =
            "batch = 10, servers = 10, schemes = [uncoded], latency { type = exponential, mean = 10ms }, target-mse = 0\n";

    @TempDir
    Path folder;

    private Cli cli;
    private String warnings;

    @BeforeEach
    void start() {
        cli = new Cli(folder);
    }

    private Cli.Outcome attempt(String scenario, Path out, String flags) {
        return Cli.call("find", cli.write("mine.conf", scenario), "--quiet", "--out", out, flags.split(" "));
    }

    private Path find(String scenario, String flags) {
        Path out = cli.newFolder();
        Cli.Outcome outcome = attempt(scenario, out, flags);
        assertThat(outcome.code()).as(outcome.err()).isZero();
        warnings = outcome.err();
        return out;
    }

    private Map<String, String> answer(String scenario, String flags) {
        List<Map<String, String>> rows = rows(find(scenario, flags), "found.csv");
        assertThat(rows).hasSize(1);
        return rows.get(0);
    }

    private static double number(Map<String, String> row, String column) {
        return Double.parseDouble(row.get(column));
    }

    private static int fewestCopies(int batch, double p, double target) {
        return IntStream.iterate(batch, n -> n + 1)
                .filter(n -> Math.pow(1 - Math.pow(p, Math.floorDiv(n, batch) + 1), n % batch)
                                * Math.pow(1 - Math.pow(p, Math.floorDiv(n, batch)), batch - n % batch)
                        >= target)
                .findFirst()
                .orElseThrow();
    }

    @Test
    @Slow
    void copiesNeed45ServersToLoseNothingIn99PercentOfRounds() {
        assertThat(fewestCopies(10, 0.2, 0.99)).isEqualTo(45);
        assertThat(answer(COPIES + "target-probability = 99%", "--least servers"))
                .containsAllEntriesOf(
                        Map.of("setting", "servers", "value", "45", "low", "45", "high", "45", "status", "found"));
    }

    @Test
    @Slow
    void theShortestDeadlineIsFoundInMilliseconds() {
        double truth = -10 * Math.log(1 - Math.pow(0.95, 0.1));
        Map<String, String> row = answer(WAITING, "--least deadline --from 1000us --to 1s");
        assertThat(truth).isBetween(number(row, "low"), number(row, "high"));
        assertThat(number(row, "value")).isBetween(truth, 1.015 * truth);
        assertThat(number(row, "low")).isGreaterThan(0.985 * truth);
    }

    @Test
    @Slow
    void anMdsCodeOnTenServersIsFastestAtSeven() throws IOException {
        String scenario = Files.readString(Path.of("simulations/published/mds-speedup.conf"));
        Map<String, String> row = rows(
                        find(scenario, "--best batch --from 1 --to 10 --of latency_ms_mean"), "found.csv")
                .get(0);
        assertThat(row)
                .containsAllEntriesOf(Map.of("scheme", "mds", "value", "7", "status", "found"))
                .doesNotContainKey("batch");
        double harmonic = IntStream.rangeClosed(4, 10).mapToDouble(n -> 1.0 / n).sum();
        assertThat(number(row, "figure")).isCloseTo(1000 * (1 + harmonic) / 7, withinPercentage(3));
    }

    @Test
    void theFrontierHasASearchForEachPointAndScheme() {
        Path out = find(
                COPIES + "batch = 3, target-probability = 0.8, max-trials = 20000, schemes = [replication, uncoded]\n"
                        + "sweep { latency.p = [\"20%\", 0.5], servers = [7] }",
                "--least servers --to 64");
        assertThat(Files.exists(out.resolve("report.html"))).isTrue();
        assertThat(rows(out, "found.csv").get(0).keySet())
                .containsExactly("latency.p", "scheme", "setting", "value", "low", "high", "status", "figure");
        assertThat(rows(out, "search.csv").get(0).keySet())
                .containsExactly("latency.p", "scheme", "value", "trials", "figure", "figure_low", "figure_high");
        assertThat(column(out, "found.csv", "latency.p")).containsExactly("0.2", "0.2", "0.5", "0.5");
        assertThat(column(out, "found.csv", "value"))
                .containsExactly("" + fewestCopies(3, 0.2, 0.8), "", "" + fewestCopies(3, 0.5, 0.8), "");
        assertThat(column(out, "found.csv", "status")).containsExactly("found", "none", "found", "none");
    }

    @Test
    void theGreatestValueIsFoundFromARangeThatBeginsAtZero() {
        double truth = Math.sqrt(1 - Math.pow(0.95, 0.1));
        Map<String, String> row =
                answer(COPIES + "servers = 20, max-trials = 30000", "--most latency.p --from 0 --to 100% --within 5%");
        assertThat(truth).isBetween(number(row, "low"), number(row, "high"));
        assertThat(number(row, "value")).isBetween(0.88 * truth, truth).isEqualTo(number(row, "low"));
    }

    @ParameterizedTest
    @CsvSource({
        "--least servers --from 80 --to 90, 80",
        "--most latency.p --from 0 --to 0.01, 0.01",
        "--best latency.p --from 0.1 --to 0.9 --of straggler_rate, 0.1"
    })
    void anAnswerAtTheRangesEndIsAnEdge(String flags, String value) {
        assertThat(answer(COPIES + "servers = 40", flags))
                .containsEntry("value", value)
                .containsEntry("status", "edge");
    }

    @Test
    void aValueThatStaysUndecidedIsNoAnswerButLiesBetweenLowAndHigh() {
        // One server straggles with p = 0.2, so N = 1 has a success of exactly 0.8.
        String scenario = COPIES + "batch = 1, target-probability = 0.8, max-trials = 1000";
        assertThat(answer(scenario, "--least servers"))
                .containsAllEntriesOf(Map.of("value", "2", "low", "1", "high", "2", "status", "found"));
        assertThat(answer(scenario, "--least servers --to 1"))
                .containsEntry("status", "none")
                .containsEntry("value", "");
        assertThat(warnings).contains("within max-trials = 1,000 could not rule out 1.");
    }

    @Test
    void valuesThatASchemeRefusesAreSkipped() {
        Path out = find(
                WAITING + "deadline = 1s, schemes = [{ type = hedged, after = 1ms }]",
                "--least servers --from 1 --to 100");
        assertThat(rows(out, "found.csv").get(0))
                .containsAllEntriesOf(Map.of("value", "10", "low", "10", "status", "found"));
        assertThat(Arrays.stream(numbers(out, "search.csv", "value")).min().orElseThrow())
                .isEqualTo(10);
        assertThat(warnings).containsOnlyOnce("Values that hedged cannot run with were skipped");
    }

    @Test
    void waitForRangesOverTheTasks() {
        String scenario =
                "batch = 4, servers = 12, schemes = [{ type = lagrange, degree = 2 }], target-mse = 1e-6, deadline = 1h\n"
                        + "function { type = expression, formula = \"x^2\" }, latency { type = exponential, mean = 1ms }";
        assertThat(answer(scenario, "--least wait-for"))
                .containsEntry("value", "7")
                .containsEntry("status", "found");
    }

    @Test
    void aFigureIsWhatRunGivesAtThatValueWithThoseTrials() {
        String scenario = Cli.BASIC
                + "target-mse = 0.5, target-probability = 0.7, max-trials = 512, rounds = 3, warm-up = 1, interval = 1s\n";
        Map<String, String> tried =
                rows(find(scenario, "--least servers --to 300"), "search.csv").get(3);
        Path run =
                cli.run(scenario, "--set", "servers=" + tried.get("value"), "--set", "trials=" + tried.get("trials"));
        assertThat(number(tried, "figure"))
                .isStrictlyBetween(0.0, 1.0)
                .isEqualTo(numbers(run, "summary.csv", "success")[0]);
    }

    @Test
    void theBestOfASmoothFigureIsFoundWithinTheShareAsked() {
        // With no reply, the error is the mean of x^2 over [c, 1]. That is (c^2 + c + 1) / 3, which is least at c =
        // -1/2.
        String scenario =
                "servers = 8, batch = 8, schemes = [uncoded], latency { type = bernoulli, p = 1 }, deadline = 1ms\n"
                        + "function { type = expression, formula = x }, inputs { type = uniform, high = 1 }, max-trials = 20000";
        Map<String, String> row = answer(scenario, "--best inputs.low --from -20 --to 0.9 --within 5%");
        assertThat(number(row, "value")).isCloseTo(-0.5, withinPercentage(10));
        assertThat(-0.5).isBetween(number(row, "low"), number(row, "high"));
        assertThat(number(row, "figure")).isCloseTo(0.25, withinPercentage(5));
        assertThat(answer(scenario, "--best inputs.low --from -20 --to 0.9 --highest"))
                .containsEntry("value", "-20")
                .containsEntry("status", "edge");
    }

    @Test
    void aSchemesOwnSettingIsSearchedForThatSchemeAlone() {
        Map<String, String> row =
                answer(Cli.BASIC + "max-trials = 256", "--best schemes.letcc.lambda-dec --from 1e-14 --to 1e-2");
        assertThat(row).containsEntry("scheme", "letcc");
        assertThat(number(row, "value")).isLessThan(1e-3);
        assertThat(warnings).contains("The search for letcc stopped at max-trials = 256");
    }

    @Test
    void aFigureThatIsAlwaysEmptyHasNoBest() {
        assertThat(answer(COPIES, "--best servers --to 12 --of agreement_mean")).containsEntry("status", "none");
        assertThat(warnings).contains("agreement_mean is empty or infinite at every value");
    }

    @Test
    void anAnswerWhereQueuesGrowSaysSo() {
        find(WAITING + "deadline = 1h, rounds = 60, latency.mean = 10ms", "--least interval --from 1ms --to 1s");
        assertThat(warnings).contains("its queue keeps growing");
    }

    @Test
    void theBytesAreTheSameOnAnyThreads() {
        for (String flags : List.of("--least servers --to 200 --estimates", "--best servers --from 20 --to 60")) {
            String scenario = Cli.BASIC + "target-mse = 0.5, target-probability = 0.6, max-trials = 600";
            Path one = find(scenario, flags + " --threads 1");
            Path three = find(scenario, flags + " --threads 3");
            for (String file : flags.contains("estimates")
                    ? List.of("found.csv", "search.csv", "estimates.csv")
                    : List.of("found.csv", "search.csv")) {
                assertThat(rows(one, file)).isNotEmpty();
                assertThat(three.resolve(file)).hasSameBinaryContentAs(one.resolve(file));
            }
        }
    }

    @Test
    void itsFolderGivesItsReportAndFiguresButNoReplay() throws IOException {
        String scenario =
                COPIES + "batch = 2, schemes = [{ type = replication, label = \"=R&D <b>\" }], max-trials = 2000";
        Path out = find(scenario, "--least servers");
        assertThat(column(out, "found.csv", "scheme")).containsExactly("'=R&D <b>");
        String report = Files.readString(out.resolve("report.html"));
        assertThat(report).doesNotContain("D <b>");
        Files.delete(out.resolve("report.html"));
        assertThat(Cli.call("report", out).code()).isZero();
        assertThat(out.resolve("report.html")).hasContent(report);
        assertThat(Cli.call("table", out, "--format", "csv").out().lines())
                .hasSize(1 + rows(out, "search.csv").size());
        assertThat(Cli.call("replay", out, "--trial", 0).err()).contains("holds the answers of find");
        assertThat(cli.attempt(scenario + ", servers = 4", out, "--resume").err())
                .contains("holds the answers of find");
        assertThat(attempt(scenario, out, "--least servers").err())
                .contains("--overwrite")
                .doesNotContain("--resume");
        assertThat(cli.attempt(scenario + ", servers = 4", out, "--overwrite").code())
                .isZero();
        assertThat(out.resolve("found.csv")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --least servers --from 50 --to 20 | the range from 50 to 20 is empty
            --least servers --to 5 | the range begins at the batch
            --least servers --from 2.5 | --from: "servers" must be a whole number
            --least servers --to 1e9 | past the limit of 10,000,000
            --least deadline --from 1 --to 9 | --from: "deadline" needs a unit
            --least deadline --to 9ms | needs --from
            --least function --from 1 --to 9 | "function" is no number
            --least latency.type --from 1 --to 9 | "latency.type" is no number
            --least late-tasks | "late-tasks" is no number
            --best schemes.replication.label --from 1 --to 9 | is no number
            --best trials --from 1 --to 9 | is no number to search over
            --least latency.pp --from 0 --to 1 | Did you mean "latency.p"?
            --best schemes.nobody.tasks --from 1 --to 9 | names no scheme
            --least servers --set latency.q=1 | unknown setting "latency.q"
            --least latency.p --from 2 --to 9 | every value in the range is refused
            --least servers --set target-probability=1 | No number can
            --least servers --set target-probability=0.999 --set max-trials=1000 | max-trials = 1,000 cannot show
            --best servers --of mse_meen | Did you mean "mse_mean"?
            --least servers --of mse_p50 | goes with --best
            --least servers --within 0 | --within: must be a share
            --least servers --most batch | exactly one of
            --from 3 | exactly one of
            --least servers --resume | Unknown option
            --least servers --live | Unknown option
            """)
    void aQuestionThatMeansNothingIsRefusedWithItsCause(String flags, String cause) {
        Path out = cli.newFolder();
        Cli.Outcome outcome = attempt(COPIES + "servers = 20", out, flags);
        assertThat(outcome.err()).contains(cause);
        assertThat(outcome.code()).isEqualTo(2);
        assertThat(out).doesNotExist();
    }

    @Test
    void aMissingTargetIsRefused() {
        for (String flags : List.of("--least servers", "--best servers --of success --highest")) {
            Cli.Outcome outcome = attempt(Cli.BASIC, cli.newFolder(), flags);
            assertThat(outcome.err()).contains("the scenario has no target-mse");
            assertThat(outcome.code()).isEqualTo(2);
        }
    }

    @Test
    void aProgramGetsTheSameAnswersAsTheCommand() {
        String text = WAITING + "max-trials = 2000";
        Question question =
                Question.least("deadline").from(Duration.ofMillis(1)).to("1s").within(0.1);
        Path out = cli.newFolder();
        Found found = Laggard.find(
                        Laggard.parse(text), question, RunOptions.defaults().out(out))
                .found()
                .get(0);
        Path byCommand = find(text, "--least deadline --from 1ms --to 1s --within 10%");
        assertThat(out.resolve("search.csv")).hasSameBinaryContentAs(byCommand.resolve("search.csv"));
        assertThat(found.value())
                .isEqualTo(numbers(byCommand, "found.csv", "value")[0])
                .isEqualTo(found.figure("value"));
        assertThat(found.tried().stream().mapToDouble(Tried::figureLow).toArray())
                .isEqualTo(numbers(byCommand, "search.csv", "figure_low"));
        assertThat(Laggard.find(Laggard.parse(text), question).found()).containsExactly(found);
        assertThatThrownBy(() -> Laggard.find(
                        Laggard.parse(text),
                        question,
                        RunOptions.defaults().out(out).resume()))
                .isInstanceOf(BadInputException.class);
    }

    @Test
    void aFileThatIsRefusedEndsTheSearchAtOnceAndOneInDoubtIsWarnedOf() {
        Cli own = new Cli(folder);
        own.write("t.csv", "status,a_ms,b_ms\n" + "200,1,2\n503,2,1\n".repeat(20));
        String scenario =
                "batch = 2, deadline = 5ms, target-mse = 0, schemes = [replication], latency { type = trace, file = t.csv }\n";
        Cli.Outcome refused =
                Cli.call("find", own.write("a.conf", scenario), "--least", "servers", "--out", own.newFolder());
        assertThat(refused.code()).isEqualTo(2);
        assertThat(refused.err()).contains("t.csv", "column");
        Cli.Outcome doubted = Cli.call(
                "find",
                own.write("b.conf", scenario + "latency.column = a_ms"),
                "--least",
                "servers",
                "--out",
                own.newFolder());
        assertThat(doubted.err()).containsOnlyOnce("count as replies");
    }
}
