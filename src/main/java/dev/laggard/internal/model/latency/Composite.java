package dev.laggard.internal.model.latency;

import dev.laggard.latency.LatencyModel;
import java.util.List;
import java.util.stream.IntStream;

/** A model made of others, over the same servers. */
record Composite(List<LatencyModel> parts, Joiner joiner) implements LatencyModel {
    /** Says, for one trial, how each round's draws of the parts become the whole's. */
    interface Joiner {
        RoundJoiner start(Trial trial);
    }

    interface RoundJoiner {
        Draws join(int round, Draws[] parts);
    }

    @Override
    public Rounds start(Trial trial) {
        return join(
                IntStream.range(0, parts.size())
                        .mapToObj(i -> parts.get(i).start(trial.part(i)))
                        .toList(),
                joiner.start(trial));
    }

    static Rounds join(List<Rounds> parts, RoundJoiner joiner) {
        return round ->
                joiner.join(round, parts.stream().map(part -> part.round(round)).toArray(Draws[]::new));
    }

    @Override
    public void check(int firstServer, int endServer) {
        parts.forEach(part -> part.check(firstServer, endServer));
    }
}
