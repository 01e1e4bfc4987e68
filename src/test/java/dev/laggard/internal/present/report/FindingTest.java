package dev.laggard.internal.present.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import dev.laggard.support.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FindingTest {
    /**
     * Server 1 is lost and the rest take 5 ms. So replication of two inputs is exact from 4 servers and 5 ms, and uncoded
     * never is. 80 trials without a miss have a lower bound of 80 / (80 + 1.96^2) = 95.4%.
     */
    private static final String ONE_LOST = """
            trials = 80, batch = 2, servers = 4, deadline = 9ms, target-mse = 0, schemes = [uncoded, replication]
            latency { type = fixed-set, stragglers = [1], time = 5ms }
            """;

    /** With no straggler and dense servers, smoothing only adds error: of these values 0 is best, and the last worst. */
    private static final String SMOOTHING = """
            trials = 20, batch = 4, servers = 128, deadline = 2ms, latency { type = constant, time = 1ms }
            inputs { low = -1, high = 1 }, schemes = [bacc, { type = letcc, order = path }]
            sweep.schemes.letcc.lambda-dec = [1e-6, 0, 1e-4, 1]
            """;

    @TempDir
    Path folder;

    private Cli.Outcome run(String scenario) {
        Cli.Outcome outcome = new Cli(folder).attempt(scenario, folder.resolve("out"), "--overwrite");
        assertThat(outcome.code()).as(outcome.err()).isZero();
        return outcome;
    }

    /** The last paragraph but the one that names the report. */
    private static String finding(Cli.Outcome outcome) {
        List<String> paragraphs = List.of(outcome.out().split("\\R\\R", -1));
        return paragraphs.get(paragraphs.size() - 2);
    }

    private String page() throws IOException {
        return Files.readString(folder.resolve("out/report.html"));
    }

    private Config charts() throws IOException {
        String page = page();
        int start = page.indexOf('>', page.indexOf("<script id=\"data\"")) + 1;
        return ConfigFactory.parseString(page.substring(start, page.indexOf("</script>", start)));
    }

    private List<String> menu(String flag) throws IOException {
        return charts().getConfigList("samples").stream()
                .filter(sample -> sample.getBoolean(flag))
                .map(sample -> sample.getString("name"))
                .toList();
    }

    @Test
    void theFewestServersAreOnlyOfThoseSweptAndFindIsNamed() {
        assertThat(finding(run(ONE_LOST + "sweep { servers = [16, 2, 8], deadline = [9ms, 4ms, 5ms] }")))
                .startsWith(
                        "replication meets the target on the fewest servers of those swept: 8, with a deadline of 5ms."
                                + " Nothing between 2 and 8 was tried.")
                .contains(
                        "with the shortest deadline of those swept: 5ms, on 8 servers. Nothing between 4ms and 5ms",
                        "uncoded: none of the points reaches",
                        "scenario.conf --least servers",
                        "scenario.conf --least deadline --from 1ms --to 36ms")
                .doesNotContain("edge");
    }

    @Test
    void anAnswerAtTheGridsEdgeSaysSo() {
        assertThat(finding(run(ONE_LOST + "sweep { servers = [2, 3, 4], deadline = [7ms, 9ms] }")))
                .contains(
                        "of those swept: 4, with a deadline of 7ms.\n",
                        "of those swept: 7ms, on 4 servers. That is the grid's edge, so a shorter one may do.");
    }

    /** At the last point both are exact or nearly, and nothing there tells which needs fewer servers. */
    @Test
    void theSchemeThatNeedsFewerServersOpensThePageAndLeadsItsCharts() throws IOException {
        String opening = "replication meets the target on the fewest servers of those swept: 4,";
        assertThat(finding(run(ONE_LOST + """
                        target-mse = 1e-9, inputs { low = -1, high = 1 }, schemes = [letcc, replication]
                        sweep.servers = [2, 4, 512]
                        """)))
                .startsWith(opening)
                .contains("letcc: the fewest servers are 512")
                .doesNotContain("lowest");
        assertThat(page()).contains("<div class=\"finding\"><p class=\"answer\">" + opening);
        assertThat(charts().getIntList("ranking")).containsExactly(1, 0);
        assertThat(charts().getStringList("focus")).containsExactly("4");
    }

    @Test
    void theRecommendedPointOfALongSweepIsInTheTableAndTheMenu() throws IOException {
        Cli.Outcome outcome = run(ONE_LOST + """
                latency.time = 77ms, sweep.deadline { from = 1ms, to = 130ms, step = 1ms }
                """);
        assertThat(outcome.out())
                .containsPattern("(?m)^77ms +replication +100% +95.4% +yes .*<$")
                .contains("more rows in summary.csv");
        assertThat(menu("focus")).containsExactly("deadline = 77ms");
        String first = page();
        assertThat(Cli.call("report", folder.resolve("out")).code()).isZero();
        assertThat(page()).isEqualTo(first);
    }

    @Test
    void eachConditionOfAThreeAxisSweepHasItsOwnAnswer() throws IOException {
        assertThat(finding(run(ONE_LOST
                        + "sweep { latency.time = [3ms, 5ms, 20ms], servers = [2, 4], deadline = [3ms, 6ms] }")))
                .contains(
                        "At latency.time = 3ms, replication meets the target with the shortest deadline of those swept: 3ms",
                        "At latency.time = 5ms, replication meets the target with the shortest deadline of those swept: 6ms",
                        "At latency.time = 20ms, no scheme is shown to meet the target");
        assertThat(menu("named"))
                .contains(
                        "deadline = 3ms, latency.time = 3ms, servers = 4",
                        "deadline = 6ms, latency.time = 5ms, servers = 4");
    }

    @Test
    void aSweptSettingIsNamedAtItsBestWhereTheChartOpensToo() throws IOException {
        assertThat(finding(run(SMOOTHING)))
                .startsWith("letcc does best with lambda-dec = 0, of those swept")
                .contains(
                        "The worst is lambda-dec = 1,",
                        "letcc (lambda-dec = 0) has the lowest",
                        "--best schemes.letcc.lambda-dec --from 1e-6 --to 1");
        assertThat(charts().getStringList("focus")).containsExactly("0");
        assertThat(menu("focus")).containsExactly("schemes.letcc.lambda-dec = 0");
    }

    /** n / (n + 1.96^2) first reaches 0.99 at n = 381. */
    @Test
    void trialsTooFewForTheTargetGetAWarningWithTheNumberNeeded() {
        String scenario = ONE_LOST + "target-probability = 0.99, trials = ";
        Cli.Outcome few = run(scenario + 380);
        assertThat(few.err()).startsWith("warning: 380 trials cannot show").contains("at least 381 trials");
        assertThat(finding(few))
                .startsWith("No scheme is shown to meet the target")
                .contains("too few trials");
        Cli.Outcome enough = run(scenario + 381);
        assertThat(enough.err()).isEmpty();
        assertThat(finding(enough)).startsWith("replication meets the target on 4 servers");
    }

    @Test
    void whereNoSchemeErrsTheSoonestIsTheAnswer() {
        assertThat(finding(run("""
                        trials = 5, batch = 2, servers = 4, deadline = 1s, wait-for = enough, schemes = [replication]
                        latency = constant, sweep.latency.time = [7ms, 3ms, 9ms]
                        """)))
                .startsWith("Rounds close soonest with replication at latency.time = 3ms, of those swept: after 3ms");
    }

    /** An exponential time of mean 10 ms passes 20 ms with probability e^-2. Four standard errors of 4,000 draws are 0.022. */
    @Test
    void theLatencyIsDrawnWithItsShareBeyondTheDeadline() throws IOException {
        run("trials = 2, servers = 24, deadline = 20ms, latency { type = exponential, mean = 10ms }, schemes = [bacc]");
        Config sample = charts().getConfigList("samples").get(0);
        assertThat(sample.getDouble("deadline")).isEqualTo(20);
        assertThat(sample.getList("latency").stream()
                        .map(step -> step.atKey("step").getDoubleList("step"))
                        .filter(step -> step.get(0) == 20)
                        .map(step -> step.get(1) / step.get(2)))
                .singleElement()
                .satisfies(late -> assertThat(late).isBetween(Math.exp(-2) - 0.022, Math.exp(-2) + 0.022));
    }

    /** An input's three copies are all lost in 0.8% of rounds, so most rounds have no error and a few make the mean. */
    @Test
    void aSettledMeanOfPlainTrialsWithAHeavyTailIsNoPromise() throws IOException {
        String rare = """
                trials = 5000, batch = 8, servers = 24, deadline = 2ms, latency { type = bernoulli, p = 0.2 }
                inputs { low = -2, high = 2 }, schemes = [replication]
                """;
        assertThat(run(rare).out()).contains("a settled mean error", "Settled is no promise");
        assertThat(page()).contains("Settled is no promise");
        assertThat(run(rare + "trials = 50, precision = 10%").out())
                .contains("a settled mean error")
                .doesNotContain("no promise");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            servers = 32             | bacc and letcc meet the target on 32 servers, with no deadline.
            sweep.servers = [32, 64] | bacc: the fewest servers are 32 (with no deadline; the grid's edge).
            """)
    void aTargetNeedsNoDeadline(String servers, String sentence) {
        Cli cli = new Cli(folder);

        assertThat(cli.attempt(servers + ", target-mse = 1000, latency { type = bernoulli, p = 1% }", cli.newFolder())
                        .out())
                .contains(sentence);
    }
}
