package dev.laggard.internal.run.stored;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.ConfigFactory;
import dev.laggard.Laggard;
import dev.laggard.RunFailedException;
import dev.laggard.RunOptions;
import dev.laggard.Scenario;
import dev.laggard.settings.BadInputException;
import dev.laggard.support.Cli;
import dev.laggard.support.Slow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Overwriting, resuming, replaying and reporting on a results folder. */
@Slow
class FolderTest {
    private static final String SCENARIO = """
            trials = 50, batch = 3, rounds = 2, deadline = 2ms, sweep.servers = [6, 9, 14]
            latency { type = trace, file = t.csv, unit = ms }
            schemes = [{ type = letcc, label = "=a, \\"b\\"" }, { type = hedged, after = 1ms }]
            """;

    @TempDir
    Path folder;

    private Cli cli;

    @BeforeEach
    void writeTrace() {
        cli = new Cli(folder);
        cli.write("t.csv", "0.5\n1\n1.5\n3\n");
    }

    private static void cut(Path file, double share) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        Files.write(file, Arrays.copyOf(bytes, (int) (share * bytes.length)));
    }

    private void resume(Path out, Object... flags) {
        Cli.Outcome outcome = cli.attempt(SCENARIO, out, "--resume", flags);
        assertThat(outcome.code()).as(outcome.err()).isZero();
        assertThat(outcome.err().lines())
                .singleElement()
                .asString()
                .startsWith("note: ")
                .contains("4 samples");
    }

    @Test
    void aLabelThatLooksLikeAFormulaStaysText() {
        assertThat(Cli.column(cli.run(SCENARIO), "trials.csv", "scheme")).containsOnly("'=a, \"b\"", "hedged");
    }

    @Test
    void resultsAreReplacedOnlyWithOverwriteWhichTouchesNothingElse() throws IOException {
        Path out = cli.run(SCENARIO, "--estimates");
        Files.writeString(out.resolve("notes.txt"), "mine");
        assertThat(cli.attempt(Cli.BASIC, out).err()).contains("--overwrite");
        assertThat(cli.attempt("servers = 0", out, "--overwrite").code()).isEqualTo(2);
        assertThat(Cli.rows(out, "trials.csv")).hasSize(600);
        assertThat(cli.attempt(Cli.BASIC, out, "--overwrite").code()).isZero();
        Cli.assertSameCsv(out, cli.run(Cli.BASIC));
        assertThat(out.resolve("notes.txt")).hasContent("mine");
    }

    @ParameterizedTest
    @CsvSource({"0, 0, 0", "0.001, 1, 1", "0.5, 0.2, 0.9", "0.37, 0.8, 0.3", "0.9999, 1, 1", "1, 0.99999, 1"})
    void tornFilesResumeToTheSameBytes(double trials, double estimates, double stragglers) throws IOException {
        Path out = cli.run(SCENARIO, "--estimates");
        cut(out.resolve("trials.csv"), trials);
        cut(out.resolve("estimates.csv"), estimates);
        cut(out.resolve("stragglers.csv"), stragglers);
        resume(out);
        Cli.assertSameCsv(out, cli.run(SCENARIO, "--estimates"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aRunThatFailedToGrowIsTakenBackToItsFirstTrialsAndNoFewer(int failures) {
        Scenario scenario = Laggard.parse(Cli.BASIC + "sweep.servers = [8, 9]");
        Path out = folder.resolve("grown");
        RunOptions options = RunOptions.defaults().out(out);
        Laggard.run(scenario, options);
        for (int i = 1; i <= failures; i++) {
            int last = 3000 / i;
            RunOptions failing =
                    options.resume().onRound(round -> assertThat(round.trial()).isLessThan(last));
            assertThatThrownBy(() -> Laggard.run(scenario.set("trials", 5000), failing))
                    .isInstanceOf(RunFailedException.class);
        }

        assertThatThrownBy(() -> Laggard.run(scenario.set("trials", 9), options.resume()))
                .hasMessageContaining("trials = 10");
        assertThat(Laggard.run(scenario, options.resume()).warnings())
                .singleElement()
                .asString()
                .contains("taken back to 10 trials");
        Cli.assertSameCsv(out, cli.run(Cli.BASIC + "sweep.servers = [8, 9]"));
    }

    @Test
    void aFinishedRunExtendsToMoreTrialsWithoutRunningAllTheOldOnesEvenAfterACrash() {
        AtomicInteger draws = new AtomicInteger();
        AtomicInteger allowed = new AtomicInteger(Integer.MAX_VALUE);
        Scenario scenario = Laggard.parse("deadline = 1ms, batch = 1, sweep.servers = [1, 2, 4]")
                .latency(random -> {
                    assertThat(draws.incrementAndGet()).isLessThan(allowed.get());
                    return random.nextDouble(2e6);
                });
        RunOptions options = RunOptions.defaults().threads(1).out(folder.resolve("grown"));
        Laggard.run(scenario.set("trials", 10), options);
        allowed.set(draws.get() + 10 * (1 + 2 + 4) + 25);
        assertThatThrownBy(() -> Laggard.run(scenario.set("trials", 30), options.resume()))
                .isInstanceOf(RunFailedException.class);
        allowed.set(Integer.MAX_VALUE);
        draws.set(0);
        Laggard.run(scenario.set("trials", 30), options.resume());
        // Of the stored trials, eleven at the first point and all ten at the others are run again as a check.
        assertThat(draws).hasValue(20 * (2 + 4) + 11 + 10 * (2 + 4));
        Laggard.run(scenario.set("trials", 30), options.out(folder.resolve("whole")));
        Cli.assertSameCsv(folder.resolve("grown"), folder.resolve("whole"));
    }

    @Test
    void resumeRefusesAnotherScenarioFewerTrialsAndChangedData() throws IOException {
        Path out = cli.run(SCENARIO);
        assertThat(cli.attempt(SCENARIO, out, "--resume", "--set", "deadline=3ms")
                        .err())
                .contains("\"deadline\" was 2ms, and is now 3ms");
        assertThat(cli.attempt(SCENARIO, out, "--resume", "--set", "trials=49").err())
                .contains("trials = 50");
        resume(
                out,
                "--set",
                "deadline=2000us",
                "--set",
                "latency.file=" + Files.copy(folder.resolve("t.csv"), folder.resolve("moved.csv")));
        cli.write("t.csv", "9\n");
        assertThat(cli.attempt(SCENARIO, out, "--resume").code()).isEqualTo(2);
        cli.write("moved.csv", "9\n");
        assertThat(cli.attempt(Files.readString(out.resolve("scenario.conf")), out, "--resume")
                        .err())
                .contains("moved.csv has changed");
        assertThat(Cli.call("replay", out).err()).contains("moved.csv has changed");
    }

    @Test
    void twoRunsCannotWriteOneFolder() {
        List<String> refusals = new ArrayList<>();
        Path out = cli.newFolder();
        Laggard.run(
                Laggard.parse(Cli.BASIC + "trials = 1, schemes = [bacc]"),
                RunOptions.defaults()
                        .out(out)
                        .onRound(round -> refusals.add(
                                cli.attempt(Cli.BASIC, out, "--overwrite").err())));
        assertThat(refusals).singleElement().asString().contains("in use by another run");
    }

    @Test
    void theReportIsWrittenAgainWithoutTheDataFiles() throws IOException {
        Path out = cli.run(SCENARIO);
        Path first = Files.move(out.resolve("report.html"), folder.resolve("first.html"));
        Files.delete(folder.resolve("t.csv"));
        assertThat(Cli.call("report", out).code()).isZero();
        assertThat(out.resolve("report.html")).hasSameBinaryContentAs(first);
    }

    /** Server 0 takes 12 ms for tasks that come every 10 ms. Server 1 is lost, so each round hedges both inputs at 4 ms. */
    @Test
    void replayDrawsQueueingServiceLossesHedgesAndTheClose() {
        Path out = cli.run("""
                servers = 3, batch = 2, trials = 2, rounds = 2, deadline = 10ms, schemes = [{ type = hedged, after = 4ms }]
                latency { type = fixed-set, stragglers = [1], time = 12ms }
                """);
        assertThat(Cli.call("replay", out, "--point", 0, "--trial", 1).code()).isZero();
        List<String> events =
                ConfigFactory.parseFile(out.resolve("timeline-0-1.json").toFile()).getConfigList("traceEvents").stream()
                        .filter(event -> !event.getString("ph").equals("M"))
                        .map(event ->
                                event.getString("ph") + " " + event.getString("name") + " " + event.getInt("ts") / 1000
                                        + (event.hasPath("dur") ? "+" + event.getInt("dur") / 1000 : ""))
                        .toList();
        assertThat(events)
                .containsExactlyInAnyOrder(
                        "X round 0 0+10",
                        "i close 10",
                        "X service (late) 0+12",
                        "i lost 0",
                        "i hedge 4",
                        "X service (late) 4+12",
                        "X round 1 10+10",
                        "i close 20",
                        "b queued for server 0 10",
                        "e queued for server 0 12",
                        "X service (late) 12+12",
                        "i lost 10",
                        "i hedge 14",
                        "b queued for server 2 14",
                        "e queued for server 2 16",
                        "X service (late) 16+12");
        assertThat(Cli.call("replay", out, "--trial", 2).code()).isEqualTo(2);
    }

    /** Server 0 answers each round in 5 ms. Server 1 needs 20 ms, so it is cancelled in service at each close. */
    @Test
    void replayDrawsOverlappingRoundsOnTracksOfTheirOwnAndCancelledWorkApart() {
        Path out = cli.run("""
                servers = 2, batch = 1, trials = 1, rounds = 2, interval = 2ms, deadline = 1s, wait-for = 1, late-tasks = cancel, schemes = [replication]
                latency { type = groups, parts = [{ share = 1, model { type = constant, time = 5ms } }, { share = 1, model { type = constant, time = 20ms } }] }
                """);
        assertThat(Cli.call("replay", out).code()).isZero();
        assertThat(
                        ConfigFactory.parseFile(out.resolve("timeline-0-0.json").toFile())
                                .getConfigList("traceEvents")
                                .stream()
                                .filter(event -> event.getString("ph").equals("X"))
                                .map(event -> event.getString("name") + " on " + event.getInt("tid") + " "
                                        + event.getInt("ts") / 1000 + "+" + event.getInt("dur") / 1000))
                .containsExactlyInAnyOrder(
                        "round 0 on 1 0+5",
                        "round 1 on 5 2+8",
                        "service on 2 0+5",
                        "service on 2 5+5",
                        "service (cancelled) on 3 0+5",
                        "service (cancelled) on 3 5+5");
    }

    @Test
    void replayNoticesRowsThatItDoesNotReproduce() throws IOException {
        Path out = cli.run(Cli.BASIC);
        String stored = Cli.column(out, "trials.csv", "mse").get(0);
        Files.writeString(
                out.resolve("trials.csv"),
                Files.readString(out.resolve("trials.csv")).replace(stored, "" + Double.parseDouble(stored) * 1.001));
        assertThat(Cli.call("replay", out).err()).contains("differs from trials.csv");
        assertThat(out.resolve("timeline-0-0.json")).doesNotExist();
        assertThat(cli.attempt(Cli.BASIC, out, "--resume").err()).contains("was changed");
    }

    @Test
    void resumeRefusesStoredTrialsThatNoLongerRepeatAndChangesNothing() {
        Scenario scenario = Laggard.parse("servers = 8, batch = 2, deadline = 1ms, trials = 20");
        Path out = folder.resolve("changed");
        Laggard.run(
                scenario.latency(random -> random.nextDouble(2e6)),
                RunOptions.defaults().out(out));
        Laggard.run(
                scenario.latency(random -> random.nextDouble(2e6)),
                RunOptions.defaults().out(folder.resolve("same")));
        assertThatThrownBy(() -> Laggard.run(
                        scenario.set("trials", 30).latency(random -> random.nextDouble(3e6)),
                        RunOptions.defaults().out(out).resume()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("no longer repeat")
                .hasMessageContaining("changed plug-in");
        Cli.assertSameCsv(out, folder.resolve("same"));
        assertThat(Cli.manifest(out).getString("status")).isEqualTo("complete");
    }

    /** The edit changes no draw, so only the fingerprint can tell. */
    @Test
    void anEditedPlugInIsRefusedByResumeAndReplayAndARebuiltOneAccepted() {
        String source = """
                import dev.laggard.latency.*;
                public final class Mine implements LatencyProvider {
                    public String name() { return "mine"; }
                    public LatencyModel create(dev.laggard.settings.Settings settings) {
                        return LatencyModel.independent(random -> Math.min(9e9, 3e7 * random.nextDouble()));
                    }
                }
                """;
        String scenario = "servers = 8, batch = 2, trials = 3, deadline = 20ms, latency = mine";
        Path out = cli.run(scenario, "--plugin", cli.write("Mine.java", source));
        assertThat(Cli.manifest(out).getConfigList("plugins"))
                .singleElement()
                .extracting(plugin -> plugin.getString("name"))
                .isEqualTo("mine");
        assertThat(cli.attempt(scenario, out, "--resume", "--plugin", cli.write("again/Mine.java", source))
                        .code())
                .isZero();
        Path edited = cli.write("Mine.java", source.replace("9e9", "8e9"));
        for (Cli.Outcome refused : List.of(
                cli.attempt(scenario, out, "--resume", "--plugin", edited),
                Cli.call("replay", out, "--plugin", edited))) {
            assertThat(refused.code()).isEqualTo(2);
            assertThat(refused.err()).contains("another plug-in \"mine\"");
        }
    }

    @Test
    void aLiveDeadlinePastTheTimersReachIsRefused() {
        assertThat(cli.refusal(Cli.BASIC, "--live", "--set", "deadline=30d")).contains("\"deadline\"", "24 days");
    }

    @Test
    void theWallClockGivesTheVirtualClocksErrorsAndItsOwnTimes() {
        String scenario = """
                servers = 12, batch = 4, trials = 2, rounds = 2, deadline = 400ms, wait-for = 10, latency { type = fixed-set, stragglers = [2, 3], time = 20ms }
                schemes = [letcc, { type = hedged, after = 200ms }]
                """;
        Path live = cli.run(scenario, "--live");
        for (String column : List.of("mse", "replies", "stragglers")) {
            assertThat(Cli.column(live, "trials.csv", column))
                    .isEqualTo(Cli.column(cli.run(scenario), "trials.csv", column));
        }
        assertThat(Cli.numbers(live, "trials.csv", "latency_ms")[0]).isGreaterThan(20);
        assertThat(Cli.call("replay", live).err()).contains("--live");
        assertThat(cli.attempt(scenario, live, "--resume").err()).contains("--live");
        assertThat(cli.attempt(Cli.BASIC, cli.newFolder(), "--live", "--set", "deadline=1ms")
                        .err())
                .contains("too short");
    }
}
