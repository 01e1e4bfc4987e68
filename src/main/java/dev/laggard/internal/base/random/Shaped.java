package dev.laggard.internal.base.random;

import dev.laggard.latency.LatencyModel;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;

/** Times that are a function of one standard draw, and never lost, so that a block's can be drawn in a few short loops. */
public record Shaped(Standard standard, DoubleUnaryOperator shape) implements LatencyModel.Draws {
    @Override
    public double nanos(int server, RandomGenerator random) {
        return shape.applyAsDouble(standard.draw(random));
    }

    /** The time that each key's stream would give, with {@code bits} and {@code random} as scratch. */
    public void nanos(long[] keys, int count, long[] bits, KeyedRandom random, double[] into) {
        standard.draw(keys, count, bits, random, into);
        DoubleUnaryOperator function = shape;
        for (int i = 0; i < count; i++) {
            into[i] = function.applyAsDouble(into[i]);
        }
    }
}
