package dev.laggard.internal.present.figure.draw;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.DoubleStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class AxisScaleTest {
    private static final double LENGTH = 146;
    private static final double LABEL = 15;

    @Provide
    Arbitrary<List<Double>> figures() {
        Arbitrary<Integer> powers = Arbitraries.oneOf(
                Arbitraries.integers().between(-1, 1), Arbitraries.integers().between(-300, 300));
        Arbitrary<Double> ordinary = Combinators.combine(Arbitraries.integers().between(1, 9999), powers)
                .as((digits, power) -> Double.parseDouble(digits + "e" + power));
        return Arbitraries.oneOf(ordinary, ordinary, Arbitraries.of(0.0, Double.POSITIVE_INFINITY))
                .list()
                .ofMinSize(1)
                .ofMaxSize(5);
    }

    @Property(tries = 500, seed = "1")
    void everyFigureIsInsideTheFrameAndNoLabelsCollide(@ForAll("figures") List<Double> figures, @ForAll boolean log) {
        Extent extent =
                Extent.of("y", figures.stream().mapToDouble(Double::doubleValue), DoubleStream.empty(), false, log);
        AxisScale axis = AxisScale.of(extent, LENGTH, false, label -> LABEL);
        assertThat(figures)
                .allSatisfy(figure -> assertThat(axis.share(axis.place(figure))).isStrictlyBetween(0.0, 1.0));
        assertThat(axis.ticks()).isNotEmpty();
        for (int i = 1; i < axis.ticks().size(); i++) {
            double apart = axis.share(axis.ticks().get(i).at())
                    - axis.share(axis.ticks().get(i - 1).at());
            assertThat(apart * LENGTH).isGreaterThan(Ruler.LINE);
        }
    }
}
