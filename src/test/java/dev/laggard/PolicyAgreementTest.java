package dev.laggard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.laggard.internal.base.random.KeyedRandom;
import dev.laggard.internal.base.random.Keys;
import dev.laggard.internal.model.latency.TrialDraws;
import dev.laggard.results.RoundResult;
import dev.laggard.support.Dice;
import dev.laggard.support.Fixtures;
import dev.laggard.support.PolicyModel;
import dev.laggard.support.Slow;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every built-in policy against {@link PolicyModel}, on random scenarios full of ties, zero latencies and lost tasks. */
class PolicyAgreementTest {

    private static final long MS = 1_000_000;
    private static final List<String> ROUTES =
            List.of("fixed", "queue", "random", "round-robin", "least-loaded", "tied");
    private static final List<String> BACKUPS = List.of("", "hedge", "retry", "speculate", "mend");

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("cases", Slow.QUICK ? 30 : 240));
    }

    private static PolicyModel.Choice choice(int seed, Dice dice) {
        String backup = BACKUPS.get(seed / ROUTES.size() % BACKUPS.size());
        return new PolicyModel.Choice(
                ROUTES.get(seed % ROUTES.size()),
                dice.chance(0.3) ? dice.between(1, 4) : 99,
                dice.chance(0.8) ? dice.between(1, 3) : 99,
                backup,
                dice.chance(0.7),
                dice.between(backup.equals("retry") ? 1 : 0, 4) * MS,
                dice.between(1, 4),
                dice.between(0, 4) / 4.0 * (backup.equals("hedge") ? 3 : 1),
                dice.between(0, 3) * (backup.equals("retry") ? MS : 0.75));
    }

    private static String text(PolicyModel.Choice policy) {
        String route = "{ type = %s, pool = %d %s }"
                .formatted(
                        policy.route(),
                        policy.pool(),
                        policy.route().matches("tied|least.*") ? ", choices = " + policy.choices() : "");
        String own = switch (policy.backup()) {
            case "hedge" ->
                "after = %dns, attempts = %d, budget = %s".formatted(policy.after(), policy.count(), policy.share());
            case "retry" ->
                "timeout = %dns, attempts = %d, backoff = %dns"
                        .formatted(policy.after(), policy.count(), (long) policy.second());
            case "speculate" -> "quantile = %s, multiplier = %s".formatted(policy.share(), policy.second());
            default -> "after = %dns, copies = %d".formatted(policy.after(), policy.count());
        };
        return policy.backup().isEmpty()
                ? route
                : "{ type = %s, %s, cancel = %s, base %s }".formatted(policy.backup(), own, policy.cancel(), route);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void repliesAttemptsClosesAndBusyTimesAgree(int seed) {
        Dice dice = new Dice(seed);
        PolicyModel.Choice policy = choice(seed, dice);
        boolean curve = policy.backup().equals("mend") || dice.chance(0.2);
        int servers = dice.between(curve ? 2 : 1, 9);
        int batch = dice.between(1, curve ? 3 : 10);
        int[] homes = IntStream.range(0, curve ? servers : batch)
                .map(task -> curve || batch <= servers
                        ? task
                        : IntStream.range(0, servers)
                                .filter(n -> n * batch / servers <= task)
                                .max()
                                .orElseThrow())
                .toArray();
        int rounds = dice.between(1, 6);
        int waitFor = dice.chance(0.6) ? homes.length : dice.between(1, homes.length);
        int deadline = dice.chance(0.4) ? -1 : dice.between(1, 15);
        int gap = dice.chance(0.25) ? -1 : dice.between(1, 6);
        boolean cancelLate = dice.chance(0.5);
        boolean perTask = dice.chance(0.7);
        String latency = EngineAgreementTest.latency(new Random(7919L * seed));
        String taskTime = dice.of(
                "{ type = constant, time = 0ms }",
                "{ type = constant, time = 0ms }",
                "{ type = exponential, mean = 1ms }");
        String scenario = """
            trials = 6, servers = %d, batch = %d, rounds = %d, wait-for = %d, interval = %s, late-tasks = %s, draws = %s
            schemes = [{ type = %s, label = it }], policy %s
            latency %s
            task-time %s
            %s
            """.formatted(
                        servers,
                        batch,
                        rounds,
                        waitFor,
                        gap < 0 ? "at-close" : gap + "ms",
                        cancelLate ? "cancel" : "finish",
                        perTask ? "per-task" : "per-round",
                        curve ? "bacc" : "uncoded",
                        text(policy),
                        latency,
                        taskTime,
                        deadline < 0 ? "" : "deadline = " + deadline + "ms");
        List<RoundResult> rows = new ArrayList<>();

        Laggard.run(Laggard.parse(scenario), RunOptions.defaults().threads(1).onRound(rows::add));

        PolicyModel.Rules rules =
                new PolicyModel.Rules(servers, homes, waitFor, deadline * MS, round -> gap * MS, cancelLate);
        for (int trial = 0; trial < 6; trial++) {
            List<TrialDraws.InRound> units = EngineAgreementTest.byRound(
                    new TrialDraws(Fixtures.latency(latency, servers), 1, trial, servers), rounds);
            List<TrialDraws.InRound> own = EngineAgreementTest.byRound(
                    new TrialDraws(Fixtures.latency(taskTime, 1), Keys.taskTimeSeed(1), trial, 1), rounds);
            PolicyModel.Times times = (round, server, nth, task) ->
                    Math.rint(EngineAgreementTest.ofTask(units.get(round), server, perTask ? nth : 0))
                            + Math.rint(EngineAgreementTest.ofTask(own.get(round), 0, task));
            assertThat(rows.subList(trial * rounds, (trial + 1) * rounds).stream()
                            .map(PolicyAgreementTest::result))
                    .as("trial %d of %s", trial, scenario)
                    .containsExactlyElementsOf(new PolicyModel(
                                    rules,
                                    policy,
                                    times,
                                    task -> isNextToAnOutput(task, servers, batch),
                                    new KeyedRandom(Keys.policy(1, trial, "it")))
                            .play(rounds));
        }
    }

    /** On the usual Chebyshev points. One that is on an output counts as above it. */
    private static boolean isNextToAnOutput(int point, int servers, int batch) {
        IntToDoubleFunction beta = n -> n < 0 ? -2 : n >= servers ? 2 : -Math.cos(Math.PI * n / (servers - 1));
        return IntStream.range(0, batch)
                .mapToDouble(k -> -Math.cos(Math.PI * (2 * k + 1) / (2 * batch)) - 1e-12)
                .anyMatch(alpha -> beta.applyAsDouble(point - 1) < alpha && alpha < beta.applyAsDouble(point + 1));
    }

    private static PolicyModel.Result result(RoundResult row) {
        return new PolicyModel.Result(
                row.replies(),
                (int) row.attempts(),
                Math.round(row.latencyMs() * MS),
                Math.round(row.startMs() * MS),
                Math.round(row.busyMs() * MS));
    }
}
