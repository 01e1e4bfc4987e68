package dev.laggard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.laggard.results.RoundResult;
import dev.laggard.settings.BadInputException;
import dev.laggard.support.Cli;
import dev.laggard.workload.InputSource;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ApiTest {
    private static final Scenario BASIC = Laggard.parse(Cli.BASIC);

    @Test
    void lambdasAreUsedAndRoundsComeInOrder() {
        List<RoundResult> rounds = new ArrayList<>();
        Scenario scenario = BASIC.set("schemes", List.of(Map.of("type", "uncoded")))
                .set("trials", 2)
                .sweep("deadline", List.of(Duration.ofMillis(1), Duration.ofMillis(5)))
                .inputs(InputSource.independent(1, random -> new double[] {3}))
                .latency(random -> 2e6)
                .function(x -> x * x);
        Results results = Laggard.run(scenario, RunOptions.defaults().onRound(rounds::add));
        assertThat(rounds)
                .extracting(round -> round.swept().get("deadline") + " " + round.trial() + " " + round.mse() + " "
                        + round.latencyMs())
                .containsExactly("1 0 81.0 1.0", "1 1 81.0 1.0", "5 0 0.0 2.0", "5 1 0.0 2.0");
        assertThat(results.summary(0, "uncoded").stragglerRate()).isEqualTo(1);
    }

    @Test
    void theApiWritesWhatTheCommandLineDoes(@TempDir Path folder) {
        RunOptions options = RunOptions.defaults().threads(1).out(folder.resolve("api"));
        Laggard.run(BASIC.set("trials", 4), options.estimates());
        Laggard.run(BASIC, options.resume());
        Cli.assertSameCsv(folder.resolve("api"), new Cli(folder).run(Cli.BASIC, "--estimates"));
        assertThatThrownBy(() -> Laggard.run(BASIC, options)).isInstanceOf(BadInputException.class);
    }

    @Test
    void noThreadIsLeftBehindHoweverARunEnds() {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        Laggard.run(BASIC);
        IllegalStateException thrown = new IllegalStateException("mine");
        assertThatThrownBy(() -> Laggard.run(BASIC.latency(random -> {
                    throw thrown;
                })))
                .isInstanceOf(RunFailedException.class)
                .hasCause(thrown);
        Thread caller = Thread.currentThread();
        assertThatThrownBy(() -> Laggard.run(
                        BASIC.set("trials", 100_000_000), RunOptions.defaults().onRound(round -> caller.interrupt())))
                .isInstanceOf(RunFailedException.class)
                .hasMessageContaining("interrupted");
        assertThat(Thread.interrupted()).isTrue();
        assertThat(Thread.getAllStackTraces().keySet()).isSubsetOf(before);
    }
}
