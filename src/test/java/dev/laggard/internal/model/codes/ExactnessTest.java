package dev.laggard.internal.model.codes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.laggard.Laggard;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/** What each code promises, for any sizes and any stragglers. */
@PropertyDefaults(tries = 60)
class ExactnessTest {
    private static String gradients(int servers, String settings) {
        return "servers = " + servers + ", sum-of = K, schemes = [{ type = gradient-code, " + settings + " }]\n";
    }

    @Property(seed = "1")
    void aFractionalCodeIsExactJustWhenEveryGroupReplies(
            @ForAll @IntRange(min = 1, max = 5) int groups,
            @ForAll @IntRange(min = 1, max = 5) int load,
            @ForAll @IntRange(max = 9) int extra,
            @ForAll @IntRange(max = 9999) int seed) {
        int n = groups * load;
        Played round = new Played(
                gradients(n, "assignment = fractional, load = " + load) + Played.unitVectors(n + extra), seed);
        BitSet answered = round.some(1 + seed % n, seed);
        long lostInputs = IntStream.range(0, groups)
                .filter(group -> answered.get(group * load, (group + 1) * load).isEmpty())
                .map(group -> (group + 1) * (n + extra) / groups - group * (n + extra) / groups)
                .sum();
        assertThat(round.isEnough(answered)).isEqualTo(lostInputs == 0);
        assertThat(round.error(answered)).isCloseTo((double) lostInputs, within(1e-25));
        assertThat(round.decode(answered).missing()[0].cardinality()).isEqualTo(lostInputs);
    }

    @Property(seed = "2")
    void aCyclicCodeIsExactWithoutAnyLoadLessOne(
            @ForAll @IntRange(min = 1, max = 24) int n,
            @ForAll @IntRange(max = 9) int extra,
            @ForAll @IntRange(max = 9999) int seed) {
        int load = 1 + seed % n;
        Played round = new Played(gradients(n, "assignment = cyclic, load = " + load) + "batch = " + (n + extra), seed);
        for (int replies = n - load; replies <= n; replies++) {
            BitSet answered = round.some(replies, seed + replies);
            assertThat(round.isEnough(answered)).isEqualTo(replies > n - load);
            assertThat(round.error(answered) < 1e-12).as("%d replies", replies).isEqualTo(replies > n - load);
        }
    }

    /** With f(x) = x on the unit vectors, a reply shows which inputs went into it. */
    @Property(seed = "7")
    void aGradientCodeLacksJustTheInputsThatAreInNoReply(
            @ForAll @IntRange(min = 2, max = 12) int n,
            @ForAll boolean cyclic,
            @ForAll @IntRange(max = 9999) int seed) {
        String settings = cyclic ? "assignment = cyclic" : "assignment = random, decoder = fixed";
        Played round = new Played(gradients(n, settings + ", load = 2") + Played.unitVectors(n + seed % 5), seed);
        BitSet answered = round.some(seed % (n + 1), seed);

        assertThat(round.decode(answered).missing()[0].stream())
                .containsExactlyElementsOf(IntStream.range(0, n + seed % 5)
                        .filter(input -> answered.stream().allMatch(task -> round.replies()[task][input] == 0))
                        .boxed()
                        .toList());
    }

    /** In trial 19 one server's weights are a million times another's. */
    @Example
    void aCyclicCodeIsExactThoughItsWeightsDifferVastly() {
        String scenario = gradients(100, "assignment = cyclic, load = 4")
                + "batch = N, trials = 20, latency { type = fixed-count, count = 3 }";

        assertThat(Laggard.run(Laggard.parse(scenario)).summaries().get(0).mseMean())
                .isLessThan(1e-15);
    }

    @Example
    void aPolynomialCodeIsExactThoughItsPointsDifferVastly() {
        Played round = new Played(
                "servers = 14, matrices { rows = 3, inner = 2, columns = 3, split = [3, 1, 3] }, schemes = [{ type = entangled, beta = \"2^(i - 7)\" }]",
                0);

        assertThat(round.error(round.some(14, 0))).isLessThan(1e-18);
    }

    /** Sparse rows are often empty or alike, so the system is often singular. */
    @Property(seed = "3", tries = 150)
    void theDecodersOfARandomCodeAreThePseudoInverseAndTheScaledMean(
            @ForAll @IntRange(min = 1, max = 30) int n,
            @ForAll @IntRange(min = 1, max = 30) int wanted,
            @ForAll @IntRange(max = 9999) int seed) {
        int load = Math.min(n, wanted);
        String settings = "assignment = random, load = " + load;
        Played round = new Played(gradients(n, settings) + Played.unitVectors(n), seed);
        BitSet answered = round.some(n - seed % n, seed);
        RealMatrix b = MatrixUtils.createRealMatrix(
                answered.stream().mapToObj(task -> round.replies()[task]).toArray(double[][]::new));
        assertThat(round.decode(answered).estimates().rows()[0])
                .containsExactly(
                        b.preMultiply(new SingularValueDecomposition(b)
                                .getSolver()
                                .getInverse()
                                .preMultiply(filled(n, 1))),
                        within(1e-9));
        Played fixed = new Played(gradients(n, settings + ", decoder = fixed") + Played.unitVectors(n), seed);
        assertThat(fixed.decode(answered).estimates().rows()[0])
                .containsExactly(
                        b.preMultiply(filled(b.getRowDimension(), (double) n / load / b.getRowDimension())),
                        within(1e-12));
    }

    @Property(seed = "4", tries = 150)
    void ltKnowsExactlyWhatPlainPeelingDoes(
            @ForAll @IntRange(min = 1, max = 30) int k, @ForAll @IntRange(max = 9999) int seed) {
        int tolerate = seed % 3 % k;
        Played round = new Played(
                "servers = 3, schemes = [{ type = lt, tasks = K, tolerate = " + tolerate + " }]\n"
                        + Played.unitVectors(k),
                seed);
        BitSet answered = round.some(seed % (3 * k + 1), seed);
        BitSet unknown = new BitSet();
        unknown.set(0, k);
        for (int pass = 0; pass < k; pass++) {
            answered.stream()
                    .mapToObj(task -> unknown.stream()
                            .filter(input -> round.replies()[task][input] == 1)
                            .toArray())
                    .filter(left -> left.length == 1)
                    .forEach(left -> unknown.clear(left[0]));
        }
        assertThat(round.decode(answered).missing()[0]).isEqualTo(unknown);
        assertThat(round.isEnough(answered)).isEqualTo(unknown.cardinality() <= tolerate);
        assertThat(round.error(answered)).isEqualTo((double) unknown.cardinality() / k);
    }

    /** The chances are those of benchmarks/codes.py: soliton(6, 0.3, 0.2). */
    @Example
    void ltsDegreesFollowTheRobustSolitonAndItsMembersAreUniform() {
        double[][] sets = new Played(
                        "servers = 1, schemes = [{ type = lt, tasks = 40000, c = 0.3, delta = 0.2 }]\n"
                                + Played.unitVectors(6),
                        0)
                .replies();
        double[] shares = new double[6];
        double[] members = new double[6];
        for (double[] set : sets) {
            double degree = Arrays.stream(set).sum();
            shares[(int) degree - 1] += 1.0 / sets.length;
            Arrays.setAll(members, k -> members[k] + set[k] / degree / sets.length);
        }
        assertThat(shares)
                .containsExactly(new double[] {0.2363, 0.6287, 0.0675, 0.0338, 0.0203, 0.0135}, within(0.008));
        assertThat(members).containsOnly(new double[] {1 / 6.0}, within(0.006));
    }

    @Property(seed = "5")
    void aMatrixCodeIsExactFromItsThresholdAndHasNothingBelowIt(
            @ForAll boolean entangled,
            @ForAll @IntRange(min = 1, max = 3) int m,
            @ForAll @IntRange(min = 1, max = 3) int cuts,
            @ForAll @IntRange(min = 1, max = 2) int n,
            @ForAll @IntRange(max = 9999) int seed) {
        int p = entangled ? cuts : 1;
        int threshold = m * p * n + p - 1;
        Played round = new Played(
                "servers = %d, matrices { rows = %d, inner = %d, columns = %d, split = [%d, %d, %d] }, schemes = [%s]"
                        .formatted(threshold + 3, 2 * m, 3 * p, 4 * n, m, p, n, entangled ? "entangled" : "khatri-rao"),
                seed);
        for (int replies = threshold - 1; replies <= threshold + 3; replies++) {
            BitSet answered = round.some(replies, seed + replies);
            assertThat(round.isEnough(answered)).isEqualTo(replies >= threshold);
            assertThat(round.decode(answered).missing()[0].cardinality())
                    .isEqualTo(replies < threshold ? m * p * n : 0);
            assertThat(round.error(answered) < 1e-12).isEqualTo(replies >= threshold);
        }
    }

    @Property(seed = "6", tries = 20)
    void theInputsAndOutputsOfMatricesAreTheBlocksOfTheSameTwo(
            @ForAll @IntRange(min = 1, max = 3) int m,
            @ForAll @IntRange(min = 1, max = 3) int p,
            @ForAll @IntRange(min = 1, max = 3) int n) {
        String job =
                "servers = 2, schemes = [uncoded], matrices { rows = 6, inner = 12, columns = 18, split = [%d, %d, %d] }";
        double[] both = new Played(job.formatted(1, 1, 1), 0).inputs()[0];
        RealMatrix a = matrix(both, 0, 6, 12);
        RealMatrix b = matrix(both, 72, 12, 18);
        Played round = new Played(job.formatted(m, p, n), 0);
        for (int i = 0; i < m; i++) {
            for (int j = 0; j < n; j++) {
                assertThat(round.truth()[i * n + j])
                        .containsExactly(block(a.multiply(b), i, m, j, n).toArray(), within(1e-12));
                for (int l = 0; l < p; l++) {
                    assertThat(round.inputs()[(i * n + j) * p + l])
                            .containsExactly(DoubleStream.concat(block(a, i, m, l, p), block(b, l, p, j, n))
                                    .toArray());
                }
            }
        }
    }

    private static DoubleStream block(RealMatrix whole, int row, int down, int column, int across) {
        int height = whole.getRowDimension() / down;
        int width = whole.getColumnDimension() / across;
        return IntStream.range(0, height * width)
                .mapToDouble(at -> whole.getEntry(row * height + at / width, column * width + at % width));
    }

    private static RealMatrix matrix(double[] entries, int from, int rows, int columns) {
        return MatrixUtils.createRealMatrix(IntStream.range(0, rows)
                .mapToObj(row -> Arrays.copyOfRange(entries, from + row * columns, from + (row + 1) * columns))
                .toArray(double[][]::new));
    }

    private static double[] filled(int length, double value) {
        return DoubleStream.generate(() -> value).limit(length).toArray();
    }
}
