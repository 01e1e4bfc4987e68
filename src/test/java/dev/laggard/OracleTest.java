package dev.laggard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigValue;
import dev.laggard.support.Cli;
import dev.laggard.support.Fixtures;
import dev.laggard.support.Slow;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Single rounds, run through the actors, against the SciPy oracle's results. */
class OracleTest {
    /** On an estimate, and so on the root of an error. */
    private static final double ROUNDING = 1e-11;

    @TempDir
    Path folder;

    private static Stream<Config> cases(String file) {
        return ConfigFactory.parseFile(Fixtures.resource("oracle/" + file).toFile()).getConfigList("rounds").stream()
                .map(Config.class::cast)
                .limit(Slow.QUICK ? 3 : Long.MAX_VALUE);
    }

    static Stream<Config> paperRounds() {
        return cases("vectors.json");
    }

    static Stream<Config> furtherRounds() {
        return cases("schemes.json");
    }

    static Stream<Config> pairsOfCurves() {
        return cases("curves.json");
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("paperRounds")
    void baccAndLetccMatchTheOracle(Config round) {
        Path results = run(
                round,
                "bacc, { type = letcc, lambda-enc = %s, lambda-dec = %s }"
                        .formatted(round.getDouble("lambda-enc"), round.getDouble("lambda-dec")));
        assertMatches(results, 0, round.getConfig("bacc"));
        assertMatches(results, 1, round.getConfig("letcc"));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("furtherRounds")
    void orderPlacementPointsLagrangeAndLargeSplinesMatchTheOracle(Config round) {
        assertMatches(run(round, json(round.getValue("scheme"))), 0, round);
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("pairsOfCurves")
    void everyPairOfCurvesMatchesScipyAndNumpy(Config round) {
        assertMatches(run(round, json(round.getValue("scheme"))), 0, round);
    }

    static Stream<Config> roundsOfSeveralTasks() {
        return cases("tasks.json");
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("roundsOfSeveralTasks")
    void severalTasksAndSumsMatchTheOracle(Config round) {
        String parts = round.getIntList("draws").stream()
                .map("{ share = 1, model { type = constant, time = %dms } }"::formatted)
                .collect(Collectors.joining(", "));
        Path results = new Cli(folder)
                .run(
                        """
                servers = %d, trials = 1, deadline = %dms, sum-of = %d, wait-for = %s, schemes = [%s]
                inputs { type = list, values = %s }
                latency { type = groups, parts = [%s] }
                """.formatted(
                                        round.getList("draws").size(),
                                        round.getInt("deadline"),
                                        round.getInt("sum-of"),
                                        round.getString("wait-for"),
                                        json(round.getValue("scheme")),
                                        json(round.getValue("inputs")),
                                        parts),
                        "--estimates");
        assertMatches(results, 0, round);
        assertThat(Cli.numbers(results, "trials.csv", "latency_ms")).containsExactly(round.getDouble("close"));
        assertThat(Cli.numbers(results, "trials.csv", "replies")).containsExactly(round.getDouble("replies"));
    }

    static Stream<Config> roundsWithLiars() {
        return cases("wrong.json");
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("roundsWithLiars")
    void liesAndDefencesMatchTheOracle(Config round) {
        Path results = run(round, json(round.getValue("scheme")), "--set=liars=" + json(round.getValue("liars")));
        assertMatches(results, 0, round);
        assertThat(Cli.numbers(results, "trials.csv", "wrong")).containsExactly(round.getDouble("wrong"));
    }

    @Test
    void lagrangeIsExactAtItsThresholdAndKnowsNothingOneReplyBelow() {
        Path results = new Cli(folder).run("""
                servers = 14, batch = 4, trials = 30, deadline = 5ms, latency = fixed-count, inputs { low = -2, high = 2 }
                function { type = expression, formula = "x^3 - 2x + 1" }
                schemes = [{ type = lagrange, degree = 3 }]
                sweep.latency.count = [4, 5]
                """);
        for (Map<String, String> row : Cli.rows(results, "trials.csv")) {
            boolean atThreshold = row.get("replies").equals("10");
            assertThat(row.get("missing")).isEqualTo(atThreshold ? "0" : "4");
            assertThat(Double.parseDouble(row.get("mse")) < 1e-18).isEqualTo(atThreshold);
        }
        assertThat(Cli.column(results, "trials.csv", "replies")).containsOnly("10", "9");
    }

    @Test
    void shuffledPlacementIsTheDirectSchemeOnOtherServers() {
        String scenario =
                "servers = 40, batch = 6, trials = 200, deadline = 5ms, schemes = [letcc, { type = letcc, label = s, placement = shuffled }]\n";
        double[] whole = Cli.numbers(
                new Cli(folder).run(scenario + "latency { type = constant, time = 1ms }"), "trials.csv", "mse");
        IntStream.range(0, 200)
                .forEach(trial -> assertThat(whole[2 * trial + 1]).isEqualTo(whole[2 * trial]));
        Path pair = new Cli(folder.resolve("pair")).run(scenario + "latency { type = fixed-set, stragglers = [7, 8] }");
        // Two given servers hold neighbouring points in 2 of 40 permutations.
        assertThat(Cli.numbers(pair, "summary.csv", "longest_run_mean"))
                .containsExactly(new double[] {2, 1.05}, within(0.045));
    }

    private Path run(Config round, String schemes, String... flags) {
        return new Cli(folder)
                .run(
                        """
                servers = %d, trials = 1, deadline = 10ms, schemes = [%s]
                inputs { type = list, values = %s }
                latency { type = fixed-set, stragglers = %s }
                """.formatted(
                                        round.getInt("servers"),
                                        schemes,
                                        json(round.getValue("inputs")),
                                        json(round.getValue("stragglers"))),
                        "--estimates",
                        flags);
    }

    private static void assertMatches(Path results, int scheme, Config expected) {
        double[] wanted = expected.getDoubleList("estimates").stream()
                .mapToDouble(value -> value)
                .toArray();
        double[] all = Cli.numbers(results, "estimates.csv", "estimate");
        assertThat(Arrays.copyOfRange(all, scheme * wanted.length, (scheme + 1) * wanted.length))
                .containsExactly(wanted, within(ROUNDING));
        assertThat(Math.sqrt(Cli.numbers(results, "trials.csv", "mse")[scheme]))
                .isCloseTo(Math.sqrt(expected.getDouble("mse")), within(ROUNDING));
    }

    private static String json(ConfigValue value) {
        return value.render(com.typesafe.config.ConfigRenderOptions.concise());
    }
}
