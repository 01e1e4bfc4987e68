package dev.laggard.internal.engine.lane;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class VirtualClockTest {

    @Property(tries = 100, seed = "1")
    void alarmsThatAreNotCancelledRunInOrderOfTimeAndThenOfPhase(
            @ForAll @Size(max = 200) List<@IntRange(max = 59) Integer> codes) {
        VirtualClock clock = new VirtualClock();
        List<Integer> ran = new ArrayList<>();
        List<Alarm> alarms = new ArrayList<>();
        for (int code : codes) {
            alarms.add(clock.at(
                    code / 2,
                    (code % 2 == 0 ? Phase.REPLY : Phase.START).order(alarms.size()),
                    Alarm::run,
                    () -> ran.add(code)));
        }
        IntStream.range(0, codes.size())
                .filter(i -> i % 3 == 1)
                .forEach(i -> alarms.get(i).cancel());

        long steps = IntStream.range(0, 999).takeWhile(step -> clock.advance()).count();

        assertThat(ran)
                .hasSize((int) steps)
                .isEqualTo(IntStream.range(0, codes.size())
                        .filter(i -> i % 3 != 1)
                        .mapToObj(codes::get)
                        .sorted()
                        .toList());
    }

    @Test
    void sumsStopAtNever() {
        assertThat(Clock.plus(Long.MAX_VALUE - 1, 5)).isEqualTo(Clock.NEVER);
        assertThat(Clock.plus(2, 5)).isEqualTo(7);
    }
}
