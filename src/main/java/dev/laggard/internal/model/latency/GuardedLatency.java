package dev.laggard.internal.model.latency;

import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.base.random.Independent;
import dev.laggard.latency.LatencyModel;
import java.util.Optional;
import java.util.random.RandomGenerator;

/** A user's latency model, whose faults fail the run under its own name however deep it is nested. */
public record GuardedLatency(String name, LatencyModel model) implements LatencyModel, Independent.Wrapper {
    @Override
    public Rounds start(Trial trial) {
        Rounds rounds = Failure.guard(name, () -> model.start(trial));
        return round -> guard(Failure.guard(name, () -> rounds.round(round)));
    }

    @Override
    public Optional<Independent> independent() {
        return Independent.find(model).map(own -> new Independent(guard(own.draws()), own.tail()));
    }

    private Draws guard(Draws draws) {
        return (server, random) -> nanos(draws, server, random);
    }

    @Override
    public void check(int firstServer, int endServer) {
        Failure.guardCheck(name, () -> model.check(firstServer, endServer));
    }

    private double nanos(Draws draws, int server, RandomGenerator random) {
        double nanos;
        try {
            nanos = draws.nanos(server, random);
        } catch (Throwable e) {
            throw Failure.of(name, e);
        }
        if (!(nanos >= 0)) {
            throw new Failure(name + " gave server " + server + " a time of " + nanos
                    + " ns. A time must be 0 or more, or infinite.");
        }
        return nanos;
    }
}
