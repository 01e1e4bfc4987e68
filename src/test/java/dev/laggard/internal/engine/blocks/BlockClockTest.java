package dev.laggard.internal.engine.blocks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.laggard.internal.engine.lane.Rounds;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BlockClockTest {

    private record Named(String name) implements Rounds.Command {}

    @Test
    void whatIsDueArrivesBeforeEachTimer() {
        List<String> events = new ArrayList<>();
        BlockClock clock = new BlockClock(message -> events.add(
                message instanceof BlockClock.Arrivals due
                        ? "slots " + Long.toBinaryString(due.replies().get(0).takeDue(due.now())) + " by " + due.now()
                        : ((Named) message).name()));
        Replies replies = new Replies(0, 3);
        replies.fill(0, 5);
        replies.fill(1, 6);
        replies.fill(2, 0);
        clock.post(replies);
        clock.at(5, new Named("hedge"));
        clock.at(9, new Named("deadline"));

        assertThat(IntStream.range(0, 100).takeWhile(step -> clock.advance()).count())
                .isEqualTo(4);
        assertThat(events).containsExactly("slots 101 by 5", "hedge", "slots 10 by 9", "deadline");
    }
}
