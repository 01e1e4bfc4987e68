package dev.laggard.internal.model.curves;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.laggard.internal.model.tasks.Sheet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What every interpolant must do, as an encoder and as a decoder. Each test tries many seeded cases. */
abstract class InterpolantContract {
    private static final int CASES = 60;

    private final BlockInterpolant curve;
    private final int exactDegree;
    private final boolean throughNodes;

    /**
     * Describes a curve.
     *
     * @param exactDegree the polynomials that it reproduces between its outermost nodes
     */
    InterpolantContract(BlockInterpolant curve, int exactDegree, boolean throughNodes) {
        this.curve = curve;
        this.exactDegree = exactDegree;
        this.throughNodes = throughNodes;
    }

    /** Some slots' results, of which those that are not known are NaN, and points between and beyond the nodes. */
    private record Block(double[] nodes, Sheet results, BitSet[] known, double[] at) {
        static Block draw(int seed, int least) {
            Random random = new Random(seed);
            double[] nodes = List.of(PointFamily.values()).get(seed % 3).of(least + 2 + random.nextInt(7));
            Sheet results = Sheet.zeros(nodes.length, 1 + random.nextInt(seed % 10 == 0 ? 64 : 5), 1 + seed % 4);
            BitSet[] known = new BitSet[results.slots()];
            for (int slot = 0; slot < known.length; slot++) {
                known[slot] = new BitSet();
                known[slot].set(0, nodes.length);
                random.ints(random.nextInt(3), 0, nodes.length).forEach(known[slot]::clear);
                for (int node = 0; node < nodes.length; node++) {
                    for (int c = 0; c < results.width(); c++) {
                        results.set(node, slot, c, known[slot].get(node) ? random.nextDouble(-5, 5) : Double.NaN);
                    }
                }
            }
            double[] at = DoubleStream.concat(random.doubles(5, -1, 1), DoubleStream.of(nodes[1]))
                    .sorted()
                    .toArray();
            return new Block(nodes, results, known, at);
        }

        int[] used(int slot) {
            return known[slot].stream().toArray();
        }

        double[] knownNodes(int slot) {
            return known[slot].stream().mapToDouble(node -> nodes[node]).toArray();
        }
    }

    private Stream<Block> blocks() {
        return IntStream.range(0, CASES)
                .mapToObj(seed -> Block.draw(seed, Math.max(curve.threshold(), exactDegree + 1)));
    }

    private static double[] flat(double[][] rows) {
        return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
    }

    @Test
    void theDecoderIsTheEncoderOnTheKnownNodes() {
        blocks().forEach(block -> {
            Sheet decoded = curve.decode(block.nodes(), block.results(), block.known(), block.at());
            for (int slot = 0; slot < decoded.slots(); slot++) {
                double[][] read = curve.interpolate(
                        block.knownNodes(slot), block.results().vectors(slot, block.used(slot)), block.at());
                assertThat(decoded.column(slot)).containsExactly(flat(read), within(1e-8));
            }
        });
    }

    @Test
    void aSlotHasTheSameBitsAloneAsInABlock() {
        blocks().forEach(block -> {
            Sheet results = block.results();
            int last = results.slots() - 1;
            Sheet alone = new Sheet(results.vectors(last), 1, results.width());
            assertThat(curve.decode(block.nodes(), results, block.known(), block.at())
                            .column(last))
                    .containsExactly(curve.decode(block.nodes(), alone, new BitSet[] {block.known()[last]}, block.at())
                            .column(0));

            Arrays.stream(results.rows()).forEach(row -> Arrays.setAll(row, j -> Double.isNaN(row[j]) ? j : row[j]));
            double[] row = new double[results.rowLength()];
            curve.encode(block.nodes(), results, block.at()).read(block.at()[2], 0, row.length, row);
            assertThat(Arrays.copyOfRange(row, last * results.width(), row.length))
                    .containsExactly(curve.interpolate(block.nodes(), results.vectors(last), block.at())[2]);
        });
    }

    @Test
    void itReproducesPolynomialsUpToItsDegree() {
        blocks().forEach(block -> {
            double[] nodes = block.knownNodes(0);
            double[] at = Arrays.stream(block.at())
                    .filter(z -> z >= nodes[0] && z <= nodes[nodes.length - 1])
                    .toArray();
            assertThat(flat(curve.interpolate(nodes, powers(nodes), at)))
                    .containsExactly(flat(powers(at)), within(1e-9));
        });
    }

    private double[][] powers(double[] points) {
        return Arrays.stream(points)
                .mapToObj(z -> new double[] {2.5, Math.pow(z + 0.3, exactDegree)})
                .toArray(double[][]::new);
    }

    @Test
    void itPassesThroughItsNodesUnlessItSmooths() {
        assertThat(blocks().allMatch(block -> {
                    double[] read = flat(curve.interpolate(
                            block.knownNodes(0), block.results().vectors(0, block.used(0)), block.knownNodes(0)));
                    double[] values = flat(block.results().vectors(0, block.used(0)));
                    return IntStream.range(0, read.length).allMatch(i -> Math.abs(read[i] - values[i]) < 1e-11);
                }))
                .isEqualTo(throughNodes);
    }

    @Test
    void itLeavesItsArgumentsAloneAndCopesWithNoReplyOrOne() {
        double[] nodes = PointFamily.EQUIDISTANT.of(9);
        double[] at = {-1.5, 0.1};
        Sheet results = new Sheet(
                IntStream.range(0, 9).mapToObj(n -> new double[] {n, n}).toArray(double[][]::new), 2, 1);
        Sheet decoded =
                curve.decode(nodes, results, new BitSet[] {new BitSet(), BitSet.valueOf(new long[] {1 << 7})}, at);
        assertThat(decoded.column(1)).containsOnly(new double[] {curve.threshold() == 1 ? 7 : 0}, within(1e-14));
        assertThat(nodes).containsExactly(PointFamily.EQUIDISTANT.of(9));
        assertThat(at).containsExactly(-1.5, 0.1);
        assertThat(results.column(1)).containsExactly(0, 1, 2, 3, 4, 5, 6, 7, 8);
    }
}
