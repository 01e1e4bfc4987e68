package dev.laggard.internal.data.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigRenderOptions;
import dev.laggard.internal.base.text.Durations;
import dev.laggard.settings.BadInputException;
import dev.laggard.support.Cli;
import dev.laggard.support.Fixtures;
import dev.laggard.support.Slow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files as tools and people save them, each against the answer in the answers.json beside it. */
@Slow
class AnswersTest {
    private static final Path OWN = Fixtures.resource("traces/ordinary");
    private static final int DRAWS = 400_000;

    private static List<Config> cases(Path folder, String kind) throws IOException {
        return ConfigFactory.parseString("cases = " + Files.readString(folder.resolve("answers.json")))
                .getConfigList("cases")
                .stream()
                .filter(each -> each.getString("kind").equals(kind))
                .map(Config.class::cast)
                .toList();
    }

    private static String part(String type, Path folder, Config answer) {
        return answer.getObject("settings").render(ConfigRenderOptions.concise()) + " { type = " + type + ", file = "
                + Fixtures.quoted(folder.resolve(answer.getString("file"))) + " }";
    }

    private static void assertAnswers(Path folder, int count) throws IOException {
        assertThat(cases(folder, "trace")).hasSize(count).allSatisfy(answer -> {
            String model = part("trace", folder, answer);
            if (answer.hasPath("refused")) {
                assertThatThrownBy(() -> Fixtures.latency(model, 1))
                        .isInstanceOf(BadInputException.class)
                        .hasMessageContaining(answer.getString("refused"));
                return;
            }
            double deadline =
                    Durations.nanos(answer.getString("deadline")).orElseThrow().doubleValue() / 1e6;
            double[] times = Fixtures.draws(Fixtures.latency(model, DRAWS), 0, 1, DRAWS)[0];
            // 0.003 is nearly four standard errors.
            assertThat(Arrays.stream(times).filter(time -> time > deadline).count() / (double) DRAWS)
                    .isCloseTo(answer.getDouble("misses"), within(0.003));
        });
    }

    @Test
    void ourOwnTracesGiveTheirAnswers() throws IOException {
        assertAnswers(OWN, 53);
    }

    /** The file has what release 1.1.0 read: the weights, and Arrays.hashCode of the times and their running counts. */
    @Test
    void whatWasReadRightlyKeepsItsSamples() throws IOException {
        String text = Files.readString(Fixtures.resource("traces/read-by-1.1.0.json"));
        assertThat(ConfigFactory.parseString("cases = " + text).getConfigList("cases"))
                .hasSize(25)
                .allSatisfy(old -> {
                    byte[] file = Files.readAllBytes(OWN.resolve(old.getString("file")));
                    Times times = ReadTrace.of(file, old.getObject("settings").render(ConfigRenderOptions.concise()))
                            .trace()
                            .times();
                    List<double[]> arrays = times instanceof Curve curve
                            ? List.of(curve.nanos(), curve.totals())
                            : List.of(((Samples) times).nanos(), ((Samples) times).totals());
                    assertThat(arrays.stream().map(Arrays::hashCode))
                            .containsExactly(old.getInt("nanos"), old.getInt("totals"));
                    assertThat(List.of(times.size(), times.lost()))
                            .containsExactly(old.getDouble("size"), old.getDouble("lost"));
                });
    }

    @Test
    void realToolsTracesGiveTheirAnswers() throws IOException {
        assertAnswers(Fixtures.publicData("tools/answers.json").getParent(), 12);
    }

    @Test
    void aDeadlinePastTheLastPercentileGetsAWarning(@TempDir Path folder) {
        Cli cli = new Cli(folder);
        cli.write("p.csv", "percentile,t\n50,10\n99,20\n");
        Path scenario = cli.write("s.conf", "servers = 4, latency { type = trace, file = p.csv, unit = ms }");
        assertThat(Cli.call("check", scenario, "--set", "deadline=30ms").err()).containsPattern("warning: .*deadline");
        assertThat(Cli.call("check", scenario, "--set", "deadline=15ms").err()).doesNotContain("warning");
    }

    @Test
    void inputsGiveTheirRows() throws IOException {
        assertThat(cases(OWN, "inputs")).hasSize(2).allSatisfy(answer -> {
            List<List<Double>> rows = answer.getList("rows").stream()
                    .map(row -> row.atKey("row").getDoubleList("row"))
                    .toList();
            double[][] drawn = Fixtures.plan(Cli.BASIC + "inputs = " + part("csv", OWN, answer))
                    .point(0)
                    .workload()
                    .inputs()
                    .draw(rows.size(), new Random(1));
            assertThat(Arrays.stream(drawn)
                            .map(row -> Arrays.stream(row).boxed().toList()))
                    .containsExactlyInAnyOrderElementsOf(rows);
        });
    }

    @Test
    void fitFindsTheSpikeAndFollowsTheDataBelowIt() throws IOException {
        Path file = OWN.resolve(cases(OWN, "fit").get(0).getString("file"));
        Cli.Outcome fitted = Cli.call("fit", file, "--unit", "ms");
        assertThat(fitted.err()).contains("spike at 1000ms", "timeout");
        double[] data = ReadTrace.of(Files.readAllBytes(file), "unit = ms").millis();
        double[] drawn = Fixtures.draws(
                Fixtures.plan("servers = 4, deadline = 1s\n" + fitted.out())
                        .point(0)
                        .latency(),
                0,
                1,
                20_000)[0];
        for (double deadline : new double[] {1.05, 2.05, 5.05, 50, 999}) {
            assertThat(Arrays.stream(drawn).filter(time -> time > deadline).count() / 20_000.0)
                    .isCloseTo(
                            Arrays.stream(data).filter(time -> time > deadline).count() / (double) data.length,
                            within(0.02));
        }
    }

    @Test
    void runCheckAndFitEachSayOnceWhatTheyRecognised(@TempDir Path folder) {
        Cli cli = new Cli(folder);
        Path file = OWN.resolve("jmeter.csv");
        Path scenario = cli.write(
                "s.conf",
                "servers = 8, trials = 2, sweep { deadline = [50ms, 100ms] }, latency { type = trace, file = "
                        + Fixtures.quoted(file) + " }");
        Cli.Outcome checked = Cli.call("check", scenario);
        assertThat(List.of(checked, Cli.call("run", scenario, "--out", cli.newFolder()), Cli.call("fit", file)))
                .allSatisfy(
                        outcome -> assertThat(outcome.err())
                                .containsOnlyOnce(
                                        "read as JMeter's CSV, from column \"elapsed\", in ms: 30 samples, 9 failed (drawn as lost), 0 left out."));
        assertThat(checked.out()).contains("failed = lost").doesNotContain("column =", "unit =", "header =");
    }
}
