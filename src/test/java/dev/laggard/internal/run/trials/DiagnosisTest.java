package dev.laggard.internal.run.trials;

import static org.assertj.core.api.Assertions.assertThat;

import dev.laggard.Laggard;
import dev.laggard.Question;
import dev.laggard.Results;
import dev.laggard.RunOptions;
import dev.laggard.Scenario;
import dev.laggard.results.RoundResult;
import dev.laggard.support.Slow;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Warnings that come from what the rounds showed. */
@Slow
class DiagnosisTest {
    /** The slow servers are neighbours, so the 20 replies that close a round crowd into one end. */
    private static final String CROWDED = """
            batch = 20, servers = 40, trials = 300, wait-for = enough, function { type = expression, formula = "3x" }
            latency { type = groups, parts = [{ share = 1, model { type = lognormal, median = 30ms, p99 = 90ms } },
                                              { share = 1, model { type = lognormal, median = 10ms, p99 = 30ms } }] }
            schemes = [replication, { type = lagrange, label = mds, degree = 1 }]
            """;

    private static final String HEAVY =
            "servers = 100, batch = 10, trials = 200, schemes = [replication], latency { type = pareto, scale = 1ms, shape = 0.2 }\n";

    private static List<String> warnings(String scenario) {
        return Laggard.run(Laggard.parse(scenario)).warnings();
    }

    @Test
    void anExactCodeThatRoundingSpoilsIsNamedWithTheWayOutWhichWorks() {
        assertThat(warnings(CROWDED))
                .singleElement()
                .asString()
                .contains("mds", "ill-conditioned", "placement = interleaved");

        Results interleaved = Laggard.run(Laggard.parse(CROWDED).set("schemes.mds.placement", "interleaved"));
        assertThat(interleaved.warnings()).isEmpty();
        assertThat(interleaved.summary(0, "mds").mseMean()).isLessThan(1e-11);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "schemes = [{ type = coded, encoder = polynomial, decoder { type = polynomial, degree = 19 } }]",
                "function.formula = \"1e-6 (x + 1)\"",
                "batch = 10, function.formula = \"x^2\", schemes = [{ type = lagrange, degree = 2 }]",
                "batch = null, function = null, matrices { rows = 4, inner = 1, columns = 4, split = [4, 1, 4] }, schemes = [entangled]"
            })
    void soIsAnyOtherAtAnyScale(String change) {
        assertThat(warnings(CROWDED + change)).anyMatch(warning -> warning.startsWith("Rounding spoils"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "function.formula = \"sin(x)\"",
                "noise = 0.1",
                "wait-for = 19",
                "wait-for = all, function.formula = \"1e9 x\""
            })
    void roundingIsNotBlamedForErrorsThatHaveAnotherCauseOrAreSmallBesideTheOutputs(String change) {
        assertThat(warnings(CROWDED + change)).isEmpty();
    }

    @Test
    void aSearchWarnsOfItsAnswer() {
        Scenario scenario = Laggard.parse(CROWDED + "schemes = [{ type = lagrange, degree = 1 }], target-mse = 1e30");

        assertThat(Laggard.find(scenario, Question.least("servers").from(40).to(41))
                        .warnings())
                .anyMatch(warning -> warning.startsWith("Rounding spoils lagrange with servers = 40"));
    }

    /** Nothing is ever lost under a Pareto, so each straggler of a round that waits for all is the clock's doing. */
    @ParameterizedTest
    @ValueSource(strings = {"", "late-tasks = cancel", "trials = 1, servers = 3000"})
    void roundsWithADrawPastTheClocksEndAreCounted(String change) {
        List<RoundResult> rounds = new ArrayList<>();
        Results results =
                Laggard.run(Laggard.parse(HEAVY + change), RunOptions.defaults().onRound(rounds::add));
        long cut = rounds.stream().filter(round -> round.stragglers() > 0).count();

        assertThat(cut).isPositive();
        assertThat(results.warnings())
                .singleElement()
                .asString()
                .startsWith("In " + cut + " round")
                .contains("146 years");
    }

    @Test
    void underADeadlineSuchADrawMattersOnlyIfItsServerTimeCounts() {
        assertThat(warnings(HEAVY + "deadline = 1s")).singleElement().asString().contains("146 years");
        assertThat(warnings(HEAVY + "deadline = 1s, late-tasks = cancel")).isEmpty();
        assertThat(warnings(HEAVY + "latency = null, latency { type = bernoulli, p = 0.5 }"))
                .isEmpty();
    }
}
