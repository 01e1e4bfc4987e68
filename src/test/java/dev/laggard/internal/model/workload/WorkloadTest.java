package dev.laggard.internal.model.workload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.laggard.internal.base.random.KeyedRandom;
import dev.laggard.settings.BadInputException;
import dev.laggard.support.Cli;
import dev.laggard.support.Fixtures;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WorkloadTest {
    private static final String REST = "servers = 8, deadline = 1ms, latency { type = constant, time = 1ms }\n";

    @TempDir
    Path folder;

    private static double[][] draw(String settings, int batch) {
        return Fixtures.plan(REST + "batch = " + batch + ", inputs {" + settings + "}")
                .point(0)
                .workload()
                .inputs()
                .draw(batch, new KeyedRandom(3));
    }

    private double[][] csv(String text, String more) {
        double[][] rows = draw("type = csv, file = " + Fixtures.quoted(new Cli(folder).write("x.csv", text)) + more, 2);
        Arrays.sort(rows, Comparator.comparingDouble(row -> row[0]));
        return rows;
    }

    @Property(seed = "1")
    void xsinxIsWithinRoundingOfTheLibrarys(@ForAll long seed, @ForAll @IntRange(min = -8, max = 9) int exponent) {
        double[] x = new Random(seed)
                .doubles(200, -1, 1)
                .map(unit -> unit * Math.pow(10, exponent))
                .toArray();
        x[0] = Math.PI * Math.rint(x[0]);
        double[] y = new double[x.length];
        new XSinX().apply(x, 1, x.length, y);
        IntStream.range(0, x.length)
                .forEach(i -> assertThat(y[i]).isCloseTo(x[i] * StrictMath.sin(x[i]), within(6 * Math.ulp(y[i]))));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "-x^2 | -9",
                "2^-x * 4 | 0.5",
                "x**2 + 2x | 15",
                "2^x^2 | 512",
                "max(0, x - 5) + min(x, 1) | 1",
                "ln(e) + cos(pi) | 0",
                "1 / (x - 3) | Infinity",
                "1e-1 * x % 2 | 0.3"
            })
    void formulasFollowOrdinaryArithmetic(String formula, double atThree) {
        double[] y = new double[1];
        Fixtures.plan(REST + "function { type = expression, formula = \"" + formula + "\" }")
                .point(0)
                .workload()
                .function()
                .apply(new double[] {3}, 1, 1, y);
        assertThat(y[0]).isCloseTo(atThree, within(1e-15));
    }

    @Test
    void uniformAndNormalInputsHaveTheirMoments() {
        double[] uniform = Stream.of(draw("low = 2, high = 8, dimension = 4", 10_000))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        double[] normal = Stream.of(draw("type = normal, mean = 5, sd = 3", 40_000))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        assertThat(Arrays.stream(uniform).map(x -> (x - 5) * (x - 5)).average().orElseThrow())
                .isCloseTo(3, withinPercentage(2));
        assertThat(Arrays.stream(normal).map(x -> (x - 5) * (x - 5)).average().orElseThrow())
                .isCloseTo(9, withinPercentage(2));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.5,-2\n3,4\n",
                "a,b\n1.5,-2\n3,4",
                "a;b\r\n1,5;-2\r\n3;4\r\n",
                "Title\n\na\tb\n1.5\t-2\n3\t4\n",
                "1.5 -2\n3   4\n",
                ",0,1\n0,1.5,-2\n1,3,4\n",
                "# x y\n1.5,-2,\n3,4,\n",
            })
    void csvInputsAreReadAsPeopleSaveThem(String text) {
        assertThat(csv(text, "")).isDeepEqualTo(new double[][] {{1.5, -2}, {3, 4}});
    }

    @Test
    void columnsAreChosenByNameOrNumber() {
        assertThat(csv("name,A,b\nx,1,2\ny,3,4\n", ", columns = [2, a]"))
                .isDeepEqualTo(new double[][] {{2, 1}, {4, 3}});
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a,b/1,/3,4 | x.csv:2: | blank",
                "1,2/3/5,6 | x.csv:2: | blank",
                "1,oops/3,4/5,6 | x.csv:1: | not a number",
                "a/1,5/2,5 | x.csv:2: | ambiguous",
                "a,note/1,ok/2,ok | x.csv:2: | Set columns",
                "1,2 | batch | only 1"
            })
    void faultyCsvInputsAreRefused(String lines, String place, String cause) {
        assertThatThrownBy(() -> csv(lines.replace('/', '\n'), ""))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(place)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void mnistImagesAreScaledPaddedAndDrawnWithoutReplacement(boolean zipped) {
        new Cli(folder)
                .write(
                        "t10k-images-idx3-ubyte" + (zipped ? ".gz" : ""),
                        zipped ? Fixtures.gzip(Fixtures.idx(5, 2)) : Fixtures.idx(5, 2));
        double[][] images = draw("type = mnist, size = 4, dir = " + Fixtures.quoted(folder), 5);
        assertThat(Stream.of(images).map(image -> Math.round(image[5] * 255)))
                .containsExactlyInAnyOrder(1L, 2L, 3L, 4L, 5L);
        assertThat(IntStream.range(0, 16).filter(i -> images[0][i] > 0)).containsExactly(5, 6, 9, 10);
    }
}
