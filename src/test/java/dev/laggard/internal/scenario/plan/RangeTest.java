package dev.laggard.internal.scenario.plan;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.laggard.internal.base.config.Hocon;
import dev.laggard.internal.base.config.Value;
import dev.laggard.settings.BadInputException;
import dev.laggard.support.Cli;
import java.nio.file.Path;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RangeTest {
    private static final String BASE = "servers = 100, deadline = 1s, latency { type = bernoulli, p = 0.1 }\n";

    private static Draft draft(String sweep) {
        return Draft.of(Hocon.text(BASE + sweep, "test"));
    }

    private static String values(Draft draft) {
        return draft.checkedAxes().get(0).values().stream()
                .map(value -> ((Value.Scalar) value).text())
                .collect(joining(" "));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "servers { from = 64, to = 512, times = 2 } | 64 128 256 512",
                "servers { from = 64, to = 500, times = 2 } | 64 128 256",
                "servers { from = 8, to = 2, times = 0.5 } | 8 4 2",
                "servers { from = 1, to = \"2^3\", times = \"sqrt 2\" } | 1 2 3 4 6 8",
                "servers { from = 7, to = 7, step = 1 } | 7",
                "deadline { from = 10ms, to = 0.03s, step = 10ms } | 10ms 20ms 30ms",
                "deadline { from = 3us, to = 1us, step = -1us } | 0.003ms 0.002ms 0.001ms",
                "deadline { from = 1ms, to = 1s, times = 10 } | 1ms 10ms 100ms 1000ms",
                "latency.p { from = 0, to = 0.3, step = 0.1 } | 0 0.1 0.2 0.3",
                "latency.p { from = 1, to = 0, step = \"-1 / 3\" } | 1 0.6666666666667 0.3333333333333 0",
                "latency.p { from = 1e-12, to = 1, times = 1e4 } | 1e-12 1e-8 0.0001 1",
                "latency.p { from = 1, to = 1e-24, times = 1e-12 } | 1 1e-12 1e-24",
                "rates.from { from = 0, to = 20, step = 10 } | 0 10 20",
                "rates { from = [1, 2] } | 1 2",
            })
    void bothEndsAreIncludedInDecimalArithmetic(String axis, String expected) {
        assertThat(values(draft("sweep." + axis))).isEqualTo(expected);
    }

    @Property(seed = "1", tries = 200)
    void aWholeNumberOfStepsEndsOnTheEnd(
            @ForAll @IntRange(min = -999, max = 999) int from,
            @ForAll @IntRange(min = 1, max = 999) int step,
            @ForAll @IntRange(max = 50) int steps) {
        double to = (from + step * steps) / 1000.0;
        String[] values = values(
                        draft("sweep.x { from = %s, to = %s, step = %s }".formatted(from / 1000.0, to, step / 1000.0)))
                .split(" ", -1);
        assertThat(values).hasSize(steps + 1);
        assertThat(Double.parseDouble(values[steps])).isEqualTo(to);
    }

    @Test
    void setChangesOneSettingOfARangeOrAllOfIt() {
        Draft draft = draft("sweep.servers { from = 2, to = 4, times = 2 }");
        assertThat(values(draft.set("sweep.servers.to=8"))).isEqualTo("2 4 8");
        assertThat(values(draft.set("sweep.servers.step=1"))).isEqualTo("2 3 4");
        assertThat(values(draft.set("sweep.servers={from=5, to=6, step=1}"))).isEqualTo("5 6");
        assertThat(draft.set("servers=9").checkedAxes()).isEmpty();
    }

    @Test
    void aRangeGivesTheBytesOfItsList(@TempDir Path folder) {
        Cli cli = new Cli(folder);
        Cli.assertSameCsv(
                cli.run(
                        Cli.BASIC
                                + "sweep { servers { from = 8, to = 32, times = 2 }, deadline { from = 5ms, to = 15ms, step = 10ms } }"),
                cli.run(Cli.BASIC + "sweep { servers = [8, 16, 32], deadline = [5ms, 15ms] }"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "servers { from = 1, to = 9, step = 0 } | never ends",
                "servers { from = 9, to = 1, step = 1 } | never ends. Make it below 0",
                "servers { from = 1, to = 9, times = 1 } | never ends",
                "servers { from = 1, to = 9, times = -2 } | never ends",
                "servers { from = 1, to = 9, times = 0.5 } | never ends. Make it above 1",
                "servers { from = 0, to = 9, times = 2 } | never ends. Use step",
                "servers { from = 1, to = 100001, step = 1 } | limit of 100,000 points",
                "latency.p { from = 0.5, to = 1, step = 1e-300 } | limit of 100,000 points",
                "servers { from = 1, to = 9 } | either step or times",
                "servers { from = 1, to = 9, step = 1, times = 2 } | either step or times",
                "servers { from = 1, step = 1 } | \"sweep.servers.to\" is required",
                "servers { from = 1, to = 9, stpe = 1 } | Did you mean \"sweep.servers.step\"?",
                "servers { from = K, to = 99, step = 1 } | cannot depend on N or K",
                "deadline { from = 1ms, to = 9ms, step = 1 } | needs a unit",
                "latency = [bernoulli], sweep.latency.p { from = 0, to = 1, step = 1 } | overlap",
                "latency.p { from = 0, to = 1, step = 1 }, sweep.latency = [bernoulli] | overlap",
            })
    void aBadRangeIsRefusedWithItsPlaceAndCause(String axis, String cause) {
        assertThatThrownBy(() -> values(draft("sweep." + axis)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("test:2:", cause);
    }
}
