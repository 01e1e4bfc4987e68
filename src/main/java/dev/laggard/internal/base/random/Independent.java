package dev.laggard.internal.base.random;

import dev.laggard.latency.IndependentModel;
import dev.laggard.latency.LatencyModel;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;

/**
 * A model in which every server's time is drawn alone and alike.
 *
 * @param tail P(T > t) for a time in nanoseconds, where it has a closed form
 */
public record Independent(Draws draws, Optional<DoubleUnaryOperator> tail) implements LatencyModel {
    public static Independent of(ToDoubleFunction<RandomGenerator> nanos) {
        return new Independent((server, random) -> nanos.applyAsDouble(random), Optional.empty());
    }

    public static Independent of(Standard standard, DoubleUnaryOperator nanos) {
        return new Independent(new Shaped(standard, nanos), Optional.empty());
    }

    public static Independent constant(double nanos) {
        return new Independent((server, random) -> nanos, Optional.of(time -> nanos > time ? 1 : 0));
    }

    /** A model that holds another, and is independent if that is. */
    public interface Wrapper {
        Optional<Independent> independent();
    }

    /** The same model, if it is one of these. */
    public static Optional<Independent> find(LatencyModel model) {
        if (model instanceof Wrapper wrapper) {
            return wrapper.independent();
        }
        if (model instanceof IndependentModel users) {
            return Optional.of(of(users.nanos()));
        }
        return model instanceof Independent own ? Optional.of(own) : Optional.empty();
    }

    public Independent withTail(DoubleUnaryOperator closedForm) {
        return new Independent(draws, Optional.of(closedForm));
    }

    @Override
    public Rounds start(Trial trial) {
        return round -> draws;
    }
}
