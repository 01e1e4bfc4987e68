package dev.laggard;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.laggard.coding.Assignment;
import dev.laggard.coding.Code;
import dev.laggard.coding.Task;
import dev.laggard.internal.base.random.KeyedRandom;
import dev.laggard.internal.base.random.Keys;
import dev.laggard.internal.engine.rows.TrialColumn;
import dev.laggard.internal.model.latency.TrialDraws;
import dev.laggard.latency.LatencyModel;
import dev.laggard.results.RoundResult;
import dev.laggard.support.Cli;
import dev.laggard.support.Fixtures;
import dev.laggard.support.PlainModel;
import dev.laggard.support.Slow;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The engine against {@link PlainModel}, on random scenarios full of ties, zero latencies and lost tasks. */
class EngineAgreementTest {
    /** Input k goes to server k^2 mod N, with work (k + 1) / 2. */
    private static final Code UNEVEN = batch -> Assignment.of(
                    IntStream.range(0, batch.batch())
                            .mapToObj(k -> Task.of(k * k % batch.servers(), batch.inputs()[k])
                                    .withWork((k + 1) / 2.0))
                            .toList(),
                    replies -> replies)
            .enough(replied -> replied.cardinality() == batch.batch());

    private static final long MS = 1_000_000;

    @TempDir
    Path folder;

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("cases", Slow.QUICK ? 8 : 160));
    }

    static String latency(Random random) {
        String whole = IntStream.of(0, 1, 2, 3, 5, 9)
                .mapToObj(time ->
                        "{ weight = %d, model { type = constant, time = %dms } }".formatted(random.nextInt(4), time))
                .collect(joining(", "));
        String ties = "{ type = mixture, parts = [" + whole
                + ", { weight = 1, model { type = bernoulli, p = 0.7, time = 2ms } }] }";
        return switch (random.nextInt(5)) {
            case 0 -> "{ type = exponential, mean = 3ms }";
            case 1 ->
                "{ type = spells, p = 0.3, mean-rounds = 2, slow { type = constant, time = 7ms }, base " + ties + " }";
            default -> ties;
        };
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void countsClosesAndBusyTimesAgreeAtAnyBlockSize(int seed) {
        Random random = new Random(7919L * seed + 13);
        boolean plain = seed % 2 == 0;
        int batch = 1 + random.nextInt(plain ? 5 : 9);
        int servers = plain ? batch + random.nextInt(12) : 1 + random.nextInt(8);
        int rounds = 1 + random.nextInt(7);
        int turns = plain ? 1 : 1 + random.nextInt(4);
        int tolerate = plain ? 0 : random.nextInt(batch);
        int deadline = !plain && random.nextInt(3) == 0 ? -1 : 1 + random.nextInt(6 * turns);
        int fixed = 1 + random.nextInt(8);
        String interval = List.of(
                        fixed + "ms",
                        "at-close",
                        "{ type = exponential, mean = 2ms }",
                        "{ type = mixture, parts = [{ weight = 1, model { type = constant, time = 0ms } }, { weight = 2, model { type = constant, time = 2ms } }] }")
                .get(random.nextInt(4));
        int after = random.nextInt(8);
        boolean cancel = random.nextBoolean();
        boolean perTask = random.nextBoolean();
        String waitFor = List.of("all", "enough", Integer.toString(1 + random.nextInt(servers * turns)))
                .get(random.nextInt(3));
        String latency = latency(random);
        String setup = plain || random.nextBoolean() ? "{ type = constant, time = 0ms }" : latency(random);
        List<String> types = Stream.of("bacc", "letcc", "lagrange", "replication", "uncoded", "hedged", "uneven")
                .filter(type -> servers >= batch || !type.equals("hedged"))
                .toList();
        String schemes = types.stream()
                .map(type -> "{ type = " + type
                        + switch (type) {
                            case "bacc", "letcc" -> ", placement = direct, tasks = " + turns;
                            case "lagrange" -> ", degree = 2, placement = direct, tasks = " + turns;
                            case "replication" -> ", tasks = " + turns + ", tolerate = " + tolerate;
                            case "uncoded" -> ", tolerate = " + tolerate;
                            case "hedged" -> ", after = " + after + "ms";
                            default -> "";
                        }
                        + " }")
                .collect(joining(", ", "[", "]"));
        Scenario scenario = Laggard.parse("""
                servers = %d, batch = %d, rounds = %d, interval = %s, late-tasks = %s, wait-for = %s, draws = %s
                schemes = %s
                latency %s
                %s
                %s
                """.formatted(
                        servers,
                        batch,
                        rounds,
                        interval,
                        cancel ? "cancel" : "finish",
                        waitFor,
                        perTask ? "per-task" : "per-round",
                        schemes,
                        latency,
                        plain ? "" : "setup " + setup,
                        deadline < 0 ? "" : "deadline = " + deadline + "ms"));
        // One thread takes a run's trials in blocks that are as even as they can be.
        int trials = List.of(1, 7, 70).get(seed % 3);
        List<RoundResult> results = new ArrayList<>();
        Laggard.run(
                scenario.set("trials", trials).scheme("uneven", UNEVEN),
                RunOptions.defaults().threads(1).onRound(results::add));

        assertSameEventByEvent(scenario.set("trials", Math.min(7, trials)).scheme("uneven", UNEVEN), results);
        Iterator<RoundResult> rows = results.iterator();
        LatencyModel gaps = Fixtures.latency(
                interval.startsWith("{") ? interval : "{ type = constant, time = " + fixed + "ms }", 1);
        LatencyModel unit = Fixtures.latency(latency, servers);
        LatencyModel start = Fixtures.latency(setup, servers);
        KeyedRandom scratch = new KeyedRandom(0);
        for (int trial = 0; trial < trials; trial++) {
            List<TrialDraws.InRound> units = byRound(new TrialDraws(unit, 1, trial, servers), rounds);
            List<TrialDraws.InRound> setups = byRound(new TrialDraws(start, Keys.setupSeed(1), trial, servers), rounds);
            List<TrialDraws.InRound> arrivals = byRound(new TrialDraws(gaps, Keys.gapSeed(1), trial, 1), rounds);
            List<List<PlainModel.Result>> expected = types.stream()
                    .map(type -> new PlainModel(
                                    new PlainModel.Rules(
                                            type,
                                            servers,
                                            batch,
                                            2,
                                            turns,
                                            type.matches("replication|uncoded") ? tolerate : 0,
                                            after * MS,
                                            waitFor,
                                            deadline * MS,
                                            round -> interval.equals("at-close")
                                                    ? -1
                                                    : Math.round(
                                                            arrivals.get(round).nanos(0, scratch)),
                                            cancel),
                                    rounds,
                                    (round, server, turn) -> turn < 0
                                            ? setups.get(round).nanos(server, scratch)
                                            : ofTask(units.get(round), server, perTask ? turn : 0))
                            .play())
                    .toList();
            for (int round = 0; round < rounds; round++) {
                for (List<PlainModel.Result> scheme : expected) {
                    RoundResult row = rows.next();
                    assertThat(result(row)).as("%s", row).isEqualTo(scheme.get(round));
                }
            }
        }
        assertThat(rows).isExhausted();
    }

    /** A task-time of nothing takes hedged, which can have no policy, off the block path too. */
    private static void assertSameEventByEvent(Scenario scenario, List<RoundResult> inBlocks) {
        List<RoundResult> byEvents = new ArrayList<>();
        Laggard.run(
                scenario.set("policy", "fixed").set("task-time", "{ type = constant, time = 0ms }"),
                RunOptions.defaults().threads(1).onRound(byEvents::add));
        assertThat(byEvents).isNotEmpty();
        for (int i = 0; i < byEvents.size(); i++) {
            RoundResult row = byEvents.get(i);
            for (TrialColumn column : TrialColumn.ALL) {
                double expected = column == TrialColumn.ATTEMPTS
                        ? row.replies() + row.stragglers()
                        : inBlocks.get(i).figure(column.header());
                assertThat((Double) row.figure(column.header()))
                        .as("%s of %s", column, row)
                        .isEqualTo((Double) expected);
            }
        }
    }

    static List<TrialDraws.InRound> byRound(TrialDraws draws, int rounds) {
        return IntStream.range(0, rounds).mapToObj(draws::round).toList();
    }

    private static PlainModel.Result result(RoundResult row) {
        ToLongFunction<String> nanos = name -> Math.round(row.figure(name) * MS);
        return new PlainModel.Result(
                (int) row.figure("replies"),
                (int) row.figure("stragglers"),
                (int) row.figure("longest_run"),
                (int) row.figure("missing"),
                nanos.applyAsLong("latency_ms"),
                nanos.applyAsLong("start_ms"),
                nanos.applyAsLong("busy_ms"));
    }

    @Test
    void lateReplyNeverEntersTheNextRoundButDelaysIt() {
        // Tasks of 12 ms come every 10 ms, so the rounds' replies are 12, 14 and 16 ms after their starts.
        String scenario =
                "servers = 2, trials = 1, rounds = 3, schemes = [bacc], latency { type = constant, time = 12ms }\n";
        Cli cli = new Cli(folder);
        assertThat(Cli.column(cli.run(scenario + "deadline = 10ms"), "trials.csv", "replies"))
                .containsExactly("0", "0", "0");
        assertThat(Cli.numbers(cli.run(scenario + "deadline = 12ms"), "trials.csv", "latency_ms"))
                .containsExactly(12, 12, 12);
    }

    @Test
    void drawThatOverflowsTheClockIsAStraggler() {
        Path results = new Cli(folder)
                .run(
                        "servers = 50, rounds = 4, trials = 5, deadline = 1d, latency { type = pareto, scale = 2d, shape = 0.001 }");
        assertThat(Cli.column(results, "trials.csv", "replies")).containsOnly("0");
    }

    static double ofTask(TrialDraws.InRound round, int server, int turn) {
        long key = Keys.child(round.key(), server);
        return round.draws().nanos(server, new KeyedRandom(turn == 0 ? key : Keys.child(key, turn)));
    }
}
