package dev.laggard.internal.model.workload.network;

import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.base.random.KeyedRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Tries whether a model's first axis is a batch: whether a row's output depends on that row alone. Among other
 * neighbours a row must keep every bit of its output. In another place, or with fewer rows, a kernel may round
 * differently, so there it must keep all but the last digits.
 */
final class BatchProbe {
    /** What the probe found. */
    sealed interface Diagnosis {}

    /**
     * The first axis is a batch.
     *
     * @param blocks the product of the output's sizes before its own batch axis, which need not be its first
     * @param exact whether no bit depended on a row's place
     */
    record TrueBatch(int blocks, boolean exact) implements Diagnosis {}

    /** The axis is declared free, and the model fails on a second row. */
    record OneRowOnly() implements Diagnosis {}

    /** The same tensor gave two outputs, so nothing can be shown. */
    record Noisy() implements Diagnosis {}

    /**
     * A row has no output of its own.
     *
     * @param ordered whether it also depends on the rows' order, and not only on which there are
     */
    record Mixed(boolean ordered) implements Diagnosis {}

    private static final int ROWS_OF_A_FREE_AXIS = 5;

    /** One row of a tensor's output. */
    private record ProbedRow(double[] outputs, int rows, int index) {
        double[] numbers(int blocks) {
            return Feed.row(outputs, rows, index, blocks);
        }
    }

    /** What differs between two runs of the same row. */
    private enum Change {
        NEIGHBOURS,
        PLACE,
        NUMBER_OF_ROWS
    }

    /** Two outputs for the same input, and the size of the largest number in their tensor. */
    private record Contrast(ProbedRow one, ProbedRow other, Change change, double largest) {
        boolean agrees(int blocks, double tolerance) {
            double[] these = one.numbers(blocks);
            double[] those = other.numbers(blocks);
            double slack = change == Change.NEIGHBOURS ? 0 : tolerance * largest;
            return these.length == those.length
                    && IntStream.range(0, these.length)
                            .allMatch(i ->
                                    Double.compare(these[i], those[i]) == 0 || Math.abs(these[i] - those[i]) <= slack);
        }
    }

    private final Session session;
    private final long[] row;
    private final int length;
    private final boolean free;
    private final int rows;
    private final KeyedRandom random = new KeyedRandom(3);
    private final List<Contrast> pairs = new ArrayList<>();
    private boolean repeats = true;

    /**
     * @param row the shape of a tensor of one row, of this length
     * @param fixedRows the size of the first axis, which is 2 or more, or -1 if it is free
     */
    BatchProbe(Session session, long[] row, int length, int fixedRows) {
        this.session = session;
        this.row = row;
        this.length = length;
        this.free = fixedRows < 0;
        this.rows = free ? Math.max(2, Math.min(ROWS_OF_A_FREE_AXIS, Feed.MOST_FLOATS / length)) : fixedRows;
    }

    /** Throws a {@link Failure} if the model cannot take such rows at all. */
    Diagnosis find() {
        int fewest = free ? 1 : rows;
        int outputs = run(new double[0], fewest).length;
        // Pixels, signed numbers and large ones, so that no threshold or dead unit hides a dependence from all three.
        // Large ones magnify rounding too, so they are not moved.
        tryWith(random::nextDouble, true);
        tryWith(random::nextGaussian, true);
        tryWith(() -> 100 * random.nextGaussian(), false);
        if (!repeats) {
            return new Noisy();
        }
        if (pairs.isEmpty()) {
            return free ? new OneRowOnly() : new Mixed(true);
        }
        int each = outputs / fewest;
        if (pairs.stream().anyMatch(pair -> pair.one.outputs.length != (long) each * rows)) {
            return new Mixed(true);
        }
        OptionalInt blocks = blocksThatFit(each, pairs);
        if (blocks.isPresent()) {
            return new TrueBatch(blocks.getAsInt(), pairs.stream().allMatch(pair -> pair.agrees(blocks.getAsInt(), 0)));
        }
        List<Contrast> moved =
                pairs.stream().filter(pair -> pair.change == Change.PLACE).toList();
        return new Mixed(blocksThatFit(each, moved).isEmpty());
    }

    /** Looks for the output's batch axis, as the first way to cut it into rows under which the pairs agree. */
    private OptionalInt blocksThatFit(int outputLength, List<Contrast> these) {
        return IntStream.rangeClosed(1, outputLength)
                .filter(blocks -> outputLength % blocks == 0
                        && these.stream().allMatch(pair -> pair.agrees(blocks, session.rounding())))
                .findFirst();
    }

    /** Moving the rows shows that all places are alike, so three of them can stand for all among other neighbours. */
    private void tryWith(DoubleSupplier values, boolean move) {
        try {
            double[] inputs = drawn(values);
            double[] outputs = run(inputs, rows);
            repeats = repeats && Arrays.equals(outputs, run(inputs, rows));
            amongOthers(inputs, outputs, 0, drawn(values));
            amongOthers(inputs, outputs, rows - 1, drawn(values));
            amongOthers(inputs, outputs, rows / 2, new double[inputs.length]);
            if (move) {
                moved(inputs, outputs);
            }
        } catch (Failure notItsKindOfInput) {
            // The other kinds decide.
        }
    }

    private void amongOthers(double[] inputs, double[] outputs, int kept, double[] others) {
        System.arraycopy(inputs, kept * length, others, kept * length, length);
        pairs.add(new Contrast(
                new ProbedRow(run(others, rows), rows, kept),
                new ProbedRow(outputs, rows, kept),
                Change.NEIGHBOURS,
                0));
    }

    private void moved(double[] inputs, double[] outputs) {
        double largest = Arrays.stream(outputs)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
        double[] turned = new double[inputs.length];
        Arrays.setAll(turned, i -> inputs[(i + length) % inputs.length]);
        double[] after = run(turned, rows);
        for (int index = 0; index < rows; index++) {
            pairs.add(new Contrast(
                    new ProbedRow(after, rows, index),
                    new ProbedRow(outputs, rows, (index + 1) % rows),
                    Change.PLACE,
                    largest));
        }
        if (free) {
            ProbedRow alone = new ProbedRow(run(Arrays.copyOf(inputs, length), 1), 1, 0);
            pairs.add(new Contrast(new ProbedRow(outputs, rows, 0), alone, Change.NUMBER_OF_ROWS, largest));
        }
    }

    private double[] drawn(DoubleSupplier values) {
        return DoubleStream.generate(values).limit((long) rows * length).toArray();
    }

    private double[] run(double[] inputs, int count) {
        return session.run(inputs, 0, inputs.length, InputShape.withFirst(row, count));
    }
}
