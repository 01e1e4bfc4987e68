package dev.laggard.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.laggard.Laggard;
import dev.laggard.RunOptions;
import dev.laggard.Scenario;
import dev.laggard.coding.Code;
import dev.laggard.internal.engine.lane.RoundInputs;
import dev.laggard.internal.model.tasks.BlockScheme;
import dev.laggard.internal.model.tasks.WaitFor;
import dev.laggard.internal.scenario.plan.Point;
import dev.laggard.results.RoundResult;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What every scheme must do. Each built-in one has a class that inherits these tests. */
public abstract class SchemeContract {
    private static final String LUCK = "trials = 40, latency { type = exponential, mean = 1ms }\n";

    private final String scheme;
    private final String job;
    private final double exactTo;

    /**
     * Describes a scheme.
     *
     * @param scheme its type and settings, without braces
     * @param job the servers, and what is computed
     * @param exactTo the error that rounding may leave once it has enough, or infinity if it only approximates
     */
    protected SchemeContract(String scheme, String job, double exactTo) {
        this.scheme = "{ label = subject, " + scheme + " }";
        this.job = LUCK + job + "\n";
        this.exactTo = exactTo;
    }

    /** The scheme's rounds, with some further settings. */
    protected final List<RoundResult> rounds(String settings) {
        return rounds(Laggard.parse(job + "schemes = [" + scheme + "]\n" + settings), "subject", 1);
    }

    /** The rounds of a code that is meant to do the same. */
    protected final List<RoundResult> rounds(Code twin, String settings) {
        return rounds(Laggard.parse(job + "schemes = [uncoded]\n" + settings).scheme("twin", twin), "twin", 1);
    }

    private static List<RoundResult> rounds(Scenario scenario, String label, int threads) {
        List<RoundResult> rows = new ArrayList<>();
        Laggard.run(scenario, RunOptions.defaults().threads(threads).onRound(rows::add));
        return rows.stream().filter(row -> row.scheme().equals(label)).toList();
    }

    private static List<List<Double>> figures(List<RoundResult> rows) {
        return rows.stream()
                .map(row -> Stream.of("mse", "replies", "stragglers", "missing", "longest_run", "latency_ms", "busy_ms")
                        .map(row::figure)
                        .toList())
                .toList();
    }

    @Test
    void withEnoughRepliesOrAllItLacksNothingAndIsAsExactAsItClaims() {
        for (String waitFor : List.of("enough", "all")) {
            assertThat(rounds("wait-for = " + waitFor)).hasSize(40).allSatisfy(row -> {
                assertThat(row.missing()).isZero();
                assertThat(row.mse()).isFinite().isLessThan(exactTo);
            });
        }
    }

    @Test
    void withNoReplyEveryInputIsMissing() {
        int batch = point().batch();
        assertThat(rounds("deadline = 1ms, setup = 2ms"))
                .hasSize(40)
                .allMatch(row -> row.replies() == 0 && row.missing() == batch);
    }

    @Test
    void onceItHasEnoughMoreRepliesChangeNothing() {
        Point point = point();
        Point.Labelled subject = point.schemes().get(0);
        for (int trial = 0; trial < 10; trial++) {
            BlockScheme.RoundKey key = new BlockScheme.RoundKey(point.seed(), trial, 0);
            BlockScheme.Encoding encoding =
                    subject.scheme().encode(RoundInputs.draw(point, key, 1).inputs(), key);
            WaitFor rule = encoding.closing(subject.scheme().enough());
            List<Integer> order = new ArrayList<>(
                    IntStream.range(0, encoding.roster().tasks()).boxed().toList());
            Collections.shuffle(order, new Random(trial));
            long[] times = IntStream.range(0, order.size())
                    .mapToLong(task -> order.indexOf(task) + 1L)
                    .toArray();
            BitSet answered = new BitSet();
            OptionalLong first = OptionalLong.empty();
            for (int task : order) {
                answered.set(task);
                OptionalLong met = rule.metAt(answered, times);
                first = first.isEmpty() && met.isPresent() ? OptionalLong.of(times[task]) : first;
                assertThat(met).isEqualTo(first);
            }
        }
    }

    @Test
    void itIsTheSameAloneAndInCompanyOnAnyThreads() {
        String settings = "deadline = 2ms, rounds = 2, wait-for = enough";
        Scenario company = Laggard.parse(job + "schemes = [replication, " + scheme + ", bacc]\n" + settings);
        assertThat(figures(rounds(company, "subject", 3))).hasSize(80).isEqualTo(figures(rounds(settings)));
    }

    private Point point() {
        return Fixtures.plan(job + "schemes = [" + scheme + "]").point(0);
    }
}
