package dev.laggard.internal.model.schemes;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.laggard.support.Cli;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The scheme {@code coded}, and the points of any coded scheme. */
class CodedTest {
    private static final String BASE =
            "servers = 24, batch = 5, trials = 70, deadline = 5ms, latency { type = bernoulli, p = 0.2 }\n";

    @TempDir
    Path folder;

    private static String coded(String label, String encoder, String decoder, String rest) {
        return "{ type = coded, label = %s, encoder = %s, decoder = %s, %s }".formatted(label, encoder, decoder, rest);
    }

    @ParameterizedTest
    @ValueSource(strings = {"order = given", "order = path, placement = shuffled, beta = \"i^2\", alpha = \"100 i\""})
    void baccLetccAndLagrangeAreCodedToTheBit(String rest) {
        Cli cli = new Cli(folder);
        Path named = cli.run(
                BASE
                        + "schemes = [{ type = bacc, %1$s }, { type = letcc, lambda-dec = \"1 / N^3\", %1$s }, { type = lagrange, degree = 2, %1$s }]"
                                .formatted(rest),
                "--estimates");
        String pairs = String.join(
                ", ",
                coded("bacc", "berrut", "berrut", rest),
                coded("letcc", "spline", "{ type = spline, lambda = \"1 / N^3\" }", rest),
                coded("lagrange", "polynomial", "{ type = polynomial, degree = \"2 (K - 1)\" }", rest));
        Path paired = cli.run(BASE + "schemes = [" + pairs + "]", "--estimates");
        for (String file : List.of("trials.csv", "estimates.csv", "summary.csv")) {
            assertThat(paired.resolve(file)).hasSameBinaryContentAs(named.resolve(file));
        }
    }

    @Test
    void enoughIsWhatAPolynomialDecodersDegreeNeedsAndOtherwiseAll() {
        String schemes = Stream.of("{ type = polynomial, degree = 6 }", "polynomial", "floater-hormann", "linear")
                .map(decoder -> coded("d" + decoder.length(), "{ type = polynomial, degree = 2 }", decoder, ""))
                .collect(joining(", "));
        Path results = new Cli(folder)
                .run(
                        BASE + "wait-for = enough, trials = 1, deadline = 1h, schemes = [" + schemes + "]",
                        "--set",
                        "latency={ type = exponential, mean = 1ms }");
        assertThat(Cli.column(results, "trials.csv", "replies")).containsExactly("7", "24", "24", "24");
    }

    @Test
    void aPolynomialWithTooFewNodesOnEitherSideMissesEveryOutput() {
        String high = "{ type = polynomial, degree = %d }";
        String schemes = String.join(
                ", ",
                coded("a", high.formatted(5), "linear", ""),
                coded("b", "linear", high.formatted(22), ""),
                coded("c", high.formatted(4), high.formatted(21), ""));
        Cli cli = new Cli(folder);
        Path out = cli.newFolder();
        assertThat(cli.attempt(
                                BASE + "trials = 1, schemes = [" + schemes + "]",
                                out,
                                "--set",
                                "latency={ type = fixed-count, count = 2 }")
                        .err())
                .contains("\"schemes.a.encoder\" needs 6 nodes, so at K = 5 every output will be missing");
        assertThat(Cli.column(out, "trials.csv", "missing")).containsExactly("5", "5", "0");
    }

    @Test
    void everyDecoderButAPolynomialIsPlanted() {
        String schemes = Stream.of("linear", "floater-hormann", "polynomial")
                .map(decoder -> coded(decoder, "polynomial", decoder, ""))
                .collect(joining(", "));
        assertThat(Cli.call("check", new Cli(folder).write("s.conf", BASE + "schemes = [" + schemes + "]"))
                        .out())
                .contains("linear can be planted", "floater-hormann can be planted", "polynomial cannot be planted");
    }

    /** Two inputs give a straight line, which is worked out here. */
    @Test
    void listedPointsAreSortedAndAReplyOnAnAlphaPointIsItsOutput() {
        Path results = new Cli(folder).run("""
                servers = 4, trials = 1, deadline = 5ms, inputs { type = list, values = [0, 4] }
                function { type = expression, formula = "x^2" }, latency { type = fixed-set, stragglers = ["N / 2"] }
                schemes = [{ type = coded, encoder = linear, decoder = linear, alpha = [2, -0.0], beta = ["N", 0, 1, 2] }]
                """, "--estimates");
        // The tasks are 0, 2, 4 and 4, and the third is lost. At 2, the line from (1, 4) to (4, 16) gives 8.
        assertThat(Cli.numbers(results, "estimates.csv", "estimate")).containsExactly(0, 8);
        assertThat(Cli.column(results, "trials.csv", "output_run")).containsExactly("1");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "alpha = [0, 1, 2, 1, 3] | \"schemes.bacc.alpha\" has two equal points: those for i = 1 and i = 3",
                "alpha = [0, -0.0, 2, 1, 3] | two equal points",
                "alpha = \"cos(2 pi i / K)\" | two equal points at K = 5",
                "beta = \"sin(pi i)\" | two equal points at N = 24",
                "beta = 0.5 | two equal points",
                "beta = \"1 / i\" | gives Infinity for i = 0 at N = 24",
                "beta = \"sqrt(K - i)\" | gives NaN for i = 6 at N = 24, K = 5",
                "alpha = [0, 1, NaN, 2, 3] | \"schemes.bacc.alpha\" must be a finite number",
                "alpha = [0, 1] | lists 2 points, and needs K = 5",
                "beta = [] | lists 0 points, and needs N = 24",
                "beta = chebyshev3 | Did you mean",
                "beta = \"cos(j)\" | must be a formula in i, N and K",
            })
    void badPointsAreRefusedWithTheirPlaceAndCause(String setting, String cause) {
        assertThat(new Cli(folder).refusal(BASE + "schemes = [{ type = bacc, " + setting + " }]"))
                .contains("mine.conf:2:", cause);
    }
}
