package dev.laggard.internal.engine.lane;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class VirtualClockTest {
    private static Replies replies(long... delays) {
        Replies replies = new Replies(0, delays.length);
        IntStream.range(0, delays.length).forEach(slot -> replies.fill(slot, delays[slot]));
        return replies;
    }

    private final List<String> events = new ArrayList<>();
    private final VirtualClock clock = new VirtualClock((notes, now) ->
            notes.forEach(note -> events.add("slots " + Long.toBinaryString(note.takeDue(now)) + " by " + now)));

    private void runOut() {
        assertThat(IntStream.range(0, 100).takeWhile(step -> clock.advance()).count())
                .isLessThan(100);
    }

    @Test
    void simultaneousTimersRunInTheOrderSet() {
        clock.at(5, () -> events.add("first"));
        clock.at(5, () -> events.add("second"));
        clock.at(2, () -> events.add("early"));
        runOut();
        assertThat(events).containsExactly("early", "first", "second");
    }

    @Test
    void whatIsDueArrivesBeforeEachTimer() {
        clock.post(replies(5, 6, 0));
        clock.at(5, () -> events.add("hedge"));
        clock.at(9, () -> events.add("deadline"));
        runOut();
        assertThat(events).containsExactly("slots 101 by 5", "hedge", "slots 10 by 9", "deadline");
    }

    @Test
    void sumsStopAtNever() {
        assertThat(Clock.plus(Long.MAX_VALUE - 1, 5)).isEqualTo(Clock.NEVER);
        assertThat(Clock.plus(2, 5)).isEqualTo(7);
    }
}
