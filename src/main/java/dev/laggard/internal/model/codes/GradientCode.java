package dev.laggard.internal.model.codes;

import static java.util.Objects.requireNonNull;

import dev.laggard.coding.Assignment;
import dev.laggard.coding.Batch;
import dev.laggard.coding.Code;
import dev.laggard.coding.CodeProvider;
import dev.laggard.coding.Exactness;
import dev.laggard.coding.JobSize;
import dev.laggard.coding.Task;
import dev.laggard.settings.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.qr.QRColPivDecompositionHouseholderColumn_DDRM;
import org.ejml.dense.row.linsol.qr.LinearSolverQrpHouseCol_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * Gradient coding (Tandon, Lei, Dimakis and Karampatziakis), and its approximate form (Charles, Papailiopoulos and Ellenberg).
 * The inputs are cut into N parts, and server n sends the sum of the parts' sums, weighted by row n of a matrix B. The decoder
 * combines the replies with weights a that bring a B near to a row of ones.
 */
public final class GradientCode implements CodeProvider {
    /** Past these, one round takes a core more than about ten seconds. */
    private static final int MOST_SOLVED = 2_000;

    private static final int MOST_TERMS = 100_000_000;
    private static final double MOST_CYCLIC_WORK = 1e10;

    private enum Parts {
        FRACTIONAL,
        CYCLIC,
        RANDOM
    }

    private enum Weighing {
        OPTIMAL,
        FIXED
    }

    /** A row of B, without its zeros. */
    private record Mix(int[] parts, double[] weights) {
        static Mix plain(IntStream chosen) {
            int[] parts = chosen.toArray();
            return new Mix(parts, filled(parts.length, 1));
        }
    }

    @Override
    public String name() {
        return "gradient-code";
    }

    @Override
    public String usage() {
        return "assignment, load, decoder = optimal";
    }

    @Override
    public String description() {
        return "One sum, from a weighted sum over load parts on each server: fractional, cyclic or random";
    }

    @Override
    public Code create(Settings settings) {
        Parts parts = settings.choice("assignment", Parts.class);
        int load = settings.integer("load");
        Weighing weighing = settings.choice("decoder", Weighing.OPTIMAL);
        if (load < 1) {
            throw settings.invalid("load", "must be at least 1, and is " + load);
        }
        if (parts == Parts.CYCLIC && weighing == Weighing.FIXED) {
            throw settings.invalid(
                    "decoder", "cannot be fixed with assignment = cyclic, whose weights are random. Use optimal");
        }
        return new Gradients(parts, load, weighing);
    }

    private record Gradients(Parts parts, int load, Weighing weighing) implements Code {
        @Override
        public void check(JobSize size) {
            int n = size.servers();
            require(
                    size.sumOf() == size.batch(),
                    "it recovers one sum of all the inputs. "
                            + (size.matrices().isPresent()
                                    ? "Set matrices.split = [1, " + size.batch() + ", 1]."
                                    : "Set sum-of = K."));
            require(
                    size.batch() >= n,
                    "it needs an input for each server. Raise batch to " + n + ", or lower servers to " + size.batch()
                            + ".");
            require(load <= n, "load is " + load + ", and there are " + n + " parts. Lower it to " + n + ".");
            require(
                    parts != Parts.FRACTIONAL || n % load == 0,
                    "load is " + load + ", and must divide N. The nearest are " + nearestFits(n) + ".");
            require(
                    (long) load * size.batch() <= MOST_TERMS,
                    "load times K is past the limit of 100,000,000. Lower load to " + MOST_TERMS / size.batch() + ".");
            require(
                    !solves() || n <= MOST_SOLVED,
                    "its optimal decoder solves an N by N system in each round, and N is past"
                            + " the limit of 2,000. Lower servers to that, or use assignment = fractional.");
            int mostCyclic = (int) Math.cbrt(MOST_CYCLIC_WORK / n);
            require(
                    parts != Parts.CYCLIC || load <= mostCyclic,
                    "its weights take N load^3 steps in each round, which is past"
                            + " the limit of 10^10. Lower load to " + mostCyclic + ".");
        }

        private String nearestFits(int n) {
            int lower = IntStream.iterate(load, each -> each - 1)
                    .filter(each -> n % each == 0)
                    .findFirst()
                    .orElseThrow();
            int higher = IntStream.rangeClosed(load, n)
                    .filter(each -> n % each == 0)
                    .findFirst()
                    .orElseThrow();
            return "load = " + lower + " or " + higher + ", and servers = " + n / load * load + " or "
                    + (n / load + 1) * load;
        }

        private boolean solves() {
            return weighing == Weighing.OPTIMAL && parts != Parts.FRACTIONAL;
        }

        @Override
        public double bytes(JobSize size) {
            return 24.0 * load * size.batch() + (solves() ? 48.0 * size.servers() * size.servers() : 0);
        }

        @Override
        public Optional<Exactness> exactness(JobSize size) {
            return parts == Parts.CYCLIC
                    ? Optional.of(
                            Exactness.from(size.servers() - load + 1, "Lower load, or use assignment = fractional"))
                    : Optional.empty();
        }

        @Override
        public Assignment assign(Batch batch) {
            int n = batch.servers();
            List<Mix> b = switch (parts) {
                case FRACTIONAL ->
                    rows(n, row -> Mix.plain(IntStream.range(0, load).map(i -> row / load * load + i)));
                case CYCLIC -> cyclic(n, batch.random());
                case RANDOM -> rows(n, row -> random(n, batch.random()));
            };
            List<Task> tasks = rows(n, server -> task(server, b.get(server), batch));
            Assignment assignment = Assignment.of(tasks, replies -> new double[] @Nullable [] {sum(b, replies)})
                    .lacking(replied -> inNoReply(b, replied, batch));
            return switch (parts) {
                case FRACTIONAL ->
                    assignment.enough(replied -> replied.stream()
                                    .map(server -> server / load)
                                    .distinct()
                                    .count()
                            == n / load);
                case CYCLIC -> assignment.enough(replied -> replied.cardinality() > n - load);
                case RANDOM -> assignment;
            };
        }

        /** Each part with probability load / N, by drawing the gaps between them. */
        private Mix random(int n, RandomGenerator random) {
            double rate = -Math.log1p(-(double) load / n);
            IntUnaryOperator next = last -> (int) Math.min(n, last + 1 + Math.floor(random.nextExponential() / rate));
            return Mix.plain(IntStream.iterate(next.applyAsInt(-1), part -> part < n, next));
        }

        /** Every row lies in the null space of a random H of load - 1 rows. So do the ones, and any N - load + 1 rows span it. */
        private List<Mix> cyclic(int n, RandomGenerator random) {
            int s = load - 1;
            DMatrixRMaj h = new DMatrixRMaj(s, n);
            for (int check = 0; check < s; check++) {
                for (int part = 0; part < n - 1; part++) {
                    h.set(check, part, random.nextGaussian());
                    h.add(check, n - 1, -h.get(check, part));
                }
            }
            return rows(n, row -> {
                int[] held =
                        IntStream.range(row, row + load).map(part -> part % n).toArray();
                double[] weights = filled(load, 1);
                if (s > 0) {
                    DMatrixRMaj others = CommonOps_DDRM.extract(
                            h, IntStream.range(0, s).toArray(), s, Arrays.copyOfRange(held, 1, load), s, null);
                    DMatrixRMaj solution = new DMatrixRMaj(s, 1);
                    CommonOps_DDRM.solve(others, CommonOps_DDRM.extractColumn(h, row, null), solution);
                    Arrays.setAll(weights, i -> i == 0 ? 1 : -solution.get(i - 1));
                }
                return new Mix(held, weights);
            });
        }

        private double @Nullable [] sum(List<Mix> b, double[] @Nullable [] replies) {
            int[] replied = IntStream.range(0, b.size())
                    .filter(server -> replies[server] != null)
                    .toArray();
            if (replied.length == 0) {
                return null;
            }
            double[] a = weighing == Weighing.FIXED
                    ? filled(replied.length, (double) b.size() / load / replied.length)
                    : solves() ? leastSquares(b, replied) : meansOfGroups(b.size(), replied);
            double[] sum = new double[requireNonNull(replies[replied[0]]).length];
            for (int i = 0; i < replied.length; i++) {
                double[] reply = requireNonNull(replies[replied[i]]);
                double weight = a[i];
                for (int c = 0; c < sum.length; c++) {
                    sum[c] += weight * reply[c];
                }
            }
            return sum;
        }

        /** What least squares comes to where a group's rows are alike, and share no part with another's. */
        private double[] meansOfGroups(int n, int[] replied) {
            int[] counts = new int[n / load];
            Arrays.stream(replied).forEach(server -> counts[server / load]++);
            return Arrays.stream(replied)
                    .mapToDouble(server -> 1.0 / counts[server / load])
                    .toArray();
        }
    }

    /**
     * An a that brings a B nearest to the ones. The rows that replied are often dependent, so the QR pivots, and drops a row that
     * adds little beside the matrix's largest entry. A cyclic code's weights reach a million, so each row is first scaled to a
     * largest weight of 1: otherwise one such row would have a needed one dropped.
     */
    private static double[] leastSquares(List<Mix> b, int[] replied) {
        int n = b.size();
        DMatrixRMaj transposed = new DMatrixRMaj(n, replied.length);
        double[] scales = new double[replied.length];
        for (int i = 0; i < replied.length; i++) {
            Mix row = b.get(replied[i]);
            scales[i] = Arrays.stream(row.weights()).map(Math::abs).reduce(1, Math::max);
            for (int j = 0; j < row.parts().length; j++) {
                transposed.set(row.parts()[j], i, row.weights()[j] / scales[i]);
            }
        }
        QRColPivDecompositionHouseholderColumn_DDRM qr = new QRColPivDecompositionHouseholderColumn_DDRM(1e-14 * n);
        LinearSolverQrpHouseCol_DDRM solver = new LinearSolverQrpHouseCol_DDRM(qr, true);
        DMatrixRMaj a = new DMatrixRMaj(replied.length, 1);
        if (CommonOps_DDRM.elementMaxAbs(transposed) > 0 && solver.setA(transposed)) {
            solver.solve(DMatrixRMaj.wrap(n, 1, filled(n, 1)), a);
        }
        CommonOps_DDRM.divideRows(scales, a);
        return a.data;
    }

    private static BitSet inNoReply(List<Mix> b, BitSet replied, Batch batch) {
        BitSet inputs = new BitSet();
        inputs.set(0, batch.batch());
        replied.stream()
                .flatMap(server -> Arrays.stream(b.get(server).parts()))
                .forEach(part -> inputs.clear(start(part, batch), start(part + 1, batch)));
        return inputs;
    }

    /** Part j is the inputs from floor(j K / N) up to the next part's. */
    private static int start(int part, Batch batch) {
        return (int) ((long) part * batch.batch() / batch.servers());
    }

    private static Task task(int server, Mix row, Batch batch) {
        List<double[]> inputs = new ArrayList<>();
        DoubleStream.Builder weights = DoubleStream.builder();
        for (int j = 0; j < row.parts().length; j++) {
            for (int k = start(row.parts()[j], batch); k < start(row.parts()[j] + 1, batch); k++) {
                inputs.add(batch.inputs()[k]);
                weights.add(row.weights()[j]);
            }
        }
        return Task.sum(server, inputs.toArray(double[][]::new), weights.build().toArray());
    }

    private static <T> List<T> rows(int n, IntFunction<T> row) {
        return IntStream.range(0, n).mapToObj(row).toList();
    }

    private static double[] filled(int length, double value) {
        double[] values = new double[length];
        Arrays.fill(values, value);
        return values;
    }

    private static void require(boolean fits, String otherwise) {
        if (!fits) {
            throw new IllegalArgumentException(otherwise);
        }
    }
}
