package dev.laggard.internal.model.workload;

import dev.laggard.coding.Matrices;
import dev.laggard.workload.TaskFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The function of a {@code matrices} job: the block of A with which an input begins, times the block of B that follows. */
public record BlockProduct(Matrices sizes) implements TaskFunction {
    private static final int SHORTEST_ROWS = 32;

    @Override
    public int outputLength(int inputLength) {
        return sizes.rows() / sizes.m() * (sizes.columns() / sizes.n());
    }

    @Override
    public void apply(double[] inputs, int inputLength, int count, double[] outputs) {
        int inner = sizes.inner() / sizes.p();
        DMatrixRMaj left = new DMatrixRMaj(sizes.rows() / sizes.m(), inner);
        DMatrixRMaj right = new DMatrixRMaj(inner, sizes.columns() / sizes.n());
        DMatrixRMaj product = new DMatrixRMaj(left.numRows, right.numCols);
        for (int i = 0; i < count; i++) {
            System.arraycopy(inputs, i * inputLength, left.data, 0, left.data.length);
            System.arraycopy(inputs, i * inputLength + left.data.length, right.data, 0, right.data.length);
            multiply(left, right, product);
            System.arraycopy(product.data, 0, outputs, i * product.data.length, product.data.length);
        }
    }

    /** Adds up whole rows, which the JIT vectorises. EJML's own product makes the same sums, and takes 2.5 times as long. */
    private static void multiply(DMatrixRMaj left, DMatrixRMaj right, DMatrixRMaj product) {
        if (Math.min(product.numRows, product.numCols) < SHORTEST_ROWS) {
            CommonOps_DDRM.mult(left, right, product);
            return;
        }
        DMatrixRMaj[] rows = CommonOps_DDRM.rowsToVector(right, null);
        DMatrixRMaj sum = new DMatrixRMaj(product.numCols, 1);
        for (int row = 0; row < product.numRows; row++) {
            CommonOps_DDRM.scale(left.get(row, 0), rows[0], sum);
            for (int k = 1; k < rows.length; k++) {
                CommonOps_DDRM.addEquals(sum, left.get(row, k), rows[k]);
            }
            System.arraycopy(sum.data, 0, product.data, row * product.numCols, product.numCols);
        }
    }

    /** The usual floor, times an output's expected squared length. */
    @Override
    public double errorFloor() {
        return TaskFunction.super.errorFloor() * outputLength(0) * sizes.inner();
    }
}
