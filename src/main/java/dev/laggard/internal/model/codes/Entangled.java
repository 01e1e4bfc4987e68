package dev.laggard.internal.model.codes;

import static java.util.Objects.requireNonNull;

import dev.laggard.coding.Assignment;
import dev.laggard.coding.Batch;
import dev.laggard.coding.Code;
import dev.laggard.coding.CodeProvider;
import dev.laggard.coding.Exactness;
import dev.laggard.coding.JobSize;
import dev.laggard.coding.Matrices;
import dev.laggard.coding.Task;
import dev.laggard.settings.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.jspecify.annotations.Nullable;

/**
 * The entangled polynomial code of Yu, Maddah-Ali and Avestimehr: the polynomial code at p = 1, and MatDot at m = n = 1. The
 * server at x multiplies the sum of A(i, l) x^(i p + l) by the sum of B(l, j) x^(j p m + p - 1 - l). That is a polynomial of m p n
 * + p - 1 terms, in which the product's block (i, j) is the coefficient of x^(j p m + i p + p - 1).
 */
public final class Entangled implements CodeProvider {
    /** Past this many steps, a round's least squares take a core more than about ten seconds. */
    private static final double MOST_WORK = 1e10;

    @Override
    public String name() {
        return "entangled";
    }

    @Override
    public String usage() {
        return "beta = chebyshev2";
    }

    @Override
    public String description() {
        return "For matrices: a polynomial code, exact but for rounding from m p n + p - 1 replies";
    }

    @Override
    public Code create(Settings settings) {
        return new AtPoints(settings.points("beta", "chebyshev2"));
    }

    private record AtPoints(double[] beta) implements Code {
        @Override
        public void check(JobSize size) {
            int terms = terms(
                    size.matrices()
                            .orElseThrow(
                                    () -> new IllegalArgumentException(
                                            "it multiplies matrices. Give matrices { rows, inner, columns, split } in place of function and inputs.")));
            long mostServers = (long) (MOST_WORK / terms / terms);
            if (Math.max(size.servers(), terms) > mostServers) {
                throw new IllegalArgumentException(
                        "decoding takes N (m p n + p - 1)^2 steps, which is past the limit of 10^10. "
                                + (terms > mostServers
                                        ? "Split into fewer blocks: m p n + p - 1 can be 2,154."
                                        : "Lower servers to " + mostServers + "."));
            }
            if (size.servers() < terms) {
                throw new IllegalArgumentException("it needs m p n + p - 1 = " + terms + " replies. Raise servers to "
                        + terms + ", or split into fewer blocks.");
            }
        }

        @Override
        public double bytes(JobSize size) {
            return 8.0
                    * size.servers()
                    * (size.inputLength() + 3.0 * terms(size.matrices().orElseThrow()));
        }

        @Override
        public Optional<Exactness> exactness(JobSize size) {
            return Optional.of(Exactness.from(
                    terms(size.matrices().orElseThrow()),
                    "Wait for more replies, split into fewer blocks, spread beta over [-1, 1], or use khatri-rao"));
        }

        @Override
        public Assignment assign(Batch batch) {
            Matrices job = batch.matrices().orElseThrow();
            int p = job.p();
            List<Task> tasks = new ArrayList<>();
            for (double x : beta) {
                double[] left = powers(x, job.m() * p, block -> block);
                double[] right = powers(x, job.n() * p, block -> block / p * p * job.m() + p - 1 - block % p);
                tasks.add(Task.of(tasks.size(), job.blend(batch.inputs(), left, right)));
            }
            return Assignment.of(tasks, replies -> decode(job, replies))
                    .enough(replied -> replied.cardinality() >= terms(job));
        }

        private double[] @Nullable [] decode(Matrices job, double[] @Nullable [] replies) {
            int[] replied = IntStream.range(0, replies.length)
                    .filter(server -> replies[server] != null)
                    .toArray();
            double[] @Nullable [] blocks = new double[job.m() * job.n()][];
            if (replied.length < terms(job)) {
                return blocks;
            }
            DMatrixRMaj coefficients = leastSquares(
                    stacked(replied, server -> powers(beta[server], terms(job), term -> term)),
                    stacked(replied, server -> requireNonNull(replies[server])));
            for (int block = 0; block < blocks.length; block++) {
                int power = (block % job.n() * job.m() + block / job.n() + 1) * job.p() - 1;
                blocks[block] = CommonOps_DDRM.extractRow(coefficients, power, null).data;
            }
            return blocks;
        }
    }

    private static int terms(Matrices job) {
        return job.m() * job.p() * job.n() + job.p() - 1;
    }

    private static double[] powers(double x, int count, IntUnaryOperator exponent) {
        return IntStream.range(0, count)
                .mapToDouble(i -> StrictMath.pow(x, exponent.applyAsInt(i)))
                .toArray();
    }

    private static DMatrixRMaj stacked(int[] servers, IntFunction<double[]> row) {
        return new DMatrixRMaj(Arrays.stream(servers).mapToObj(row).toArray(double[][]::new));
    }

    /**
     * Each equation is first scaled to a largest entry of 1, or else the rounding in the replies from points beyond [-1, 1] would
     * drown the others. A system that rounding has made singular has no solution, which is scored as an infinite error.
     */
    private static DMatrixRMaj leastSquares(DMatrixRMaj system, DMatrixRMaj replies) {
        double[] scales = IntStream.range(0, system.numRows)
                .mapToDouble(row -> Math.max(1, Math.abs(system.get(row, system.numCols - 1))))
                .toArray();
        CommonOps_DDRM.divideRows(scales, system);
        CommonOps_DDRM.divideRows(scales, replies);
        LinearSolverDense<DMatrixRMaj> qr = LinearSolverFactory_DDRM.qr(system.numRows, system.numCols);
        DMatrixRMaj solution = new DMatrixRMaj(system.numCols, replies.numCols);
        if (qr.setA(system)) {
            qr.solve(replies, solution);
        } else {
            solution.fill(Double.NaN);
        }
        return solution;
    }
}
