package dev.laggard.internal.model.latency;

import dev.laggard.internal.base.config.BuiltIn;
import dev.laggard.internal.base.config.Require;
import dev.laggard.internal.base.random.Independent;
import dev.laggard.internal.base.random.Sampling;
import dev.laggard.internal.base.text.Numbers;
import dev.laggard.latency.LatencyModel;
import dev.laggard.settings.Settings;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;

/** Models in which a server either never replies, or takes a set time. */
public final class Stragglers {

    public static final List<BuiltIn<LatencyModel>> ALL = List.of(
            // The paper's model: each server straggles with probability p.
            new BuiltIn<>("bernoulli", "p, time = 1ms", "Each server never replies with probability p", settings -> {
                double p = Require.probability(settings, "p");
                double time = Distributions.nanos(settings, "time");
                return Independent.of(random -> random.nextDouble() < p ? LatencyModel.NEVER : time)
                        .withTail(later -> time > later ? 1 : p);
            }),
            new BuiltIn<>(
                    "fixed-count",
                    "count, time = 1ms",
                    "Exactly this many servers, chosen at random, never reply",
                    settings -> new Counted(
                            Require.integer(settings, "count", 0), Distributions.nanos(settings, "time"), settings)),
            new BuiltIn<>(
                    "fixed-set",
                    "stragglers, time = 1ms",
                    "The listed servers, numbered from 0, never reply",
                    settings -> {
                        BitSet lost = new BitSet();
                        for (double server : settings.counts("stragglers")) {
                            if (server < 0 || server >= 1e8 || server != Math.rint(server)) {
                                throw settings.invalid(
                                        "stragglers",
                                        "must list servers' numbers, from 0, and holds " + Numbers.text(server));
                            }
                            lost.set((int) server);
                        }
                        return new Listed(lost, Distributions.nanos(settings, "time"), settings);
                    }));

    private Stragglers() {}

    /** How many servers miss a deadline, if the model is a fixed count. */
    public static OptionalInt count(LatencyModel model, long deadline, int servers) {
        return model instanceof Counted counted
                ? OptionalInt.of(counted.time() > deadline ? servers : counted.count())
                : OptionalInt.empty();
    }

    private record Counted(int count, double time, Settings settings) implements LatencyModel {
        @Override
        public Rounds start(Trial trial) {
            return round -> {
                BitSet lost = Sampling.some(count, trial.firstServer(), trial.endServer(), trial.random(round));
                return (server, random) -> lost.get(server) ? NEVER : time;
            };
        }

        @Override
        public void check(int firstServer, int endServer) {
            if (count > endServer - firstServer) {
                throw settings.invalid(
                        "count",
                        "is " + count + ", and must be at most the "
                                + Numbers.count(endServer - firstServer, "server"));
            }
        }
    }

    private record Listed(BitSet lost, double time, Settings settings) implements LatencyModel {
        @Override
        public Rounds start(Trial trial) {
            return round -> (server, random) -> lost.get(server) ? NEVER : time;
        }

        @Override
        public void check(int firstServer, int endServer) {
            int outside = lost.length() > endServer ? lost.length() - 1 : lost.previousSetBit(firstServer - 1);
            if (outside >= 0) {
                throw settings.invalid(
                        "stragglers",
                        "holds " + outside + ", and the servers are numbered " + firstServer + " to "
                                + (endServer - 1));
            }
        }
    }
}
