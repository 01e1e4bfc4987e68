package dev.laggard.internal.model.curves;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.laggard.internal.model.tasks.Sheet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class InterpolantsTest {
    private static final List<BlockInterpolant> CODES = List.of(new Berrut(), new Spline(0));

    @Nested
    class Rational extends InterpolantContract {
        Rational() {
            super(new Berrut(), 0, true);
        }
    }

    @Nested
    class Natural extends InterpolantContract {
        Natural() {
            super(new Spline(0), 1, true);
        }
    }

    @Nested
    class Smoothing extends InterpolantContract {
        Smoothing() {
            super(new Spline(1e-3), 1, false);
        }
    }

    @Nested
    class Blended extends InterpolantContract {
        Blended() {
            super(new FloaterHormann(3), 3, true);
        }
    }

    @Nested
    class ThroughAll extends InterpolantContract {
        ThroughAll() {
            super(Polynomial.THROUGH_ALL, 4, true);
        }
    }

    @Nested
    class LeastSquares extends InterpolantContract {
        LeastSquares() {
            super(new Polynomial(3), 2, false);
        }
    }

    @Nested
    class Lines extends InterpolantContract {
        Lines() {
            super(new Linear(), 1, true);
        }
    }

    @Nested
    class Plugin extends InterpolantContract {
        Plugin() {
            super(new GuardedInterpolant("plug-in", new Linear()), 1, true);
        }
    }

    private record Setting(double[] nodes, BitSet known, double[] at) {
        static Setting draw(Random random, int least) {
            int count = least + random.nextInt(random.nextBoolean() ? 12 : 1500);
            BitSet known = new BitSet();
            double share = random.nextDouble();
            IntStream.range(0, count).forEach(node -> known.set(node, random.nextDouble() < share));
            random.ints(0, count).distinct().limit(least).forEach(known::set);
            return new Setting(
                    List.of(PointFamily.values()).get(random.nextInt(3)).of(count),
                    known,
                    random.doubles(1 + random.nextInt(6), -1, 1).sorted().toArray());
        }

        double[] decode(BlockInterpolant code, IntToDoubleFunction value, double[] points) {
            // What stragglers' rows hold must not matter.
            return code.decode(
                            nodes,
                            sheet(nodes.length, node -> known.get(node) ? value.applyAsDouble(node) : Double.NaN),
                            new BitSet[] {known},
                            points)
                    .column(0);
        }
    }

    private static Sheet sheet(int rows, IntToDoubleFunction value) {
        Sheet sheet = Sheet.zeros(rows, 1, 1);
        IntStream.range(0, rows).forEach(row -> sheet.set(row, 0, 0, value.applyAsDouble(row)));
        return sheet;
    }

    @Property(seed = "1")
    void decodersPassThroughTheirNodes(@ForAll long seed) {
        Random random = new Random(seed);
        Setting setting = Setting.draw(random, 1);
        double[] values = random.doubles(setting.nodes().length, -5, 5).toArray();
        int[] some = setting.known().stream().limit(30).toArray();
        for (BlockInterpolant code : CODES) {
            assertThat(setting.decode(
                            code,
                            node -> values[node],
                            Arrays.stream(some)
                                    .mapToDouble(node -> setting.nodes()[node])
                                    .toArray()))
                    .containsExactly(
                            Arrays.stream(some)
                                    .mapToDouble(node -> values[node])
                                    .toArray(),
                            within(1e-12));
        }
    }

    @Property(seed = "2")
    void encodersPassThroughTheirInputs(@ForAll @IntRange(min = 1, max = 60) int batch, @ForAll long seed) {
        double[] nodes = PointFamily.CHEBYSHEV1.of(batch);
        double[] inputs = new Random(seed).doubles(batch, -5, 5).toArray();
        double[] read = new double[1];
        for (BlockInterpolant code : List.of(new Berrut(), new Spline(0), Polynomial.THROUGH_ALL)) {
            BlockCurve curve = code.encode(nodes, sheet(batch, k -> inputs[k]), nodes);
            for (int k = 0; k < batch; k++) {
                curve.read(Math.nextUp(nodes[k]), 0, 1, read);
                assertThat(read[0]).isCloseTo(inputs[k], within(1e-10));
            }
        }
    }

    @Property(seed = "3")
    void splinesReproduceLinesAtAnySmoothing(@ForAll long seed, @ForAll @IntRange(min = -30, max = 6) int exponent) {
        Setting setting = Setting.draw(new Random(seed), 2);
        for (double lambda : new double[] {0, Math.pow(10, exponent)}) {
            assertThat(setting.decode(new Spline(lambda), node -> 3 * setting.nodes()[node] - 1, setting.at()))
                    .containsExactly(
                            Arrays.stream(setting.at()).map(z -> 3 * z - 1).toArray(), within(1e-9));
        }
    }

    @Property(seed = "4")
    void berrutReproducesConstants(@ForAll long seed) {
        Setting setting = Setting.draw(new Random(seed), 1);
        assertThat(setting.decode(new Berrut(), node -> 2.5, setting.at()))
                .containsOnly(new double[] {2.5}, within(1e-11));
    }

    /** With signs by rank the denominator never changes sign between nodes, so a node's own weight never does either. */
    @Property(seed = "5")
    void berrutHasNoPoleForAnyStragglerSet(@ForAll @IntRange(min = 1, max = 4095) int replied) {
        Setting setting =
                new Setting(PointFamily.CHEBYSHEV2.of(12), BitSet.valueOf(new long[] {replied}), new double[0]);
        int[] known = setting.known().stream().toArray();
        double[] grid =
                IntStream.range(0, 500).mapToDouble(i -> -0.9991 + i * 0.004).toArray();
        double[] weight = setting.decode(new Berrut(), node -> node == known[0] ? 1 : 0, grid);
        for (int i = 0; i < grid.length; i++) {
            double z = grid[i];
            long passed = Arrays.stream(known)
                    .skip(1)
                    .filter(node -> setting.nodes()[node] < z)
                    .count();
            assertThat(weight[i] * (passed % 2 == 0 ? 1 : -1)).isPositive().isLessThan(100);
        }
    }

    @Property(seed = "6")
    void leavingOutFarNodesChangesNothing(@ForAll long seed) {
        Random random = new Random(seed);
        Setting setting = Setting.draw(random, 2);
        double[] values = random.doubles(setting.nodes().length, -5, 5).toArray();
        double[] x = setting.known().stream()
                .mapToDouble(node -> setting.nodes()[node])
                .toArray();
        double[] whole = new double[setting.at().length];
        new NaturalSpline(x.length)
                .interpolate(
                        x,
                        setting.known().stream()
                                .mapToDouble(node -> values[node])
                                .toArray(),
                        x.length,
                        setting.at(),
                        whole);
        assertThat(setting.decode(new Spline(0), node -> values[node], setting.at()))
                .containsExactly(whole, within(1e-12));
    }

    @Property(seed = "7", tries = 100)
    void floaterHormannOfDegreeZeroIsBerrut(@ForAll long seed) {
        Random random = new Random(seed);
        Setting setting = Setting.draw(random, 1);
        double[] values = random.doubles(setting.nodes().length, -5, 5).toArray();
        assertThat(setting.decode(new FloaterHormann(0), node -> values[node], setting.at()))
                .containsExactly(setting.decode(new Berrut(), node -> values[node], setting.at()), within(1e-12));
    }

    /** Its weights pass a double's range unless they are scaled. */
    @Test
    void floaterHormannOfFullDegreeIsThePolynomial() {
        BitSet all = new BitSet();
        all.set(0, 1200);
        Setting setting = new Setting(PointFamily.CHEBYSHEV2.of(1200), all, new double[] {-0.9999, 0.1});
        assertThat(setting.decode(
                        new FloaterHormann(5000), node -> Math.sin(300 * setting.nodes()[node]), setting.at()))
                .containsExactly(new double[] {Math.sin(300 * -0.9999), Math.sin(30)}, within(1e-9));
    }

    @Test
    void aFarResultThatIsNotFiniteStillSpoilsTheSpline() {
        BitSet all = new BitSet();
        all.set(0, 5000);
        Setting setting = new Setting(PointFamily.CHEBYSHEV2.of(5000), all, new double[] {0.1});
        assertThat(setting.decode(new Spline(0), node -> node == 3 ? Double.NaN : 1, setting.at())[0])
                .isNaN();
    }
}
