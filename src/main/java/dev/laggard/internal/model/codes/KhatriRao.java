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
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.jspecify.annotations.Nullable;

/**
 * The random Khatri-Rao product code of Subramaniam, Heidarzadeh and Narayanan. A server multiplies the sum of u_i A_i by the sum
 * of v_j B_j, for standard normal u and v of its own. Its reply weighs the product's block (i, j) by u_i v_j, so any m n replies
 * give them all, from a system that is far better conditioned than a polynomial's.
 */
public final class KhatriRao implements CodeProvider, Code {
    /** Past this many steps, a round's least squares take a core more than about ten seconds. */
    private static final double MOST_WORK = 1e10;

    @Override
    public String name() {
        return "khatri-rao";
    }

    @Override
    public String description() {
        return "For matrices with p = 1: random blends of the blocks, exact from m n replies";
    }

    @Override
    public Code create(Settings settings) {
        return this;
    }

    @Override
    public void check(JobSize size) {
        Matrices job = size.matrices()
                .orElseThrow(
                        () -> new IllegalArgumentException(
                                "it multiplies matrices. Give matrices { rows, inner, columns, split } in place of function and inputs."));
        if (job.p() != 1) {
            throw new IllegalArgumentException("it cannot cut the inner side. Set matrices.split = [" + job.m()
                    + ", 1, " + job.n() + "], or use entangled.");
        }
        int blocks = size.batch();
        long mostServers = (long) (MOST_WORK / blocks / blocks);
        if (Math.max(size.servers(), blocks) > mostServers) {
            throw new IllegalArgumentException("decoding takes N (m n)^2 steps, which is past the limit of 10^10. "
                    + (blocks > mostServers
                            ? "Split into fewer blocks: m n can be 2,154."
                            : "Lower servers to " + mostServers + "."));
        }
        if (size.servers() < blocks) {
            throw new IllegalArgumentException("it needs m n = " + blocks + " replies. Raise servers to " + blocks
                    + ", or split into fewer blocks.");
        }
    }

    @Override
    public double bytes(JobSize size) {
        return 8.0 * size.servers() * (size.inputLength() + 4.0 * size.batch());
    }

    @Override
    public Optional<Exactness> exactness(JobSize size) {
        return Optional.of(Exactness.from(size.batch(), "Wait for a few more replies"));
    }

    @Override
    public Assignment assign(Batch batch) {
        Matrices job = batch.matrices().orElseThrow();
        List<Task> tasks = new ArrayList<>();
        double[][] products = new double[batch.servers()][batch.batch()];
        for (double[] product : products) {
            double[] u = DoubleStream.generate(batch.random()::nextGaussian)
                    .limit(job.m())
                    .toArray();
            double[] v = DoubleStream.generate(batch.random()::nextGaussian)
                    .limit(job.n())
                    .toArray();
            Arrays.setAll(product, block -> u[block / v.length] * v[block % v.length]);
            tasks.add(Task.of(tasks.size(), job.blend(batch.inputs(), u, v)));
        }
        return Assignment.of(tasks, replies -> decode(products, replies))
                .enough(replied -> replied.cardinality() >= batch.batch());
    }

    private static double[] @Nullable [] decode(double[][] products, double[] @Nullable [] replies) {
        int[] replied = IntStream.range(0, replies.length)
                .filter(server -> replies[server] != null)
                .toArray();
        double[] @Nullable [] blocks = new double[products[0].length][];
        if (replied.length < blocks.length) {
            return blocks;
        }
        DMatrixRMaj known = stacked(replied, server -> requireNonNull(replies[server]));
        DMatrixRMaj solution = new DMatrixRMaj(blocks.length, known.numCols);
        LinearSolverDense<DMatrixRMaj> qr = LinearSolverFactory_DDRM.qr(replied.length, blocks.length);
        if (qr.setA(stacked(replied, server -> products[server]))) {
            qr.solve(known, solution);
            Arrays.setAll(blocks, block -> CommonOps_DDRM.extractRow(solution, block, null).data);
        }
        return blocks;
    }

    private static DMatrixRMaj stacked(int[] servers, IntFunction<double[]> row) {
        return new DMatrixRMaj(Arrays.stream(servers).mapToObj(row).toArray(double[][]::new));
    }
}
