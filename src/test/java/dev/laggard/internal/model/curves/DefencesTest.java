package dev.laggard.internal.model.curves;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class DefencesTest {
    @Nested
    class AutoLambda extends InterpolantContract {
        AutoLambda() {
            super(new CrossValidated(), 1, false);
        }
    }

    @Nested
    class FilterThatPassesAll extends InterpolantContract {
        FilterThatPassesAll() {
            super(new Filtered(new Linear(), 2, 1e9), 1, true);
        }
    }

    /** The spline's own values, which the oracle holds to 60 digits, give the residuals and, from unit vectors, the leverages. */
    @Test
    void theScoreKeepsItsDigitsOnChebyshevPoints() {
        int count = 700;
        double[] x = PointFamily.CHEBYSHEV2.of(count);
        Random random = new Random(5);
        double[] y = Arrays.stream(x)
                .map(z -> Math.sin(5 * z) + random.nextGaussian())
                .toArray();
        SmoothingSpline.Validation validation = new SmoothingSpline.Validation(x);
        for (double lambda : new double[] {0.1, 1e-6, 1e-14}) {
            double[] fitted = new double[count];
            SmoothingSpline.smooth(x, y, count, lambda, x, fitted);
            double squares = IntStream.range(0, count)
                    .mapToDouble(i -> Math.pow(y[i] - fitted[i], 2))
                    .sum();
            double freedom = count;
            for (int i = 0; i < count; i++) {
                double[] unit = new double[count];
                unit[i] = 1;
                SmoothingSpline.smooth(x, unit, count, lambda, new double[] {x[i]}, fitted);
                freedom -= fitted[0];
            }
            assertThat(validation.score(y, lambda))
                    .isCloseTo(count * squares / (freedom * freedom), withinPercentage(1e-7));
        }
        // Where the curve all but interpolates, residuals and freedom both shrink with lambda, and the score stays.
        assertThat(validation.score(y, 1e-40)).isCloseTo(validation.score(y, 1e-34), withinPercentage(1e-7));
    }

    @Property(tries = 100, seed = "24")
    void oneWildValueAmongALinesIsAlwaysFilteredOut(
            @ForAll @IntRange(min = 0, max = 29) int place, @ForAll @DoubleRange(min = 5, max = 1e9) double lie) {
        double[] nodes = PointFamily.EQUIDISTANT.of(30);
        double[][] values =
                Arrays.stream(nodes).mapToObj(z -> new double[] {z, -z}).toArray(double[][]::new);
        values[place][place % 2] = lie;
        assertThat(new Filtered(new Spline(0), 3, 3).interpolate(nodes, values, new double[] {nodes[place]})[0])
                .containsExactly(new double[] {nodes[place], -nodes[place]}, within(1e-12));
    }
}
