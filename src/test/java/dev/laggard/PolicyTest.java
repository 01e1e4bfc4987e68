package dev.laggard;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.laggard.internal.base.config.Hocon;
import dev.laggard.internal.engine.rows.Span;
import dev.laggard.internal.results.folder.Folder;
import dev.laggard.internal.run.prepare.AppConfig;
import dev.laggard.internal.run.prepare.Mode;
import dev.laggard.internal.run.prepare.SpanRunner;
import dev.laggard.internal.run.prepare.Study;
import dev.laggard.internal.run.threads.LanePool;
import dev.laggard.internal.scenario.plan.DataFiles;
import dev.laggard.internal.scenario.plan.Draft;
import dev.laggard.latency.LatencyModel;
import dev.laggard.results.RoundResult;
import dev.laggard.results.Summary;
import dev.laggard.support.Cli;
import dev.laggard.support.Fixtures;
import dev.laggard.support.Slow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The built-in policies against closed forms, cases worked out on paper, and real Spark. */
class PolicyTest {

    private static final String ONE = "trials = 1, draws = per-task, schemes = [uncoded]\n";

    @TempDir
    Path folder;

    /** Servers that each always take their own time, in seconds, where infinity is lost. */
    static Scenario onServers(String scenario, double... seconds) {
        return Laggard.parse(ONE + "servers = " + seconds.length + "\n" + scenario)
                .latencyModel(trial -> round -> (server, random) -> 1e9 * seconds[server]);
    }

    static List<RoundResult> rounds(Scenario scenario) {
        List<RoundResult> rounds = new ArrayList<>();
        Laggard.run(scenario, RunOptions.defaults().threads(1).onRound(rounds::add));
        return rounds;
    }

    private static Summary summary(String scenario) {
        return Laggard.run(Laggard.parse(scenario)).summaries().get(0);
    }

    /** Two of the forms are for large N, and are 1% off at 100. */
    @Slow
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        random                                     | 5
        { type = least-loaded, choices = 2 }       | 1.947
        tied                                       | 1.596
        { type = hedge, after = 0, base = random } | 1.277
        queue                                      | 1.001
        """)
    void routesUnderLoadMeetTheirClosedFormsWithinTheirNoise(String policy, double seconds) {
        Summary summary = summary("""
            servers = 100, batch = 1, trials = 8, rounds = 36000, warm-up = 16000, draws = per-task, schemes = [uncoded]
            latency { type = exponential, mean = 1s }, interval { type = exponential, mean = 12.5ms }, policy = """ + policy);
        double noise = (summary.figure("latency_ms_ci_high") - summary.figure("latency_ms_ci_low")) / 2e3;
        assertThat(noise).isLessThan(0.1 * seconds);
        assertThat(summary.latencyMsMean() / 1e3).isCloseTo(seconds, within(noise + 0.01 * seconds));
    }

    @Test
    void singleRoundsMeetTheirClosedForms() {
        String many = "trials = 10000, draws = per-task, schemes = [uncoded]\n";
        assertThat(summary(many + "servers = 5, batch = 30, policy = queue, latency { type = exponential, mean = 1ms }")
                        .latencyMsMean())
                .isCloseTo(25.0 / 5 + 137.0 / 60, withinPercentage(1));
        assertThat(summary(
                                many
                                        + "servers = 40, batch = 1, policy { type = retry, timeout = 3ms, attempts = 1000 }, latency { type = pareto, scale = 1ms, shape = 1.5 }")
                        .latencyMsMean())
                .isCloseTo((3 - 2 / Math.sqrt(3)) / (1 - Math.pow(3, -1.5)), withinPercentage(2));
    }

    /** The times and copies are the least that Spark 4.1.2 gave in three runs, on six executors that slept for these seconds. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        1 1 1 1 1 9         | 16 |      |     | 9.074  | 0
        1 1 1 1 1 9         | 16 | 0.75 | 1.5 | 4.153  | 1
        1 1 1 1 1 9         | 16 | 0.9  | 3   | 4.168  | 1
        1 1 1 1 8 11        | 18 |      |     | 11.067 | 0
        1 1 1 1 8 11        | 18 | 0.75 | 1.5 | 5.158  | 2
        1 1 1 1 8 11        | 18 | 0.9  | 3   | 5.241  | 2
        1 1 1 1 1 8         | 6  | 0.75 | 1.5 | 2.631  | 1
        1 1 1 1 1 8         | 6  | 0.9  | 3   | 4.34   | 1
        1 1 2.4 2.4 3.2 3.2 | 6  | 0.75 | 1.5 | 3.274  | 0
        1 1 2.4 2.4 3.2 3.2 | 6  | 0.9  | 3   | 3.294  | 0
        """)
    void stagesHaveRealSparksCopiesAndAreSoonerOnlyByItsOverhead(
            String speeds, int tasks, Double quantile, Double multiplier, double seconds, int copies) {
        String policy = quantile == null
                ? "queue"
                : "{ type = speculate, quantile = " + quantile + ", multiplier = " + multiplier + " }";
        RoundResult round = rounds(onServers(
                        "batch = " + tasks + ", policy = " + policy,
                        Pattern.compile(" ")
                                .splitAsStream(speeds)
                                .mapToDouble(Double::parseDouble)
                                .toArray()))
                .get(0);
        assertThat(round.attempts()).isEqualTo(tasks + copies);
        assertThat(seconds - round.latencyMs() / 1e3).isBetween(0.0, 0.5);
    }

    @Slow
    @Test
    void mendingBeatsHedgingWithAnEighthOfItsCopies() {
        List<? extends Summary> rows = Laggard.run(Laggard.load(Path.of("simulations/policies/mending.conf"))
                        .set("trials", 300))
                .summaries();
        assertThat(rows.get(1).attemptsMean()).isCloseTo(1374, within(4.0));
        assertThat(rows.get(2).attemptsMean()).isCloseTo(1065, within(2.0));
        assertThat(rows.get(0).mseP50()).isCloseTo(4e-7, withinPercentage(50));
        assertThat(rows.get(2).mseP50())
                .isCloseTo(1.2e-8, withinPercentage(50))
                .isLessThan(rows.get(1).mseP50());
    }

    @Test
    void retryDoublesItsBackoffAndThenGivesUp() {
        String retry = "batch = 1, policy { type = retry, timeout = 2s, backoff = 1s }";
        assertThat(rounds(onServers(retry, 9, 9, 1, 1)).get(0).latencyMs()).isEqualTo(1e3 * (2 + 1 + 2 + 2 + 1));
        RoundResult failed = rounds(onServers(retry, 9, 9, 9, 1)).get(0);
        assertThat(List.of(failed.latencyMs(), failed.busyMs(), failed.attempts(), failed.figure("missing")))
                .containsExactly(9e3, 6e3, 3.0, 1.0);
    }

    @Test
    void queueThatLostEveryServerClosesWithNoDeadline() {
        double lost = LatencyModel.NEVER;
        assertThat(rounds(onServers("batch = 5, rounds = 3, interval = 1s, policy = queue", lost, lost)))
                .allMatch(round -> round.latencyMs() == 0 && round.attempts() == 2 && round.stragglers() == 5);
    }

    @Test
    void taskTimeIsEscapedByNoCopyAndIsTheSameForEverySchemeOfCopies() {
        List<RoundResult> rounds = rounds(Laggard.parse("""
            servers = 12, batch = 3, trials = 20, draws = per-task, wait-for = enough
            latency { type = constant, time = 1ms }, task-time { type = exponential, mean = 10ms }
            schemes = [uncoded, replication, { type = hedged, after = 0 }, { type = uncoded, label = h, policy { type = hedge, after = 1ms, attempts = 4 } }]
            """));
        assertThat(rounds.stream().collect(groupingBy(RoundResult::trial)).values())
                .allMatch(trial ->
                        trial.stream().map(RoundResult::latencyMs).distinct().count() == 1);
        assertThat(rounds.stream().map(RoundResult::latencyMs).distinct()).hasSize(20);
    }

    @Test
    void setUpIsPaidOnceByEachServerAndAnewIfItWasCancelled() {
        assertThat(rounds(onServers("batch = 3, setup = 5s, policy = queue", 1, 1))
                        .get(0)
                        .busyMs())
                .isEqualTo(13e3);
        // Each server is taken off its set-up after 2 s, and then has the other's task.
        RoundResult retried = rounds(
                        onServers("batch = 2, setup = 5s, policy { type = retry, timeout = 2s, attempts = 2 }", 1, 1))
                .get(0);
        assertThat(List.of(retried.busyMs(), retried.figure("replies"))).containsExactly(8e3, 0.0);
    }

    @Test
    void replyIsALieIfTheServerThatGaveItIsALiar() {
        String hedged = "batch = 1, policy { type = hedge, after = 1s }, liars { say = 1000, servers = [%d] }";
        assertThat(rounds(onServers(hedged.formatted(0), 9, 1)).get(0))
                .matches(round -> round.wrong() == 0 && round.mse() == 0);
        assertThat(rounds(onServers(hedged.formatted(1), 9, 1)).get(0))
                .matches(round -> round.wrong() == 1 && round.mse() > 1e5);
    }

    @Test
    void percentileIsOfTheLatencyModelAndCheckPrintsIt() {
        String hedged = "servers = 50, batch = 10, draws = per-task, policy { type = hedge, after = p95 }\n";
        assertThat(Cli.call(
                                "check",
                                new Cli(folder).write("a.conf", hedged + "latency { type = exponential, mean = 10ms }"))
                        .out())
                .contains("\"policy.after\" comes to 29.9573ms", "cannot be planted, since its policy");
        assertThat(summary(
                                hedged
                                        + "schemes = [uncoded], trials = 4000, latency { type = sum, parts = [{ type = exponential, mean = 1ms }, { type = uniform, low = 0ms, high = 5ms }] }")
                        .attemptsMean())
                .isCloseTo(10.5, within(0.04));
    }

    @Test
    void learnedPercentileHedgesNothingBeforeAHundredAnswersAndThenItsShare() {
        List<RoundResult> rounds = rounds(
                Laggard.parse(
                        ONE
                                + "servers = 2, batch = 1, rounds = 6000, latency { type = exponential, mean = 1ms }, policy { type = hedge, after = p90, learn = true }"));
        assertThat(rounds.subList(0, 100)).allMatch(round -> round.attempts() == 1);
        assertThat(rounds.stream()
                        .skip(100)
                        .mapToDouble(RoundResult::attempts)
                        .average()
                        .orElseThrow())
                .isCloseTo(1.1, within(0.01));
    }

    @Test
    void timelineHasEveryAttemptAndItsFate() throws IOException {
        Path out = new Cli(folder).run(ONE + """
            servers = 2, batch = 1, policy { type = hedge, after = 1ms }
            latency { type = groups, parts = [{ share = 1, model { type = constant, time = 9ms } }, { share = 1, model { type = constant, time = 2ms } }] }
            """);
        assertThat(Cli.call("replay", out, "--trial", 0).code()).isZero();
        assertThat(Files.readString(new Folder(out).timeline(0, 0)).replaceAll("\\s", ""))
                .contains(
                        "\"dur\":3000.0,\"args\":{\"round\":0,\"server\":0,\"task\":0,\"outcome\":\"cancelled\",\"hedge\":false,\"attempt\":0}",
                        "\"dur\":2000.0,\"args\":{\"round\":0,\"server\":1,\"task\":0,\"outcome\":\"answered\",\"hedge\":true,\"attempt\":1}");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "policy = queue",
                "policy = queue, deadline = 5ms",
                "policy = random",
                "policy { type = retry, timeout = 20ms, base = random }"
            })
    void overloadedFleetGetsItsWarningAndAnEasyOneDoesNot(String policy) {
        Cli cli = new Cli(folder);
        String scenario = ONE + policy
                + "\nservers = 10, batch = 1, rounds = 3000, latency { type = exponential, mean = 1ms }, interval { type = exponential, mean = %s }";
        assertThat(cli.attempt(scenario.formatted("70us"), cli.newFolder()).err())
                .contains("Queues grow");
        assertThat(cli.attempt(scenario.formatted("150us"), cli.newFolder()).err())
                .doesNotContain("Queues grow");
    }

    @Slow
    @Test
    void longTrialsHaveTheSameBytesOnAnyThreadsAndWhenALaneMustCatchUp() {
        String scenario = """
            servers = 4, batch = 1, rounds = 3000, trials = 2, draws = per-task, deadline = 4ms, interval { type = exponential, mean = 400us }
            latency { type = exponential, mean = 1ms }
            schemes = [{ type = uncoded, policy { type = hedge, after = 1ms, base = tied } }, { type = uncoded, label = b, policy = speculate }]
            """;
        Cli cli = new Cli(folder);
        Cli.assertSameCsv(cli.run(scenario, "--threads", 1), cli.run(scenario, "--threads", 3));
        try (Study study = Study.prepare(
                        Draft.of(Hocon.text(scenario, "test")),
                        Fixtures.CATALOG,
                        DataFiles.onDisk(),
                        AppConfig.load(List.of()),
                        Mode.IN_MEMORY,
                        warning -> {});
                LanePool pool = new LanePool(AppConfig.load(List.of()), 1, false);
                SpanRunner runner = pool.open(study)) {
            double[] whole = runner.submit(new Span(0, Span.ORDINARY, 0, 1, 1, 0, 3000))
                    .join()
                    .requireRows()
                    .values();
            double[] last = runner.submit(new Span(0, Span.ORDINARY, 0, 1, 1, 2000, 1000))
                    .join()
                    .requireRows()
                    .values();
            assertThat(last).isEqualTo(Arrays.copyOfRange(whole, 2 * whole.length / 3, whole.length));
        }
    }

    @Slow
    @Test
    void wallClockRunsTheSamePolicy() {
        Path out = new Cli(folder).run(ONE + """
            servers = 2, batch = 3, deadline = 30s, policy { type = hedge, after = 100ms, base = queue }
            latency { type = groups, parts = [{ share = 1, model { type = constant, time = 10ms } }, { share = 1, model { type = constant, time = 1h } }] }
            """, "--live");
        assertThat(Cli.rows(out, "trials.csv").get(0))
                .containsEntry("replies", "3")
                .containsEntry("mse", "0.0");
        assertThat(Cli.numbers(out, "trials.csv", "attempts")[0]).isGreaterThanOrEqualTo(4);
        assertThat(Cli.numbers(out, "trials.csv", "latency_ms")[0]).isGreaterThanOrEqualTo(110);
    }

    @Test
    void drawsLeftUnsaidAndACodesTaskTimeGetTheirNotes() {
        Cli cli = new Cli(folder);
        assertThat(Cli.call("check", cli.write("a.conf", Cli.BASIC + "policy = speculate, task-time = 1ms"))
                        .err())
                .contains("\"draws\" is left unsaid", "\"bacc\" draws task-time by task");
        assertThat(Cli.call(
                                "check",
                                cli.write(
                                        "b.conf",
                                        Cli.BASIC
                                                + "policy = speculate, draws = per-round, schemes = [uncoded], task-time = 1ms"))
                        .err())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        policy = qeue                                                         | Did you mean "queue"?
        policy { type = hedge }                                               | "policy.after" is required
        policy { type = hedge, after = p100 }                                 | "policy.after" must be a percentile
        policy { type = hedge, after = 1ms, learn = true }                    | "policy.learn" needs a percentile
        policy { type = hedge, after = 1ms, attempts = 1000001 }              | limit of 1,000,000
        policy { type = hedge, after = 1ms, base = speculate }                | "policy.base" is itself a backup
        policy { type = hedge, after = p95 }, latency = null, latency { type = bernoulli, p = 0.1 } | never reaches
        policy { type = retry, timeout = 0 }                                  | "policy.timeout" must be above 0
        policy { type = queue, pool = 0 }                                     | "policy.pool" must be at least 1
        policy { type = queue, choices = 2 }                                  | unknown setting "policy.choices"
        policy { type = speculate, quantile = 2 }                             | "policy.quantile" must be from 0 to 1
        policy { type = mend, after = 1ms }, schemes = [letcc, uncoded]       | for a curve, and "uncoded" has none
        schemes = [{ type = hedged, after = 1ms, policy = queue }]            | "schemes.hedged.policy" means nothing for hedged
        task-time { type = bernoulli, p = 0.1 }                               | can give never
        task-time { type = fixed-count, count = 1 }                           | ties servers together
        """)
    void whatMeansNothingIsRefusedByName(String setting, String message) {
        assertThat(new Cli(folder).refusal(Cli.BASIC + setting)).contains(message);
    }
}
