package dev.laggard.internal.model.schemes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.laggard.internal.model.curves.PointFamily;
import dev.laggard.support.Cli;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LagrangeRoundingTest {
    private static final String SCENARIO = """
            trials = 9, servers = %d, batch = %d, deadline = 1s, latency { type = exponential, mean = 1ms }
            function { type = expression, formula = "x^%d" }, inputs { low = -1, high = 1 }
            schemes = [{ type = lagrange, degree = %3$d, alpha = %s, beta = %s }]
            """;

    @TempDir
    Path folder;

    /** The median trial's error, as a share of the root mean square of x^degree. In exact arithmetic it is 0. */
    private static double measured(Path results, int degree) {
        double[] errors = Cli.numbers(results, "trials.csv", "mse");
        Arrays.sort(errors);
        return Math.sqrt(errors[errors.length / 2] * (2 * degree + 1));
    }

    @ParameterizedTest
    @CsvSource({
        "32, 8, 3, chebyshev1, chebyshev2",
        "90, 30, 3, chebyshev1, chebyshev2",
        "30, 10, 3, chebyshev1, equidistant",
        "50, 17, 3, chebyshev1, equidistant",
        "90, 20, 2, chebyshev1, equidistant",
        "90, 20, 4, chebyshev2, equidistant",
        "90, 30, 3, chebyshev1, equidistant",
        "30, 10, 3, equidistant, chebyshev2",
        "90, 20, 3, equidistant, chebyshev2",
        "90, 90, 1, equidistant, chebyshev2",
        "32, 8, 3, equidistant, equidistant",
        "90, 20, 3, equidistant, equidistant",
        "90, 90, 1, equidistant, equidistant"
    })
    void theEstimateAndTheWarningFollowTheMeasuredError(int servers, int batch, int degree, String alpha, String beta) {
        Cli cli = new Cli(folder);
        Path results = cli.newFolder();
        String warnings = cli.attempt(SCENARIO.formatted(servers, batch, degree, alpha, beta), results)
                .err();
        double measured = measured(results, degree);
        double estimate = new LagrangeRounding(points(alpha, batch), points(beta, servers), degree).withAllReplies();
        // Past 1, no digit is left either way.
        assertThat(Math.min(estimate, 1) / Math.min(measured, 1)).isBetween(0.1, 100.0);
        assertThat(warnings.contains("ill-conditioned")).isEqualTo(measured > LagrangeRounding.TOLERABLE);
    }

    @ParameterizedTest
    @CsvSource({"32, 8, false", "200, 40, true"})
    void waitingForJustEnoughRepliesCanBeIllConditionedOnGoodPoints(int servers, int batch, boolean ill) {
        Cli cli = new Cli(folder);
        Path results = cli.newFolder();
        String scenario = SCENARIO.formatted(servers, batch, 3, "chebyshev1", "chebyshev2") + "wait-for = enough";
        assertThat(cli.attempt(scenario, results).err().contains("ill-conditioned"))
                .isEqualTo(ill)
                .isEqualTo(measured(results, 3) > LagrangeRounding.TOLERABLE);
    }

    @Test
    void tooFewServersAreNoMatterOfRounding() {
        Path scenario = new Cli(folder).write("few.conf", SCENARIO.formatted(90, 31, 3, "equidistant", "equidistant"));
        assertThat(Cli.call("check", scenario).err()).doesNotContain("ill-conditioned");
    }

    private static double[] points(String name, int count) {
        return PointFamily.valueOf(name.toUpperCase(Locale.ROOT)).of(count);
    }
}
