package dev.laggard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.laggard.coding.Assignment;
import dev.laggard.coding.Batch;
import dev.laggard.coding.Code;
import dev.laggard.coding.Task;
import dev.laggard.results.RoundResult;
import dev.laggard.support.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A user's own {@link Code}, and the settings for several tasks and sums. */
class CodeTest {
    private static final String STEADY =
            "servers = 3, batch = 4, trials = 2, latency { type = constant, time = 2ms }\n";
    private static final Path PAIRS = Path.of("examples/schemes/Pairs.java").toAbsolutePath();

    @TempDir
    Path folder;

    private static List<RoundResult> rounds(String settings, Code code) {
        List<RoundResult> rows = new ArrayList<>();
        Laggard.run(
                Laggard.parse(STEADY + "schemes = [uncoded]\n" + settings).scheme("mine", code),
                RunOptions.defaults().threads(1).onRound(rows::add));
        return rows.stream().filter(row -> row.scheme().equals("mine")).toList();
    }

    @Test
    void aSumTakesTheWorkOfItsTermsAndItsDecoderMayGiveTheSumsThemselves() {
        Code halves = batch -> Assignment.of(
                List.of(
                        Task.sum(2, batch.inputs(), new double[] {0.5, 0.5, 0.5, 0.5}),
                        Task.of(2, batch.inputs()[0]).withWork(0.25)),
                replies -> new double[][] {{2 * replies[0][0]}});
        assertThat(rounds("sum-of = K, setup = 1ms", halves)).hasSize(2).allSatisfy(row -> {
            assertThat(row.mse()).isLessThan(1e-25);
            assertThat(row.latencyMs()).isEqualTo(1 + 4 * 2 + 0.25 * 2).isEqualTo(row.busyMs());
            assertThat(row.replies()).isEqualTo(2);
        });
    }

    @Test
    void aCodeSaysWhichInputsItsSumsLack() {
        Code partial =
                batch -> Assignment.of(List.of(Task.of(0, batch.inputs()[0])), replies -> new double[][] {null, {0}})
                        .lacking(replied -> BitSet.valueOf(new long[] {replied.get(0) ? 0b1000 : 0}));
        assertThat(rounds("sum-of = 2", partial))
                .extracting(RoundResult::missing)
                .containsExactly(3, 3);
    }

    @Test
    void aNullSumLeavesAllOfItsInputsMissing() {
        Code silent =
                batch -> Assignment.of(List.of(Task.of(0, batch.inputs()[0])), replies -> new double[][] {null, {0}});
        assertThat(rounds("sum-of = 2", silent))
                .extracting(RoundResult::missing)
                .containsExactly(2, 2);
    }

    @Test
    void itsRandomnessIsKeyedByTheTrialAndTheRound() {
        Code drawn = batch -> Assignment.of(
                List.of(Task.of(0, batch.inputs()[0]).withWork(batch.random().nextDouble())),
                replies -> new double[4][]);
        List<Double> closes =
                rounds("rounds = 3", drawn).stream().map(RoundResult::latencyMs).toList();
        assertThat(closes).hasSize(6).doesNotHaveDuplicates();
        assertThat(rounds("rounds = 2", drawn))
                .extracting(RoundResult::latencyMs)
                .containsExactly(closes.get(0), closes.get(1), closes.get(3), closes.get(4));
    }

    static Stream<Arguments> faults() {
        Function<Batch, List<Task>> one = batch -> List.of(Task.of(0, batch.inputs()[0]));
        return Stream.of(
                Arguments.of("boom", (Code) batch -> {
                    throw new IllegalStateException("boom");
                }),
                Arguments.of("null", (Code) batch -> null),
                Arguments.of("server 3", (Code)
                        batch -> Assignment.of(List.of(Task.of(3, batch.inputs()[0])), replies -> replies)),
                Arguments.of("server -1", (Code)
                        batch -> Assignment.of(List.of(Task.of(-1, batch.inputs()[0])), replies -> replies)),
                Arguments.of("2 numbers", (Code)
                        batch -> Assignment.of(List.of(Task.of(0, new double[2])), replies -> replies)),
                Arguments.of("1 output", (Code) batch -> Assignment.of(one.apply(batch), replies -> replies)),
                Arguments.of("7 numbers", (Code) batch -> Assignment.of(one.apply(batch), replies -> new double[4][7])),
                Arguments.of("unsure", (Code) batch -> Assignment.of(one.apply(batch), replies -> new double[4][])
                        .enough(replied -> {
                            throw new IllegalStateException("unsure");
                        })));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("faults")
    void aFaultyCodeFailsTheRunByName(String cause, Code code) {
        assertThatThrownBy(() -> rounds("wait-for = enough", code))
                .isInstanceOf(RunFailedException.class)
                .hasMessageContainingAll("mine", cause);
    }

    @Test
    void theExampleRunsResumesAndReplaysAsAPlugIn() throws IOException {
        Cli cli = new Cli(folder);
        String scenario = """
                servers = 4, batch = 10, rounds = 2, wait-for = enough, draws = per-task, schemes = [pairs, { type = letcc, tasks = 3 }]
                latency { type = exponential, mean = 1ms }, setup { type = uniform, low = 0ms, high = 1ms }
                """;
        Path whole = cli.run(scenario + "trials = 9", "--plugin", PAIRS);
        Path resumed = cli.run(scenario + "trials = 4", "--plugin", PAIRS);
        assertThat(cli.attempt(scenario + "trials = 9", resumed, "--plugin", PAIRS, "--resume", "--threads", 3)
                        .code())
                .isZero();
        Cli.assertSameCsv(resumed, whole);
        assertThat(Cli.numbers(whole, "summary.csv", "mse_mean")[0]).isZero();
        assertThat(Cli.call("report", whole).code()).isZero();
        assertThat(Cli.call("replay", whole, "--point", 0, "--trial", 3, "--plugin", PAIRS)
                        .code())
                .isZero();
        assertThat(Files.readAllLines(PAIRS)).hasSizeLessThan(60);
    }

    @Test
    void withNoDeadlineARoundClosesAtItsLastReplyThoughSomeNeverCome() {
        Path results = new Cli(folder)
                .run(
                        "servers = 3, batch = 6, trials = 1, rounds = 2, schemes = [uncoded], latency { type = fixed-set, stragglers = [1], time = 3ms }");
        assertThat(Cli.numbers(results, "trials.csv", "start_ms")).containsExactly(0, 6);
        assertThat(Cli.numbers(results, "trials.csv", "stragglers")).containsExactly(2, 2);
        assertThat(Cli.numbers(results, "trials.csv", "longest_run")).containsExactly(1, 1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sum-of = 3                                                | "sum-of" is 3, and must divide
            draws = per-server                                        | per-round
            schemes = [{ type = letcc, tasks = 0 }]                   | "schemes.letcc.tasks"
            schemes = [{ type = letcc, tasks = 4000000 }]             | past the limit of 10,000,000
            schemes = [{ type = replication, tolerate = 4 }]          | asks for none of the 4 inputs
            schemes = [{ type = hedged, after = 1ms }]                | needs a server for each input
            schemes = [{ type = letcc, tasks = 2 }], wait-for = 7     | from 1 to the 6 tasks
            """)
    void whatMeansNothingIsRefusedByName(String settings, String message) {
        assertThat(new Cli(folder).refusal(STEADY + settings)).contains(message);
    }

    @Test
    void theWallClockNeedsADeadline() {
        assertThat(new Cli(folder).refusal(STEADY, "--live")).contains("deadline", "--live");
    }

    @Test
    void checkSaysThatSeveralTasksAreNotPlanted() {
        Path scenario =
                new Cli(folder).write("s.conf", Cli.BASIC + "precision = 10%, schemes = [{ type = letcc, tasks = 2 }]");
        Cli.Outcome outcome = Cli.call("check", scenario);
        assertThat(outcome.out() + outcome.err()).contains("a server has several tasks");
    }
}
