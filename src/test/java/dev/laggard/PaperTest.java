package dev.laggard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import dev.laggard.results.Rate;
import dev.laggard.support.Fixtures;
import dev.laggard.support.Slow;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The shipped scenarios against the figures that the oracle gives for them. */
@Slow
class PaperTest {
    private static final Config PANELS =
            ConfigFactory.parseFile(Fixtures.resource("oracle/panels.json").toFile());

    private static Results run(String name) {
        return Laggard.run(Laggard.load(Path.of("simulations", name)).set("precision", "off"));
    }

    private static void assertPanel(Results results, int curve, String stragglers) {
        List<Rate> medians = results.rates().stream()
                .filter(rate -> rate.statistic().equals("p50"))
                .toList();
        for (int scheme = 0; scheme < 2; scheme++) {
            String label = scheme == 0 ? "bacc" : "letcc";
            Config expected = PANELS.getConfig(stragglers).getConfig(label);
            for (int n = 0; n < 6; n++) {
                assertThat(results.summary(6 * curve + n, label).mseP50()
                                / expected.getDoubleList("medians").get(n))
                        .isBetween(1 / 1.5, 1.5);
            }
            assertThat(medians.get(2 * curve + scheme).slope()).isCloseTo(expected.getDouble("slope"), within(0.25));
            assertThat(medians.get(2 * curve + scheme).serversMin()).isEqualTo(512);
        }
    }

    @Test
    void probabilisticPanelHasTheOraclesMediansAndSlopes() {
        Results results = run("paper/xsinx.conf");
        assertPanel(results, 0, "five-percent");
        assertPanel(results, 1, "ten-percent");
    }

    @Test
    void fixedCountPanelHasTheOraclesMediansAndSlopes() {
        Results results = run("paper/xsinx-fixed-count.conf");
        assertPanel(results, 0, "ten-percent");
        assertPanel(results, 1, "two");
    }

    @Test
    void orderingCutsLetccsMedianErrorAThousandTimes() {
        Results results = Laggard.run(Laggard.parse("""
                servers = 256, trials = 1000, deadline = 5ms, latency { type = bernoulli, p = 0.1 }
                schemes = [letcc, { type = letcc, label = ordered, order = path }]
                """));
        assertThat(results.summary(0, "letcc").mseP50()
                        / results.summary(0, "ordered").mseP50())
                .isGreaterThan(1000);
    }

    @Test
    void interleavingCutsTheMeanErrorUnderRacksAThousandTimes() {
        Results results = run("racks.conf");
        assertThat(results.summary(4, "direct").swept()).containsEntry("latency.size", "16");
        assertThat(results.summary(4, "direct").mseMean()
                        / results.summary(4, "interleaved").mseMean())
                .isGreaterThan(1000);
    }
}
