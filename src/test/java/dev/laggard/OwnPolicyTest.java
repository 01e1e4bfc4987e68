package dev.laggard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.laggard.internal.engine.rows.Figures;
import dev.laggard.internal.engine.rows.RoundRow;
import dev.laggard.internal.model.policies.Policies;
import dev.laggard.policy.Fleet;
import dev.laggard.policy.OpenRound;
import dev.laggard.policy.Policy;
import dev.laggard.policy.PolicyProvider;
import dev.laggard.results.RoundResult;
import dev.laggard.support.Cli;
import dev.laggard.support.Slow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Users' policies, from a file and from the Java API. */
class OwnPolicyTest {

    @TempDir
    Path folder;

    static Stream<PolicyProvider> builtIns() {
        return Policies.ALL.stream();
    }

    @Test
    void theExampleClosesAtTwiceTheFirstReply() {
        RoundResult round = PolicyTest.rounds(PolicyTest.onServers("batch = 4, policy = patience", 3, 2, 4, 5)
                        .plugin(Path.of("examples/policies/Patience.java")))
                .get(0);
        assertThat(List.of(round.latencyMs(), round.figure("replies"))).containsExactly(4e3, 3.0);
    }

    @Slow
    @Test
    void aRenamedCopyOfEachBuiltInsFileGivesItsFigures() throws IOException {
        Scenario scenario = Laggard.parse(Cli.BASIC + "draws = per-task, rounds = 3, interval = 5ms, schemes = [bacc]");
        Scenario copies = scenario;
        Map<String, String> settings = Map.of("hedge", "after = p80", "mend", "after = 3ms", "retry", "timeout = 9ms");
        Function<String, String> policy =
                name -> "{ type = " + name + "\n" + settings.getOrDefault(name.replace("my-", ""), "") + " }";
        for (PolicyProvider own : Policies.ALL) {
            String name = own.getClass().getSimpleName();
            String source = Files.readString(
                    Path.of("src/main/java", own.getClass().getName().replace('.', '/') + ".java"));
            copies = copies.plugin(new Cli(folder)
                    .write(
                            "My" + name + ".java",
                            source.replaceFirst("package .*", "")
                                    .replaceAll("\\b" + name + "\\b", "My" + name)
                                    .replace("return \"" + own.name() + "\"", "return \"my-" + own.name() + "\"")));
        }
        List<String> names = builtIns().map(PolicyProvider::name).toList();

        assertThat(figures(copies.sweep(
                        "policy",
                        names.stream().map(name -> policy.apply("my-" + name)).toList())))
                .hasSize(300)
                .isEqualTo(figures(
                        scenario.sweep("policy", names.stream().map(policy).toList())));
    }

    private static List<Figures> figures(Scenario scenario) {
        return PolicyTest.rounds(scenario).stream()
                .map(row -> ((RoundRow) row).figures())
                .toList();
    }

    @Test
    void aPlugInCanBeTheBaseOfABackup() {
        Policy fromTheTop = fleet ->
                task -> task.sendTo(fleet.servers() - 1 - task.attempts().size());
        assertThat(PolicyTest.rounds(PolicyTest.onServers(
                                        "batch = 1, policy { type = hedge, after = 1s, base = mine }", 1, 2, 9)
                                .policy("mine", fromTheTop))
                        .get(0)
                        .latencyMs())
                .isEqualTo(3e3);
    }

    @Test
    void aSchemesOwnSettingCalledPolicyStaysItsOwn() {
        Cli cli = new Cli(folder);
        Path plugin = cli.write("Own.java", """
            public class Own implements dev.laggard.coding.CodeProvider {
                public String name() { return "own"; }
                public dev.laggard.coding.Code create(dev.laggard.settings.Settings settings) {
                    settings.text("policy");
                    return batch -> dev.laggard.coding.Assignment.of(java.util.List.of(), replies -> new double[batch.batch()][]);
                }
            }
            """);
        assertThat(Cli.rows(
                                cli.run(Cli.BASIC + "schemes = [{ type = own, policy = strict }]", "--plugin", plugin),
                                "trials.csv")
                        .get(0))
                .doesNotContainKey("attempts");
    }

    private static void again(OpenRound round, long nanos) {
        round.after(nanos, () -> again(round, nanos));
    }

    private static void again(Fleet fleet) {
        fleet.after(0, () -> again(fleet));
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                Arguments.of((Policy) fleet -> null, "returned null"),
                Arguments.of(
                        (Policy) fleet -> task -> {
                            throw new AssertionError("oops");
                        },
                        "oops"),
                Arguments.of((Policy) fleet -> task -> task.after(1, () -> task.sendTo(2)), "named server 2"),
                Arguments.of((Policy) fleet -> task -> fleet.load(-1), "named server -1"),
                Arguments.of((Policy) fleet -> task -> task.after(-1, () -> {}), "in the past"),
                Arguments.of((Policy) fleet -> task -> again(task.round(), 0), "timers without end"),
                Arguments.of((Policy) fleet -> task -> again(task.round(), 1_000_000), "timers without end"),
                Arguments.of((Policy) fleet -> task -> again(fleet), "timers without end"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aFaultFailsTheRunUnderThePolicysName(Policy policy, String cause) {
        assertThatThrownBy(() -> Laggard.run(
                        PolicyTest.onServers("batch = 1, policy = mine", 1, 1).policy("mine", policy)))
                .isInstanceOf(RunFailedException.class)
                .hasMessageContainingAll("The policy \"mine\"", cause);
    }
}
