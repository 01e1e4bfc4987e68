package dev.laggard.internal.engine.blocks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.laggard.internal.model.tasks.WaitFor;
import dev.laggard.internal.scenario.plan.Point;
import dev.laggard.support.Fixtures;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ClosingRuleTest {
    /** A round with a deadline of 100, in which server n replies at the nth time. */
    private static ClosingRule settled(WaitFor waitFor, long... times) {
        ClosingRule round = new ClosingRule(waitFor, times.length, 100);
        round.send(0, times.length, 0);
        IntStream.range(0, times.length).forEach(server -> round.reply(server, times[server]));
        round.closeIfDue(100);
        return round;
    }

    @Test
    void replyAtExactlyTheDeadlineCounts() {
        ClosingRule round = settled(WaitFor.Standing.ALL, 100, 101);
        assertThat(round.replySet().answered().stream()).containsExactly(0);
        assertThat(round.closedAt()).isEqualTo(100);
    }

    @Test
    void roundClosesWithItsLastReply() {
        assertThat(settled(WaitFor.Standing.ALL, 30, 70, 0).closedAt()).isEqualTo(70);
    }

    @Test
    void everyReplyAtTheClosingInstantCounts() {
        ClosingRule round = settled(new WaitFor.Count(2), 9, 5, 1, 5, 6);
        assertThat(round.closedAt()).isEqualTo(5);
        assertThat(round.replySet().stragglers().stream()).containsExactly(0, 4);
    }

    @Test
    void enoughMeansEveryInputHasAnAnswer() {
        WaitFor enough = Fixtures.plan(
                        "servers = 6, batch = 2, latency { type = bernoulli, p = 0 }, schemes = [replication], wait-for = enough")
                .point(0)
                .schemes()
                .get(0)
                .waitFor();
        assertThat(settled(enough, 1, 50, 2, 40, 3, 60).closedAt()).isEqualTo(40);
    }

    @Test
    void withNoDeadlineARoundClosesWithTheLastReplyThatComes() {
        ClosingRule round = new ClosingRule(WaitFor.Standing.ALL, 3, Point.Timing.NO_DEADLINE);
        round.send(0, 3, 0);
        round.reply(2, 7);
        round.closeIfDue(1000);
        assertThat(round.isClosed()).isFalse();
        round.closeIfDue(Point.Timing.NO_DEADLINE);
        assertThat(round.closedAt()).isEqualTo(7);
    }

    @Property(seed = "2")
    void bisectionFindsTheFirstInstantOfAnyRule(@ForAll long seed) {
        Random random = new Random(seed);
        long[] times = random.longs(1 + random.nextInt(200), 0, 130).toArray();
        int nth = random.nextInt(times.length + 1);
        ClosingRule round = settled(new WaitFor.Tested(replied -> replied.cardinality() >= nth), times);
        long close = nth == 0 ? 0 : Math.min(100, Arrays.stream(times).sorted().toArray()[nth - 1]);
        assertThat(round.closedAt()).isEqualTo(close);
        assertThat(round.replySet().answered().stream().toArray())
                .isEqualTo(IntStream.range(0, times.length)
                        .filter(task -> times[task] <= close)
                        .toArray());
    }

    @Property(seed = "1")
    void roundClosesAtTheNthReplyAtAnyScale(@ForAll long seed, @ForAll @IntRange(min = 1, max = 61) int bits) {
        Random random = new Random(seed);
        long[] times = random.longs(1 + random.nextInt(600), 0, 1L << bits).toArray();
        int nth = 1 + random.nextInt(times.length);
        ClosingRule round = new ClosingRule(new WaitFor.Count(nth), times.length, 1L << 62);
        round.send(0, times.length, 0);
        IntStream.range(0, times.length).forEach(server -> round.reply(server, times[server]));
        round.closeIfDue(1L << 62);
        assertThat(round.closedAt()).isEqualTo(Arrays.stream(times).sorted().toArray()[nth - 1]);
    }
}
