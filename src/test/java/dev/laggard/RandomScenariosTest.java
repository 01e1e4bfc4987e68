package dev.laggard;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.laggard.internal.scenario.plan.Plan;
import dev.laggard.internal.scenario.plugin.Kind;
import dev.laggard.results.Found;
import dev.laggard.results.RoundResult;
import dev.laggard.results.Summary;
import dev.laggard.settings.BadInputException;
import dev.laggard.support.Cli;
import dev.laggard.support.Dice;
import dev.laggard.support.Fixtures;
import dev.laggard.support.Invariants;
import dev.laggard.support.RandomScenario;
import dev.laggard.support.Slow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * No valid scenario crashes, or gives a figure that cannot be. To run it long:
 * {@code mvn test -Dtest=RandomScenariosTest -Dscenarios=5000 -Dfirst-scenario=0}.
 */
@Slow
class RandomScenariosTest {
    private static final String[] FORMATS =
            Stream.of(ResultTable.Format.values()).map(Enum::name).toArray(String[]::new);

    private static final int FIRST = Integer.getInteger("first-scenario", 0);
    private static final int SCENARIOS = Integer.getInteger("scenarios", 120);

    /** What shows where a number was wanted and none was had. */
    private static final String NO_NUMBER = "NaN|Infinityms|\\bnull\\b|Exception|(?<= )-(ms|%|[.,] )";

    @TempDir
    Path folder;

    static IntStream seeds() {
        return IntStream.range(FIRST, FIRST + SCENARIOS);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aScenarioIsRefusedBeforeItRunsOrEndsWithSoundFigures(int seed) {
        RandomScenario made = new RandomScenario(seed);
        try {
            drive(Laggard.load(made.writeIn(folder)), new Dice(~seed));
        } catch (IOException | RuntimeException | AssertionError e) {
            throw new AssertionError("Scenario " + seed + " fails with " + e + "\n" + made.text(), e);
        }
    }

    @Test
    void mostScenariosAreValidAndTheyHaveEverySettingAndPart() {
        List<String> valid = new ArrayList<>();
        for (int seed = 0; seed < 600; seed++) {
            RandomScenario made = new RandomScenario(seed);
            if (Cli.call("check", made.writeIn(folder)).code() == 0) {
                valid.add(made.text());
            }
        }
        Stream<String> parts = Stream.of(Kind.values()).flatMap(kind -> Fixtures.CATALOG.of(kind).keySet().stream());
        Set<String> words = Set.copyOf(List.of(String.join(" ", valid).split("[^\\w-]+", -1)));

        assertThat(valid).hasSizeGreaterThan(400);
        assertThat(Stream.concat(Plan.SETTINGS.stream(), parts).filter(word -> !words.contains(word)))
                .as("what is never named: the parts that need files of other kinds")
                .containsExactlyInAnyOrder("mnist", "onnx");
    }

    private void drive(Scenario scenario, Dice dice) throws IOException {
        Path out = folder.resolve("out");
        RunOptions options = RunOptions.defaults().threads(dice.between(1, 2)).out(out);
        List<RoundResult> rounds = new ArrayList<>();
        Results results;
        try {
            results = Laggard.run(scenario, (dice.chance(0.1) ? options.estimates() : options).onRound(rounds::add));
        } catch (BadInputException refusal) {
            assertThat(out).doesNotExist();
            assertThat(refusal.getMessage()).contains("made.conf").doesNotContain("Exception");
            return;
        }
        Invariants.check(out, results, rounds);
        assertThat(String.join("\n", results.warnings()) + String.join("\n", results.notes()))
                .doesNotContainPattern(NO_NUMBER);
        String finding = finding(out);
        show(out, results.summaries().get(0), dice);
        assertThat(Cli.call("report", out)).returns("", Cli.Outcome::err).returns(0, Cli.Outcome::code);
        assertThat(finding(out)).isEqualTo(finding);
        if (dice.chance(0.2)) {
            Cli.Outcome replay = Cli.call(
                    "replay",
                    out,
                    "--trial",
                    dice.between(0, results.summaries().get(0).trials() - 1));
            assertThat(replay.code()).as(replay.err()).isZero();
        }
        if (dice.chance(0.2)) {
            resumeAfterACrash(scenario, options, out, dice);
        }
        if (dice.chance(0.05)) {
            search(scenario, dice);
        }
    }

    /** The words of the report, without its scripts and the scenario. */
    private static String finding(Path out) throws IOException {
        String page = Files.readString(out.resolve("report.html"));
        String body = page.substring(page.indexOf("<body"));
        String words = body.substring(0, body.indexOf("<script")).replaceAll("(?s)<pre.*?</pre>", "");
        assertThat(words).contains("class=\"answer\"");
        assertThat(words.replaceAll("<[^>]*>", " | ")).doesNotContainPattern(NO_NUMBER);
        return words;
    }

    private void show(Path out, Summary first, Dice dice) {
        Plot plot = Plot.from(out);
        ResultTable table = ResultTable.from(out);
        if (!first.swept().isEmpty()) {
            String axis = dice.of(first.swept().keySet().toArray(String[]::new));
            String column = dice.of(
                    "mse_mean", "mse_p50", "latency_ms_mean", "latency_ms_p99", "straggler_rate", "busy_ms_mean");
            plot = plot.x(axis).y(column);
            table = table.x(axis).of(column);
        }
        assertThat(table.format(ResultTable.Format.valueOf(dice.of(FORMATS))).text())
                .isNotBlank()
                .doesNotContain("NaN");
        Path picture = folder.resolve("figure." + dice.of("svg", "svg", "tex", "tex", "pdf"));
        plot.write(picture);
        assertThat(picture).content(ISO_8859_1).isNotEmpty().doesNotContainPattern("[ \"(,]NaN[ \"),]");
    }

    private static void resumeAfterACrash(Scenario scenario, RunOptions options, Path out, Dice dice)
            throws IOException {
        byte[] rows = Files.readAllBytes(out.resolve("trials.csv"));
        String summary = Files.readString(out.resolve("summary.csv"));
        Files.write(out.resolve("trials.csv"), Arrays.copyOf(rows, dice.between(0, rows.length - 1)));

        Laggard.run(scenario, options.resume());

        assertThat(out.resolve("trials.csv")).hasBinaryContent(rows);
        assertThat(out.resolve("summary.csv")).hasContent(summary);
    }

    private void search(Scenario scenario, Dice dice) throws IOException {
        Path out = folder.resolve("found");
        Question question = dice.chance(0.5)
                ? Question.least("servers").from(2).to(12)
                : Question.best("deadline", dice.of("mse_mean", "latency_ms_p99"))
                        .from("1ms")
                        .to("8ms")
                        .within(1);
        Scenario target = scenario.set("max-trials", 256).set("target-mse", 1).set("target-probability", 0.5);
        try {
            for (Found found : Laggard.find(
                            target, question, RunOptions.defaults().out(out))
                    .found()) {
                assertThat(found.value() < found.low() || found.value() > found.high())
                        .as("%s", found)
                        .isFalse();
            }
        } catch (BadInputException refusal) {
            assertThat(out).doesNotExist();
            return;
        }
        finding(out);
    }
}
