package dev.laggard.internal.run.threads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.laggard.internal.run.prepare.AppConfig;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class LaneTest {
    private final AppConfig app = AppConfig.load(List.of());

    @Test
    void noLaneDiesWhenItsEngineIsClosedAtOnce() {
        List<Throwable> uncaught = new CopyOnWriteArrayList<>();
        Thread.UncaughtExceptionHandler usual = Thread.getDefaultUncaughtExceptionHandler();
        Thread.setDefaultUncaughtExceptionHandler((thread, thrown) -> uncaught.add(thrown));
        try {
            for (int i = 0; i < 10; i++) {
                new LanePool(app, 16, false).close();
            }
        } finally {
            Thread.setDefaultUncaughtExceptionHandler(usual);
        }
        assertThat(uncaught).isEmpty();
    }

    @Test
    void laneGivesUpSpawningOnceItsSystemHasEnded() {
        try (LanePool pool = new LanePool(app, 1, false)) {
            CompletableFuture<LaneActors> crew = pool.onLane(lane -> {
                lane.system().terminate();
                while (!lane.system().whenTerminated().isCompleted()) {
                    lane.idle();
                }
                return new LaneActors(lane, false, 1e9, null);
            });
            assertThatThrownBy(() -> crew.get(30, TimeUnit.SECONDS))
                    .isInstanceOf(ExecutionException.class)
                    .cause()
                    .hasMessage("the actor system has ended");
        }
    }
}
