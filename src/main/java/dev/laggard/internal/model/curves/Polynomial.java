package dev.laggard.internal.model.curves;

import dev.laggard.internal.model.tasks.Sheet;
import dev.laggard.internal.model.tasks.WaitFor;
import java.util.Arrays;
import java.util.BitSet;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * The polynomial through every node, or the least-squares one of a given degree, which is solved by QR in the Chebyshev
 * basis. Lagrange coded computing (Yu et al., 2019) encodes with the first and decodes with the second.
 *
 * @param coefficients the degree plus 1, or 0 for as many as there are nodes
 */
public record Polynomial(int coefficients) implements BlockInterpolant {
    public static final Polynomial THROUGH_ALL = new Polynomial(0);

    /** The stretch that is taken for [-1, 1], away from which the Chebyshev basis is ill-conditioned. */
    public record Domain(double middle, double radius) {
        /** It is [-1, 1] itself where the nodes fill half of that, as those of every {@link PointFamily} do. */
        public static Domain of(double[] nodes) {
            double low = nodes[0];
            double high = nodes[nodes.length - 1];
            return low == high || (low >= -1 && high <= 1 && high - low >= 1)
                    ? new Domain(0, 1)
                    : new Domain(low / 2 + high / 2, high / 2 - low / 2);
        }

        public double[] scale(double... points) {
            return Arrays.stream(points).map(point -> (point - middle) / radius).toArray();
        }
    }

    @Override
    public BlockCurve encode(double[] nodes, Sheet inputs, double[] points) {
        if (coefficients == 0 || coefficients == nodes.length) {
            return Barycentric.polynomial(nodes, inputs);
        }
        Domain domain = Domain.of(nodes);
        double[][] fitted = fit(domain.scale(nodes), rows(inputs.rows(), 0, inputs.rowLength()))
                .get2DData();
        return (at, from, to, into) -> {
            Arrays.fill(into, from, to, 0);
            WeightedSums.add(basis(domain.scale(at)).data, fitted, from, to, into);
        };
    }

    @Override
    public Sheet decode(double[] nodes, Sheet results, BitSet[] known, double[] at) {
        int width = results.width();
        Domain domain = Domain.of(nodes);
        Sheet estimates = Sheet.zeros(at.length, results.slots(), width);
        for (int slot = 0; slot < results.slots(); slot++) {
            int[] used = known[slot].stream().toArray();
            if (used.length < threshold()) {
                continue;
            }
            double[] x = Arrays.stream(used).mapToDouble(node -> nodes[node]).toArray();
            if (coefficients == 0) {
                estimates.put(slot, interpolate(x, results.vectors(slot, used), at));
            } else {
                double[][] replies = Arrays.stream(used)
                        .mapToObj(node -> results.rows()[node])
                        .toArray(double[][]::new);
                DMatrixRMaj read = new DMatrixRMaj(at.length, width);
                CommonOps_DDRM.mult(basis(domain.scale(at)), fit(domain.scale(x), rows(replies, slot, width)), read);
                estimates.put(slot, read.get2DData());
            }
        }
        return estimates;
    }

    @Override
    public int threshold() {
        return Math.max(1, coefficients);
    }

    @Override
    public WaitFor enough() {
        return coefficients == 0 ? WaitFor.Standing.ALL : new WaitFor.Count(coefficients);
    }

    /** A polynomial is exact from enough replies, so it is harmed by their number. */
    @Override
    public boolean isHarmedByRuns() {
        return false;
    }

    @Override
    public double workspace(int nodes, int slots, int width) {
        return coefficients > nodes ? 0 : 8.0 * nodes * (3.0 * Math.max(2, coefficients) + 2.0 * width);
    }

    /** The least-squares coefficients of each column of the values. */
    private DMatrixRMaj fit(double[] x, DMatrixRMaj values) {
        DMatrixRMaj fitted = new DMatrixRMaj(coefficients, values.numCols);
        LinearSolverDense<DMatrixRMaj> qr = LinearSolverFactory_DDRM.qr(x.length, coefficients);
        if (qr.setA(basis(x))) {
            qr.solve(values, fitted);
        } else {
            fitted.fill(Double.NaN);
        }
        return fitted;
    }

    /** One of the vectors that lie end to end in each row. */
    private static DMatrixRMaj rows(double[][] rows, int vector, int width) {
        DMatrixRMaj matrix = new DMatrixRMaj(rows.length, width);
        for (int i = 0; i < rows.length; i++) {
            Sheet.copy(rows[i], vector, matrix.data, i, width);
        }
        return matrix;
    }

    private DMatrixRMaj basis(double[] points) {
        DMatrixRMaj basis = new DMatrixRMaj(points.length, coefficients);
        for (int i = 0; i < points.length; i++) {
            double before = points[i];
            double current = 1;
            for (int degree = 0; degree < coefficients; degree++) {
                basis.unsafe_set(i, degree, current);
                double next = 2 * points[i] * current - before;
                before = current;
                current = next;
            }
        }
        return basis;
    }
}
