package dev.laggard.internal.model.training;

import static java.util.Objects.requireNonNull;

import dev.laggard.internal.base.random.KeyedRandom;
import dev.laggard.internal.base.random.Keys;
import dev.laggard.internal.base.random.Sampling;
import dev.laggard.internal.model.workload.ExamplePool;
import dev.laggard.workload.Example;
import dev.laggard.workload.ExampleSource;
import dev.laggard.workload.InputSource;
import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * A source's examples as rows: each input, and then its target. Some are kept for the test, and depend on the seed alone. Of a
 * limited stock those are held out, and are never drawn.
 */
public final class TrainingRows implements InputSource {
    private record Division(double[][] test, ExampleSource rest) {}

    private final ExampleSource source;
    private final int tested;
    private final long seed;
    private final int classes;

    /** A sweep's finished points may be kept a while, and their test rows must not crowd out those of the next. */
    private SoftReference<@Nullable Division> kept = new SoftReference<>(null);

    public TrainingRows(ExampleSource source, int tested, long seed) {
        this.source = source;
        this.tested = tested;
        this.seed = seed;
        classes = source.classes();
    }

    /** How many examples a source has, if they are limited. */
    public static OptionalInt stock(InputSource source) {
        return source.largestBatch() == Integer.MAX_VALUE ? source.fixedBatch() : OptionalInt.of(source.largestBatch());
    }

    @Override
    public int dimension() {
        return source.dimension() + Math.max(1, classes);
    }

    @Override
    public double[][] draw(int batch, RandomGenerator random) {
        return rows(division().rest().examples(batch, random).clone());
    }

    int classes() {
        return classes;
    }

    int tested() {
        return tested;
    }

    double[][] test() {
        return division().test();
    }

    /** Made on first use, so that checking a sweep draws nothing. */
    private synchronized Division division() {
        Division division = kept.get();
        if (division == null) {
            RandomGenerator random = new KeyedRandom(Keys.testRows(seed));
            OptionalInt stock = stock(source);
            division = stock.isEmpty()
                    ? new Division(rows(source.examples(tested, random).clone()), source)
                    : divide(stock.getAsInt(), random);
            kept = new SoftReference<>(division);
        }
        return division;
    }

    private Division divide(int size, RandomGenerator random) {
        IntFunction<Example> example =
                source instanceof ExamplePool pool ? pool.example() : List.of(source.examples(size, random))::get;
        int[] order = Sampling.distinct(size, size, random);
        return new Division(
                rows(Arrays.stream(order, 0, tested).mapToObj(example).toArray(Example[]::new)),
                new ExamplePool(
                        size - tested, source.dimension(), classes, index -> example.apply(order[tested + index])));
    }

    /** It lets go of each example as it goes, so that a large test is not held twice. */
    private double[][] rows(@Nullable Example[] examples) {
        double[][] rows = new double[examples.length][];
        for (int k = 0; k < rows.length; k++) {
            Example example = requireNonNull(examples[k]);
            examples[k] = null;
            int length = example.input().length;
            rows[k] = Arrays.copyOf(example.input(), length + Math.max(1, classes));
            rows[k][length + (classes == 0 ? 0 : (int) example.target())] = classes == 0 ? example.target() : 1;
        }
        return rows;
    }
}
