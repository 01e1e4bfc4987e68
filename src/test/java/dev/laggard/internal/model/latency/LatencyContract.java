package dev.laggard.internal.model.latency;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.laggard.internal.base.random.KeyedRandom;
import dev.laggard.latency.LatencyModel;
import dev.laggard.settings.BadInputException;
import dev.laggard.support.Fixtures;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What every latency model must do. Times are in milliseconds. */
abstract class LatencyContract {
    static final int SERVERS = 40;
    static final double NEVER = Double.POSITIVE_INFINITY;

    private final String settings;
    private final DoubleUnaryOperator law;
    private final String[] faults;

    /**
     * Describes a model.
     *
     * @param law P(T is at most t) for a server picked at random
     * @param faults settings that must each be refused by name when they replace the model's own
     */
    LatencyContract(String settings, DoubleUnaryOperator law, String... faults) {
        this.settings = settings;
        this.law = law;
        this.faults = faults;
    }

    LatencyModel model() {
        return Fixtures.latency("{" + settings + "}", SERVERS);
    }

    /** Many trials' draws, by trial, round and server. */
    Stream<double[][]> trials(int count, int rounds) {
        LatencyModel model = model();
        return IntStream.range(0, count).mapToObj(trial -> Fixtures.draws(model, trial, rounds, SERVERS));
    }

    /** One server in each trial, so that the draws are independent whatever the model. 0.0125 is Kolmogorov's 0.4% point. */
    @Test
    void drawsFollowTheExactLaw() {
        AtomicInteger turn = new AtomicInteger();
        double[] times = trials(20_000, 2)
                .mapToDouble(trial -> trial[1][turn.getAndIncrement() % SERVERS])
                .sorted()
                .toArray();
        double distance =
                Math.abs(Arrays.stream(times).filter(Double::isFinite).count() / 20_000.0 - law.applyAsDouble(1e12));
        for (int i = 0; i < times.length && Double.isFinite(times[i]); i++) {
            if (i + 1 == times.length || times[i + 1] > times[i]) {
                distance = Math.max(distance, Math.abs((i + 1.0) / times.length - law.applyAsDouble(times[i])));
            }
        }
        assertThat(distance).isLessThan(0.0125);
    }

    @Test
    void drawsDependOnTheirKeysAndNotOnTheOrderAsked() {
        double[] inOrder = Fixtures.draws(model(), 5, 4, SERVERS)[3];
        TrialDraws.InRound round = new TrialDraws(model(), 1, 5, SERVERS).round(3);
        for (int server = SERVERS - 1; server >= 0; server -= 3) {
            assertThat(round.nanos(server, new KeyedRandom(server)) / 1e6).isEqualTo(inOrder[server]);
        }
    }

    @Test
    void badSettingsAreRefusedByName() {
        for (String fault :
                Stream.concat(Stream.of(faults), Stream.of("colour = red")).toList()) {
            assertThatThrownBy(() -> Fixtures.latency("{" + settings + ", " + fault + "}", SERVERS), fault)
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("\"latency." + fault.substring(0, fault.indexOf(' ')));
        }
    }
}
