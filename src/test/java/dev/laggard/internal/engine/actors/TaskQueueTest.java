package dev.laggard.internal.engine.actors;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TaskQueueTest {
    private final TaskQueue<String> queue = new TaskQueue<>();
    private final List<String> moved = new ArrayList<>();

    private long cancel(String task, long now) {
        return queue.cancel(task, now, (later, arrival, start) -> moved.add(later + " starts at " + start));
    }

    @Test
    void aTaskWaitsForThoseBeforeItAndAnIdleServerStartsAtOnce() {
        assertThat(List.of(queue.add(0, 10), queue.add(3, 5), queue.add(20, 1))).containsExactly(0L, 10L, 20L);
    }

    @Test
    void cancellingFromServiceCountsTheWorkDoneAndMovesTheRestUp() {
        queue.add("a", 0, 10);
        queue.add("b", 1, 5);
        assertThat(cancel("a", 4)).isEqualTo(4);
        assertThat(moved).containsExactly("b starts at 4");
        assertThat(cancel("b", 30)).isEqualTo(5);
    }

    @Test
    void cancellingFromTheQueueCostsNothingAndLeavesTheTaskInServiceAlone() {
        queue.add("a", 0, 10);
        queue.add("b", 1, 5);
        queue.add("c", 2, 5);
        assertThat(cancel("b", 3)).isZero();
        assertThat(moved).containsExactly("c starts at 10");
        assertThat(queue.add("d", 4, 1)).isEqualTo(15);
    }
}
